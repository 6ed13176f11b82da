"""Any system with a SIP2 2.00 server. The protocol knows items only by barcode, and lists no changes."""

import re
from collections.abc import Mapping
from contextlib import ExitStack
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property
from itertools import islice
from zoneinfo import ZoneInfo

from admin_config.snapshot import Snapshot, Status
from indexing.ils.connectors.sip2_messages import Channel, Message, Unsendable
from indexing.ils.interface import (
    Ability,
    Connector,
    Fines,
    Forbidden,
    Hold,
    HoldState,
    Item,
    Loan,
    NotAsked,
    Patron,
    PinChanged,
    Refused,
    Shelf,
    Standing,
    Unavailable,
    Wanted,
)
from indexing.ils.transport import socket_until
from indexing.records.description import Description
from indexing.schemas.marc.items.dates import read_date

MOST_LISTED = 500
MOST_ITEMS_ASKED = 30
"""For one page, since each costs a message."""
_LISTS = ("AS", "AT", "AU", "AV", "BU", "CD")
"""In the order of a request's summary: ready holds, overdue, loans, fines, recalls, queued holds."""
_PLACE_IN_BX = {Ability.LIVE_STATUS: 10, Ability.PLACE_HOLD: 13, Ability.CANCEL_HOLD: 13, Ability.RENEW: 14}
_STATUSES = {
    "02": ("On order", Status.ON_ORDER),
    **dict.fromkeys(("03", "09"), ("Available", Status.AVAILABLE)),
    **dict.fromkeys(("04", "05", "07"), ("Checked out", Status.UNAVAILABLE)),
    "06": ("In process", Status.UNAVAILABLE),
    "08": ("On the hold shelf", Status.UNAVAILABLE),
    "10": ("In transit", Status.UNAVAILABLE),
    **dict.fromkeys(("11", "12", "13"), ("Missing", Status.UNAVAILABLE)),
}
"""01, "other", is also what servers say of a barcode that they do not know."""
_ANY_COPY, _THIS_COPY = "2", "3"
_AMOUNT = re.compile(r"-?[0-9]+(?:[.,][0-9]{1,2})?")


