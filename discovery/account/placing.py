"""Placing a hold: one page that has chosen the edition and the branch, and a button to confirm."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta

from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from admin_config.snapshot import LocationSettings
from discovery.account.access import Desk, for_patrons
from discovery.account.actions import carry_out
from discovery.account.offers import Offer, offers_of, soonest_first
from discovery.account.places import location_of
from discovery.account.submissions import claim, first_submission, release
from discovery.account.titles import Row, with_titles
from discovery.account.wording import is_barred, obstacle
from discovery.models import PatronAccount
from discovery.pages.covers import cover_of_record
from discovery.pages.work.live_status import fresh_shelves
from discovery.web.patrons import Notice
from discovery.web.usage import note_hold
from discovery.works.lookup import ShownWork, find_work
from discovery.works.public_records import present_ids
from indexing.ils.interface import Ability, Connector, Hold, IlsError, Loan, Patron, Wanted
from indexing.loading.pushes.immediate import publish_promptly

MOST_OFFERED = 30
MOST_QUEUES_ASKED = 5
IN_DOUBT_FOR = timedelta(minutes=2)
"""A request that got no answer may still be carried out, so the same hold is not sent again so soon."""


@dataclass(frozen=True)
class Situation:
    """What the library's system says of the patron, for one edition."""

    obstacle: str
    loans: list[Row[Loan]]
    holds: list[Row[Hold]]
    places: dict[str, str]


@require_http_methods(["GET", "HEAD", "POST"])
@for_patrons
def place_hold(desk: Desk) -> HttpResponse:
    asked = desk.request.POST if desk.request.method == "POST" else desk.request.GET
    work_id = present_ids([asked.get("work", "")]).get(asked.get("work", ""), "")
    if not (shown := find_work(work_id, desk.site.scope)):
        raise Http404
    offers = offers_of(shown, desk.source) if Ability.PLACE_HOLD in desk.abilities else []
    fitting = [each for each in offers if asked.get("record") == each.edition.id]
    if not asked.get("record") and desk.request.method != "POST":
        fitting = [each for each in offers if asked.get("format") in (None, *each.formats)]
    if not fitting:
        return desk.page("no_hold", work=shown.work)
    if desk.request.method != "POST":
        return _form(desk, shown, fitting)
    with first_submission(desk) as is_first:
        return _place(desk, shown, fitting[0]) if is_first else desk.go_to("holds")


def _situation(desk: Desk, offer: Offer) -> Situation:
    def ask(ils: Connector, patron: Patron) -> Situation:
        standing, today = ils.standing(patron), desk.snapshot.today()
        if is_barred(standing, today, by_block=standing.no_holds):
            return Situation(obstacle(standing, today), [], [], {})
        loans = with_titles(desk.site, desk.source, ils.loans(patron))
        holds = with_titles(desk.site, desk.source, ils.holds(patron))
        return Situation("", loans, holds, ils.pickups(patron, Wanted(offer.edition.description)))

    return desk.ask(ask)


def _usual_pickup(desk: Desk, places: dict[str, str]) -> str:
    here = (
        code
        for code, name in places.items()
        if location_of(desk.snapshot, desk.source, code, name) == desk.site.scope.place
    )
    wishes = [desk.request.GET.get("pickup"), desk.visit.account.pickup, desk.visit.patron.home]
    wishes += [*here] if desk.site.scope.place else []
    return next((code for code in wishes if code and code in places), next(iter(places), ""))


def _live_queues(desk: Desk, offers: list[Offer]) -> dict[str, int]:
    """How many holds wait for each record. The statuses that come with the answer are stored."""
    titles = {each.edition.number: each.edition.description for each in offers[:MOST_QUEUES_ASKED]}
    with suppress(IlsError):
        if Ability.LIVE_STATUS in desk.abilities:
            shelves, changes = fresh_shelves(desk.snapshot, desk.source, titles)
            if changes:
                publish_promptly()
            return {number: shelf.queue or 0 for number, shelf in shelves.items()}
    return {}


