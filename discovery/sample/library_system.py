"""A make-believe library system for the demo, with one patron. Its loans and holds are in the database."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date, timedelta
from decimal import Decimal

import msgspec
from django.contrib.auth.hashers import check_password, make_password
from django.db import transaction
from django.utils.translation import gettext as _

from admin_config.models import Connection
from admin_config.models.connections import SAMPLE
from discovery.models import SampleCard
from indexing.ils.interface import (
    Ability,
    Connector,
    Fines,
    Hold,
    HoldState,
    Item,
    Loan,
    Patron,
    Refused,
    Shelf,
    Standing,
    Wanted,
)
from indexing.models import Record
from indexing.records.description import Description

CARD = "2001"
HOME = "north-main"
MOST_RENEWALS = 2
LOAN_DAYS = 21
_DUE_IN_DAYS = (-2, 1, 9, 16)


def open_sample_system(today: date) -> str:
    """Connects the sample source, gives the card loans and a hold if it is new, and returns a new PIN."""
    if not Connection.objects.filter(source=SAMPLE).exists():
        Connection.objects.create(
            source=SAMPLE, kind=SAMPLE, poll_seconds=0, pay_url="https://example.org/pay"
        )
    card = SampleCard.objects.filter(card=CARD).first() or _new_card(today)
    card.pin_hash = make_password(pin := f"{secrets.randbelow(10**6):06}")
    card.save()
    return pin


def _new_card(today: date) -> SampleCard:
    records = Record.objects.filter(source=SAMPLE, deleted=False).order_by("number")
    statuses = {record.number: {copy.status for copy in record.description().copies} for record in records}
    lent, set_aside = (
        [number for number in statuses if code in statuses[number]] for code in ("loan", "hold")
    )
    loans = [
        Loan(id=number, record=number, due=today + timedelta(days))
        for number, days in zip(lent, _DUE_IN_DAYS, strict=False)
    ]
    holds = [
        Hold(id=number, record=number, state=HoldState.READY, pickup=HOME, collect_by=today + timedelta(6))
        for number in set_aside[-1:]
    ]
    stored = [{each.id: msgspec.to_builtins(each) for each in entries} for entries in (loans, holds)]
    return SampleCard(card=CARD, loans=stored[0], holds=stored[1])


@contextmanager
def _changing(patron: Patron) -> Iterator[SampleCard]:
    with transaction.atomic():
        yield (card := SampleCard.objects.get(card=patron.id))
        card.save()


class SampleSystem(Connector):
    ABILITIES = frozenset(Ability) - {Ability.CHANGES}

    def connect(self) -> None:
        """There is nothing to connect to."""

    def sign_in(self, card: str, pin: str) -> Patron | None:
        found = SampleCard.objects.filter(card=card).first()
        return Patron(card, card, home=HOME) if found and check_password(pin, found.pin_hash) else None

    def standing(self, patron: Patron) -> Standing:
        return Standing()

    def loans(self, patron: Patron) -> list[Loan]:
        return msgspec.convert(list(SampleCard.objects.get(card=patron.id).loans.values()), list[Loan])

    def holds(self, patron: Patron) -> list[Hold]:
        return msgspec.convert(list(SampleCard.objects.get(card=patron.id).holds.values()), list[Hold])

    def fines(self, patron: Patron) -> Fines:
        return Fines(Decimal("1.50"), [(_("Replacement card"), Decimal("1.50"))], "USD")

    def renew(self, patron: Patron, loan: Loan) -> date:
        if loan.renewals >= MOST_RENEWALS:
            raise Refused("too_many")
        due = max(loan.due or date.min, self.snapshot.today()) + timedelta(LOAN_DAYS)
        with _changing(patron) as card:
            card.loans[loan.id] |= {"due": due.isoformat(), "renewals": loan.renewals + 1}
        return due

    def place_hold(self, patron: Patron, wanted: Wanted, pickup: str) -> None:
        hold = Hold(id=secrets.token_hex(4), record=wanted.about.number, position=1, pickup=pickup)
        with _changing(patron) as card:
            card.holds[hold.id] = msgspec.to_builtins(hold)

    def cancel_hold(self, patron: Patron, hold: Hold) -> bool:
        with _changing(patron) as card:
            card.holds.pop(hold.id, None)
        return True

    def freeze_hold(self, patron: Patron, hold: Hold, frozen: bool) -> None:
        with _changing(patron) as card:
            card.holds[hold.id]["is_frozen"] = frozen

    def move_hold(self, patron: Patron, hold: Hold, pickup: str) -> None:
        with _changing(patron) as card:
            card.holds[hold.id]["pickup"] = pickup

    def shelves(self, titles: Mapping[str, Description], *, with_queue: bool = False) -> dict[str, Shelf]:
        held = [hold["record"] for card in SampleCard.objects.all() for hold in card.holds.values()]
        return {
            number: Shelf(
                [Item(copy.barcode, "", copy.status, copy.due) for copy in about.copies if copy.barcode],
                held.count(number),
            )
            for number, about in titles.items()
        }
