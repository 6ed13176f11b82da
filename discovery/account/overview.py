"""The pages that show an account. Each asks the library's system afresh, and keeps nothing."""

from datetime import date
from hashlib import sha256

import icalendar
from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from discovery.account.access import Desk, for_patrons
from discovery.account.places import location_of
from discovery.account.titles import Row, with_titles
from discovery.account.wording import is_barred, money, obstacle
from indexing.ils.interface import Hold, HoldState, Loan

DUE_SOON_DAYS = 3


def _by_due_date(desk: Desk, loans: list[Loan]) -> list[Row[Loan]]:
    return with_titles(desk.site, desk.source, sorted(loans, key=lambda loan: loan.due or date.max))


def _ready_first(desk: Desk, holds: list[Hold]) -> list[tuple[Row[Hold], str]]:
    """Each with the name of its pick-up place."""
    ordered = sorted(holds, key=lambda hold: (list(HoldState).index(hold.state), hold.is_frozen))
    places = (location_of(desk.snapshot, desk.source, hold.pickup) for hold in ordered)
    names = [
        hold.pickup_name or (at.name if at else hold.pickup) for hold, at in zip(ordered, places, strict=True)
    ]
    return list(zip(with_titles(desk.site, desk.source, ordered), names, strict=True))


@require_safe
@for_patrons
def overview(desk: Desk) -> HttpResponse:
    standing, loans, holds, fines = desk.ask(
        lambda ils, patron: (ils.standing(patron), ils.loans(patron), ils.holds(patron), ils.fines(patron))
    )
    today = desk.snapshot.today()
    pressing = [loan for loan in loans if loan.due and (loan.due - today).days <= DUE_SOON_DAYS]
    return desk.page(
        "overview",
        name=desk.visit.patron.name,
        obstacle=obstacle(standing, today),
        today=today,
        loans=loans,
        holds=holds,
        owed=money(fines.total, fines.currency),
        pressing=_by_due_date(desk, pressing),
        ready=_ready_first(desk, [hold for hold in holds if hold.state is HoldState.READY]),
    )


@require_safe
@for_patrons
def loans(desk: Desk) -> HttpResponse:
    standing, found = desk.ask(lambda ils, patron: (ils.standing(patron), ils.loans(patron)))
    today = desk.snapshot.today()
    return desk.page(
        "loans",
        rows=_by_due_date(desk, found),
        today=today,
        obstacle=obstacle(standing, today),
        is_barred=is_barred(standing, today, by_block=standing.no_renewals),
    )


@require_safe
@for_patrons
def holds(desk: Desk) -> HttpResponse:
    return desk.page("holds", rows=_ready_first(desk, desk.ask(lambda ils, patron: ils.holds(patron))))


@require_safe
@for_patrons
def fines(desk: Desk) -> HttpResponse:
    found = desk.ask(lambda ils, patron: ils.fines(patron))
    return desk.page(
        "fines",
        owes=found.total > 0,
        total=money(found.total, found.currency),
        lines=[
            (text, "" if amount is None else money(amount, found.currency)) for text, amount in found.lines
        ],
        pay_url=desk.snapshot.connections[desk.source].pay_url,
    )


@require_safe
@for_patrons
def calendar(desk: Desk) -> HttpResponse:
    """Each loan keeps its id, so that importing the file again moves a renewed loan's entry."""
    made = icalendar.Calendar()
    made.add("prodid", "-//Pressmark//Due dates//EN")
    made.add("version", "2.0")
    for row in _by_due_date(desk, desk.ask(lambda ils, patron: ils.loans(patron))):
        if row.entry.due:
            event = icalendar.Event()
            event.add("uid", sha256(f"{desk.visit.account.key} {row.entry.id}".encode()).hexdigest()[:32])
            event.add("dtstamp", timezone.now())
            event.add("dtstart", row.entry.due)
            event.add("summary", _("Due at the library: %s") % row.title)
            made.add_component(event)
    headers = {"Content-Disposition": 'attachment; filename="due-dates.ics"'}
    return HttpResponse(made.to_ical(), content_type="text/calendar; charset=utf-8", headers=headers)
