"""Renewing loans and changing holds.

The systems act on any id that they are given, so each is first found among the patron's own.
"""

from collections.abc import Callable
from functools import partial

from django.http import Http404, HttpResponse
from django.utils import formats
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from discovery.account.access import Desk, for_patrons, unavailable_message
from discovery.account.submissions import first_submission
from discovery.account.titles import Row, with_titles
from discovery.account.wording import is_barred, obstacle, reason_for
from discovery.web.patrons import Notice
from indexing.ils.consulting import Purpose
from indexing.ils.interface import Ability, Connector, Hold, Loan, NotAsked, Patron, Refused, Unavailable

Write = Callable[[Connector, Patron], str]
"""Carries something out, and says so."""
_get_or_post = require_http_methods(["GET", "HEAD", "POST"])


def carry_out(desk: Desk, title: str, write: Write) -> Notice:
    """Tries a write once. One that got no answer may have worked, so the patron is asked to look."""
    try:
        return "success", f"{title}: {desk.ask(write, Purpose.WRITE)}"
    except Refused as refusal:
        return "error", f"{title}: {reason_for(refusal)}"
    except NotAsked:
        return "warning", f"{title}: {unavailable_message()}"
    except Unavailable:
        doubt = _("The library’s system did not confirm this. Check below before you try again.")
        return "doubt", f"{title}: {doubt}"


def _require(desk: Desk, ability: Ability) -> None:
    if ability not in desk.abilities:
        raise Http404


def _gone() -> Notice:
    return "warning", _("That is no longer on your account, so nothing was changed.")


@require_POST
@for_patrons
def renew(desk: Desk) -> HttpResponse:
    _require(desk, Ability.RENEW)
    with first_submission(desk) as is_first:
        return desk.go_to("loans", *(_renew_chosen(desk) if is_first else ()))


def _renew_chosen(desk: Desk) -> list[Notice]:
    standing, loans = desk.ask(lambda ils, patron: (ils.standing(patron), ils.loans(patron)))
    if is_barred(standing, today := desk.snapshot.today(), by_block=standing.no_renewals):
        return [("error", obstacle(standing, today))]
    chosen = [
        each for each in loans if "all" in desk.request.POST or each.id == desk.request.POST.get("loan")
    ]
    notices = []
    for row in with_titles(desk.site, desk.source, chosen):
        notices.append(carry_out(desk, row.title, partial(_renew, row.entry)))
        if notices[-1][0] in ("warning", "doubt"):
            break
    return notices or [_gone()]


def _renew(loan: Loan, ils: Connector, patron: Patron) -> str:
    due = ils.renew(patron, loan)
    return _("Renewed. It is due on %s.") % formats.date_format(due) if due else _("Renewed.")


def _own_hold(desk: Desk) -> Row[Hold] | None:
    wanted = desk.request.POST.get("hold") or desk.request.GET.get("hold")
    own = [hold for hold in desk.ask(lambda ils, patron: ils.holds(patron)) if hold.id == wanted]
    return with_titles(desk.site, desk.source, own)[0] if own else None


def _change_hold(desk: Desk, write: Callable[[Hold, Connector, Patron], str]) -> HttpResponse:
    with first_submission(desk) as is_first:
        if not is_first:
            return desk.go_to("holds")
        row = _own_hold(desk)
        return desk.go_to("holds", carry_out(desk, row.title, partial(write, row.entry)) if row else _gone())


@require_POST
@for_patrons
def cancel_hold(desk: Desk) -> HttpResponse:
    def cancel(hold: Hold, ils: Connector, patron: Patron) -> str:
        is_done = ils.cancel_hold(patron, hold)
        return (
            _("Your hold is cancelled.") if is_done else _("The staff have been asked to cancel your hold.")
        )

    _require(desk, Ability.CANCEL_HOLD)
    return _change_hold(desk, cancel)


@require_POST
@for_patrons
def freeze_hold(desk: Desk) -> HttpResponse:
    def freeze(hold: Hold, ils: Connector, patron: Patron) -> str:
        if (frozen := desk.request.POST.get("frozen") == "yes") != hold.is_frozen:
            ils.freeze_hold(patron, hold, frozen)
        return _("Your hold is frozen, and keeps its place.") if frozen else _("Your hold is active again.")

    _require(desk, Ability.FREEZE_HOLD)
    return _change_hold(desk, freeze)


@_get_or_post
@for_patrons
def move_hold(desk: Desk) -> HttpResponse:
    def move(hold: Hold, ils: Connector, patron: Patron) -> str:
        places, pickup = ils.pickups(patron, hold), desk.request.POST.get("pickup", "")
        if pickup not in places:
            raise Refused(_("It cannot be picked up there."))
        ils.move_hold(patron, hold, pickup)
        return _("You will pick it up at %s.") % places[pickup]

    _require(desk, Ability.MOVE_HOLD)
    if desk.request.method == "POST":
        return _change_hold(desk, move)
    if not (row := _own_hold(desk)):
        return desk.go_to("holds", _gone())
    return desk.page(
        "move_hold", row=row, places=desk.ask(lambda ils, patron: ils.pickups(patron, row.entry))
    )