class Sip2(Connector):
    ABILITIES = frozenset(_PLACE_IN_BX)

    def __init__(self, snapshot: Snapshot, source: str, password: str, deadline: float) -> None:
        super().__init__(snapshot, source, password, deadline)
        self._open = ExitStack()

    def close(self) -> None:
        self._open.close()

    @cached_property
    def _session(self) -> tuple[Channel, Message]:
        """The open channel, and the server's answer to the status message."""
        settings = self.settings
        connected = self._open.enter_context(socket_until(settings.address, self.deadline))
        channel = Channel(connected, settings.sip2_encoding, settings.sip2_checksums)
        try:
            login = {"CN": settings.username, "CO": self.password, "CP": settings.sip2_location or None}
            is_accepted = not settings.username or channel.ask("9300", **login).fixed == "1"
            status = channel.ask("9900802.00") if is_accepted else None
        except Unavailable as error:
            raise NotAsked(str(error)) from error
        if not status:
            raise Forbidden("The SIP2 server refuses the user name and password.")
        return channel, status

    def _ask(self, start: str, **tagged: str | None) -> Message:
        return self._session[0].ask(start, **tagged)

    @property
    def _now(self) -> str:
        return f"{datetime.now(ZoneInfo(self.snapshot.time_zone)):%Y%m%d    %H%M%S}"

    def _as(self, patron: Patron) -> dict[str, str | None]:
        return {"AO": self.settings.institution, "AA": patron.card, "AC": "", "AD": patron.pin}

    def connect(self) -> None:
        if self._session[1].fixed[0] != "Y":
            raise NotAsked("The SIP2 server says that it is offline.")

    def abilities(self) -> frozenset[Ability]:
        flags = self._session[1].get("BX").ljust(16, "Y")
        return frozenset(ability for ability, place in _PLACE_IN_BX.items() if flags[place] == "Y")

    def _patron_information(self, patron: Patron, listed: str = "") -> Message:
        summary = "".join("Y" if each == listed else " " for each in _LISTS).ljust(10)
        span = {"BP": "1", "BQ": str(MOST_LISTED)} if listed else {}
        reply = self._ask(f"63001{self._now}{summary}", **self._as(patron), **span)
        # Some servers give the name whatever the PIN, and some leave CQ out.
        if reply.get("BL") == "Y" and not reply.get("CQ"):
            self.hints.append("The server knows the card, but sends no CQ field to say if the PIN is right.")
        if (reply.get("BL"), reply.get("CQ")) != ("Y", "Y"):
            raise PinChanged
        return reply

    def sign_in(self, card: str, pin: str) -> Patron | None:
        self.connect()
        try:
            reply = self._patron_information(Patron(card, card, pin=pin))
        except (PinChanged, Unsendable):
            return None
        return Patron(reply.get("AA") or card, card, reply.get("AE"), reply.get("AQ"), pin)

    def standing(self, patron: Patron) -> Standing:
        reply = self._patron_information(patron)
        no_renewals, no_holds, is_lost = (reply.fixed[place] == "Y" for place in (1, 3, 4))
        reason = reply.screen_text if "Y" in reply.fixed[:5] else ""
        return Standing(None, is_lost, no_holds, no_renewals, reason)

    def _listed(self, patron: Patron, tag: str) -> list[str]:
        return self._patron_information(patron, tag).tagged[tag]

    def _item(self, barcode: str) -> Message:
        if Ability.LIVE_STATUS not in self.abilities():
            return Message("01", {tag: [] for tag in ("AH", "AJ", "CF", "CM")})
        return self._ask(f"17{self._now}", AO=self.settings.institution, AB=barcode)

    def _day(self, text: str) -> date | None:
        packed = re.match(r"[0-9]{8}(?![0-9])", text)
        spelled, pattern = (packed[0], "yyyyMMdd") if packed else (text, self.settings.sip2_date_format)
        day = read_date(spelled, pattern, self.snapshot.today().year).day if text else None
        if text and not day:
            self.hints.append(f"The date “{text[:40]}” cannot be read. Set “SIP2: spelling of due dates”.")
        return day

    def loans(self, patron: Patron) -> list[Loan]:
        barcodes = dict.fromkeys(self._listed(patron, "AU") + self._listed(patron, "AT"))
        items = {barcode: self._item(barcode) for barcode in barcodes}
        return [
            Loan(id=barcode, barcode=barcode, title=item.get("AJ") or barcode, due=self._day(item.get("AH")))
            for barcode, item in items.items()
        ]

    def renew(self, patron: Patron, loan: Loan) -> date | None:
        # The second date counts only offline, but a strict server refuses blanks there.
        reply = self._ask(f"29NN{self._now}{self._now}", **self._as(patron), AB=loan.id)
        return self._day(_accepted(reply).get("AH"))

    def holds(self, patron: Patron) -> list[Hold]:
        """Some servers list titles where they should list barcodes."""
        states = dict.fromkeys(self._listed(patron, "CD"), HoldState.QUEUED)
        states |= dict.fromkeys(self._listed(patron, "AS"), HoldState.READY)
        items = {name: self._item(name) for name in states}
        return [
            Hold(
                id=name,
                barcode=name if item.get("AJ") or " " not in name else "",
                title=item.get("AJ") or name,
                state=states[name],
                collect_by=self._day(item.get("CM")) if states[name] is HoldState.READY else None,
            )
            for name, item in items.items()
        ]

    def fines(self, patron: Patron) -> Fines:
        reply = self._patron_information(patron, "AV")
        owed = _AMOUNT.search(re.sub(r",(?=[0-9]{3})", "", reply.get("BV")))
        total = Decimal(owed[0].replace(",", ".") if owed else 0)
        return Fines(total, [(line, None) for line in reply.tagged["AV"]], reply.get("BH"))

    def place_hold(self, patron: Patron, wanted: Wanted, pickup: str) -> None:
        barcode = wanted.copy.barcode if wanted.copy else ""
        kind = _THIS_COPY if wanted.is_one_copy else _ANY_COPY
        named = {"AB": barcode} if barcode else {"AJ": wanted.about.number}
        _accepted(self._ask(f"15+{self._now}", BS=pickup or None, BY=kind, **self._as(patron), **named))

    def cancel_hold(self, patron: Patron, hold: Hold) -> bool:
        _accepted(
            self._ask(f"15-{self._now}", **self._as(patron), **{"AB" if hold.barcode else "AJ": hold.id})
        )
        return True

    def shelves(self, titles: Mapping[str, Description], *, with_queue: bool = False) -> dict[str, Shelf]:
        named = (
            (number, copy.barcode)
            for number, about in titles.items()
            for copy in about.copies
            if copy.physical and copy.barcode.isascii() and copy.barcode and "|" not in copy.barcode
        )
        found: dict[str, Shelf] = {}
        for number, barcode in islice(named, MOST_ITEMS_ASKED):
            reply = self._item(barcode)
            if known := _STATUSES.get(reply.fixed[:2]):
                items, queue = found.get(number, Shelf([]))
                due = self._day(reply.get("AH")) if known[0] == "Checked out" else None
                queue = max(queue or 0, int(reply.get("CF"))) if reply.get("CF").isdecimal() else queue
                found[number] = Shelf([*items, Item(barcode, "", known[0], due, known[1])], queue)
        return found


def _accepted(reply: Message) -> Message:
    if reply.fixed[0] != "1":
        raise Refused(reply.screen_text)
    return reply