def _form(desk: Desk, shown: ShownWork, fitting: list[Offer]) -> HttpResponse:
    branch = location_of(desk.snapshot, desk.source, desk.visit.account.pickup or desk.visit.patron.home)
    queues = _live_queues(desk, soonest_first(fitting, branch, {}))
    shown = find_work(shown.work.id, shown.scope) or shown
    offers, wanted = offers_of(shown, desk.source), {each.edition.id for each in fitting}
    fitting = soonest_first([each for each in offers if each.edition.id in wanted] or fitting, branch, {})
    offer = soonest_first(fitting[:MOST_QUEUES_ASKED], branch, queues)[0]
    situation = _situation(desk, offer)
    pickup = _usual_pickup(desk, situation.places)
    branch = location_of(desk.snapshot, desk.source, pickup, situation.places.get(pickup, ""))
    others = [each for each in soonest_first(offers, branch, queues) if each is not offer]
    return desk.page(
        "place_hold",
        work=shown.work,
        cover=cover_of_record(desk.site, desk.source, offer.edition.description),
        offer=offer,
        is_soonest=len(fitting) > 1,
        waiting=queues.get(offer.edition.number),
        others=sorted(others, key=lambda each: each.formats != offer.formats)[:MOST_OFFERED],
        situation=situation,
        pickup=pickup,
        cautions=list(_cautions(shown, fitting, situation, branch)),
    )


def _cautions(
    shown: ShownWork, fitting: list[Offer], situation: Situation, branch: LocationSettings | None
) -> Iterator[str]:
    if any(row.work == shown.work.id for row in situation.loans):
        yield _("You already have this title on loan.")
    if any(row.work == shown.work.id for row in situation.holds):
        yield _("You already have a hold on this title.")
    here = (
        copy
        for offer in fitting
        if not offer.volumes
        for copy in offer.on_the_shelf
        if copy.location == branch
    )
    if branch and (copy := next(here, None)):
        words = {
            "branch": branch.name,
            "shelf": " · ".join(filter(None, (copy.shelf, copy.copy.call_number))),
        }
        yield _("A copy is on the shelf at %(branch)s now. %(shelf)s") % words


def _place(desk: Desk, shown: ShownWork, offer: Offer) -> HttpResponse:
    pickup, volume = (desk.request.POST.get(name, "") for name in ("pickup", "volume"))
    title, what = shown.work.lead.title, ("hold", offer.edition.id, volume)

    def back(level: str, text: str) -> HttpResponse:
        choices = {"work": shown.work.id, "record": offer.edition.id, "pickup": pickup, "volume": volume}
        return desk.go_to("place_hold", (level, text), **choices)

    if offer.volumes and volume not in offer.volumes:
        return back("error", _("Choose a volume."))
    if not claim(desk, IN_DOUBT_FOR, *what):
        return desk.go_to(
            "holds", ("warning", _("This hold has just been asked for. It may take a minute to show."))
        )
    is_in_doubt = False
    try:
        situation = _situation(desk, offer)
        held = sum(row.record == offer.edition.number for row in situation.holds)
        if held and not offer.volumes:
            return desk.go_to("holds", ("warning", f"{title}: " + _("You already have a hold on it.")))
        if situation.obstacle or (situation.places and pickup not in situation.places):
            return back("error", situation.obstacle or _("It cannot be picked up there."))
        place = situation.places.get(pickup, "")
        wanted = offer.wanted(volume, location_of(desk.snapshot, desk.source, pickup, place))
        level, text = _send(desk, title, wanted, pickup if place else "", place, held)
        is_in_doubt = level == "doubt"
    finally:
        if not is_in_doubt:
            release(desk, *what)
    if level in ("error", "warning"):
        return back(level, text)
    if level == "success":
        note_hold(desk.site.scope, location_of(desk.snapshot, desk.source, pickup, place))
    PatronAccount.objects.filter(pk=desk.visit.account.pk).update(pickup=pickup[:200])
    return desk.go_to("holds", (level, text))


def _send(desk: Desk, title: str, wanted: Wanted, pickup: str, place: str, held_before: int) -> Notice:
    """Sends the hold once. If no answer comes, the account is read again to see whether it is there."""
    placed = (
        _("Your hold is placed. You will pick it up at %s.") % place if place else _("Your hold is placed.")
    )

    def write(ils: Connector, patron: Patron) -> str:
        ils.place_hold(patron, wanted, pickup)
        return placed

    notice = carry_out(desk, title, write)
    if notice[0] == "doubt":
        with suppress(IlsError):
            rows = with_titles(desk.site, desk.source, desk.ask(lambda ils, patron: ils.holds(patron)))
            if sum(row.record == wanted.about.number for row in rows) > held_before:
                return "success", f"{title}: {placed}"
    return notice
