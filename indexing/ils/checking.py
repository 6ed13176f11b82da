"""Tries each read-only operation of a connection, and says in plain words what works."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.utils import timezone

from admin_config.snapshot import Snapshot
from indexing.ils.consulting import Purpose, connector_class, consult, known_abilities, note_abilities
from indexing.ils.interface import Ability, Connector, Forbidden, IlsError, Patron, Wanted
from indexing.models import Record
from indexing.records.description import Description

_RECORDS_TRIED = 20
_OFFERS = {
    Ability.RENEW: "renew",
    Ability.PLACE_HOLD: "place holds",
    Ability.CANCEL_HOLD: "cancel holds",
    Ability.FREEZE_HOLD: "freeze holds",
    Ability.MOVE_HOLD: "move holds",
}


class Check(NamedTuple):
    subject: str
    works: bool
    detail: str


class _Checker:
    def __init__(self, snapshot: Snapshot, source: str) -> None:
        self.snapshot, self.source = snapshot, source

    def check(self, subject: str, operation: str, ask: Callable[[Connector], str]) -> Check:
        def heeding_hints(ils: Connector) -> str:
            outcome = ask(ils)
            if ils.hints:
                raise IlsError(ils.hints[0])
            return outcome

        try:
            return Check(subject, True, consult(self.snapshot, self.source, Purpose.ACCOUNT, heeding_hints))
        except IlsError as error:
            needed = connector_class(self.snapshot, self.source).PERMISSIONS.get(operation)
            advice = f" Its account needs {needed}." if needed and isinstance(error, Forbidden) else ""
            return Check(subject, False, f"{error}{advice}")


def check_connection(snapshot: Snapshot, source: str, card: str = "", pin: str = "") -> Iterator[Check]:
    """Nothing is changed in the system. Without a test card, nothing is asked about patrons."""
    checker = _Checker(snapshot, source)
    yield (first := checker.check("Connecting", "connect", _connect))
    if not first.works:
        return
    abilities, about = known_abilities(snapshot)[source], _a_record(source)
    offers = ", ".join(words for ability, words in _OFFERS.items() if ability in abilities) or "only look"
    yield Check("Patrons can", True, f"{offers.capitalize()}. These change things, so they are not tried.")
    if about and Ability.LIVE_STATUS in abilities:
        yield checker.check("Status of copies", "shelves", lambda ils: _shelf(ils, about))
    if Ability.CHANGES in abilities:
        yield checker.check("List of changes", "changes", _changes)
    if card and pin:
        yield from _with_a_card(checker, card, pin, about)


def _with_a_card(checker: _Checker, card: str, pin: str, about: Description | None) -> Iterator[Check]:
    patrons: list[Patron] = []

    def sign_in(ils: Connector) -> str:
        if not (patron := ils.sign_in(card, pin)):
            raise IlsError(" ".join(["The system does not confirm this card and PIN.", *ils.hints[:1]]))
        patrons.append(patron)
        return "The card and PIN are accepted."

    yield checker.check("Signing in", "sign_in", sign_in)
    if not patrons:
        return
    [patron] = patrons
    yield checker.check("Blocks and expiry", "standing", lambda ils: _read(ils.standing(patron)))
    yield checker.check("Loans", "loans", lambda ils: f"The card has {len(ils.loans(patron))}.")
    yield checker.check("Holds", "holds", lambda ils: f"The card has {len(ils.holds(patron))}.")
    yield checker.check("Fines", "fines", lambda ils: f"The card owes {ils.fines(patron).total:.2f}.")
    if about:
        wanted = Wanted(about)
        yield checker.check(
            "Pick-up places",
            "pickups",
            lambda ils: ", ".join(ils.pickups(patron, wanted).values()) or "None.",
        )


def _read(_value: object) -> str:
    return "They can be read."


def _connect(ils: Connector) -> str:
    ils.connect()
    note_abilities(ils)
    return "The system answers, and accepts the user name and password."


def _a_record(source: str) -> Description | None:
    records = Record.objects.filter(source=source, deleted=False).order_by("-pk")[:_RECORDS_TRIED]
    abouts = [record.description() for record in records]
    return max(abouts, key=lambda about: any(copy.barcode for copy in about.copies), default=None)


def _shelf(ils: Connector, about: Description) -> str:
    if not (shelf := ils.shelves({about.number: about}, with_queue=True).get(about.number)):
        return f"It answers, but knows no copy of the record {about.number}. Is this the right source?"
    return f"It lists {len(shelf.items)} for the record {about.number}."


def _changes(ils: Connector) -> str:
    return _read(next(ils.changes(timezone.now(), {}), None))
