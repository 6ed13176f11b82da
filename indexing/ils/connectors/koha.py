"""Koha 24.05 or later, through its stock REST API."""

import json
import re
from collections.abc import Collection, Iterator, Mapping
from datetime import date, datetime
from decimal import Decimal
from itertools import count
from typing import Any
from urllib.parse import urlencode

from lxml import etree

from indexing.ils.connectors.web_api import WebApi, in_utc, segment
from indexing.ils.interface import (
    Ability,
    Changes,
    Fines,
    Forbidden,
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
from indexing.ils.transport import Reply
from indexing.readers import Serialisation, parse_marc
from indexing.records.description import Description
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.items.item_fields import ItemReader

PAGE = 100
_SUBFIELDS = {
    "0": "withdrawn", "1": "lost_status", "4": "damaged_status", "7": "not_for_loan_status",
    "8": "collection_code", "9": "item_id", "a": "home_library_id", "b": "holding_library_id",
    "c": "location", "d": "acquisition_date", "h": "serial_issue_number", "l": "checkouts_count",
    "o": "callnumber", "p": "external_id", "q": "checked_out_date", "u": "uri",
    "y": "effective_item_type_id", "z": "public_notes",
}  # fmt: skip
"""Where an export has each key of an item's JSON, in 952."""
_FEEDS = (("biblios", "biblio_id", "timestamp"), ("items", "item_id", "timestamp"),
          ("deleted/biblios", "biblio_id", "deleted_on"))  # fmt: skip
_HOLD_STATES = {"W": HoldState.READY, "T": HoldState.ON_ITS_WAY, "P": HoldState.ON_ITS_WAY}
_CONTROL = re.compile(r"[\x00-\x1f]")
_REASON = re.compile(r"(?:Reason: |\()([\w ]+)\)?\.?$")


class Koha(WebApi):
    ABILITIES = frozenset(Ability)
    API_PATH = "/api/v1"
    SWEPT_A_POLL = 50
    PERMISSIONS = {
        "sign_in": "borrowers (all, or api_validate_password)",
        "standing": "borrowers: edit_borrowers and view_borrower_infos_from_any_libraries",
        "loans": "circulate: circulate_remaining_permissions",
        **dict.fromkeys(("holds", "pickups"), "reserveforothers"),
        "fines": "updatecharges: remaining_permissions",
        **dict.fromkeys(("shelves", "changes"), "catalogue"),
    }

    def ask_for_token(self) -> Reply:
        form = {"client_id": self.settings.username, "client_secret": self.password}
        body = urlencode({"grant_type": "client_credentials", **form}).encode()
        return self.send("POST", "oauth/token", {"Content-Type": "application/x-www-form-urlencoded"}, body)

    def access_token(self, reply: Reply) -> tuple[dict[str, str], float]:
        return {"Authorization": f"Bearer {reply.json()['access_token']}"}, reply.json()["expires_in"]

    def failure(self, reply: Reply) -> Forbidden | Refused | None:
        said = reply.json()
        if "required_permissions" in said:
            return Forbidden(f"Koha asks for the permissions {json.dumps(said['required_permissions'])}.")
        if reply.status not in (400, 403, 404, 409) or "error" not in said:
            return None
        code = _REASON.search(said["error"])
        return Refused(code[1] if code else said["error"])

    def _every(self, path: str, embed: str = "", **query: Any) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = []
        for page in count(1):
            paged = query | {"_page": page, "_per_page": PAGE}
            reply = self.call("GET", path, paged, headers={"x-koha-embed": embed} if embed else {})
            rows += (more := json.loads(reply.body))
            if not more or len(rows) >= int(reply.headers.get("X-Total-Count", 0)):
                break
        return rows

    def sign_in(self, card: str, pin: str) -> Patron | None:
        body = {"identifier": card, "password": pin}
        reply = self.call("POST", "auth/password/validation", body=body, tolerated=(400,))
        if reply.status != 201:
            return None
        found = self.get(f"patrons/{segment(reply.json()['patron_id'])}")
        return Patron(
            str(found["patron_id"]), card, found.get("firstname") or "", found.get("library_id") or ""
        )

    def standing(self, patron: Patron) -> Standing:
        found = self.get(f"patrons/{patron.id}")
        barred = bool(found.get("restricted"))
        return Standing(
            self.day(found.get("expiry_date")), bool(found.get("patron_card_lost")), barred, barred
        )

    def loans(self, patron: Patron) -> list[Loan]:
        return [
            Loan(
                id=str(each["checkout_id"]),
                record=str(item.get("biblio_id") or ""),
                barcode=item.get("external_id") or "",
                title=(item.get("biblio") or {}).get("title") or "",
                due=self.day(each.get("due_date")),
                renewals=each.get("renewals_count") or 0,
            )
            for each in self._every(f"patrons/{patron.id}/checkouts", embed="item.biblio")
            for item in [each.get("item") or {}]
        ]

    def renew(self, patron: Patron, loan: Loan) -> date | None:
        return self.day(self.call("POST", f"checkouts/{loan.id}/renewal").json().get("due_date"))

    def holds(self, patron: Patron) -> list[Hold]:
        return [
            Hold(
                id=str(each["hold_id"]),
                record=str(each.get("biblio_id") or ""),
                state=_HOLD_STATES.get(each.get("status") or "", HoldState.QUEUED),
                position=each.get("priority") or None,
                is_frozen=bool(each.get("suspended")),
                pickup=each.get("pickup_library_id") or "",
                collect_by=self.day(each.get("expiration_date")) if each.get("status") == "W" else None,
            )
            for each in self._every("holds", patron_id=patron.id)
            if str(each["patron_id"]) == patron.id
        ]

    def fines(self, patron: Patron) -> Fines:
        account = self.get(f"patrons/{patron.id}/account")
        lines = [
            (
                each.get("description") or each.get("debit_type") or "",
                Decimal(str(each["amount_outstanding"])),
            )
            for each in (account.get("outstanding_debits") or {}).get("lines", ())
        ]
        return Fines(Decimal(str(account["balance"])), lines)

    def pickups(self, patron: Patron, wanted: Wanted | Hold) -> dict[str, str]:
        if isinstance(wanted, Hold):
            rows = self._every(f"holds/{wanted.id}/pickup_locations")
        else:
            rows = self._every(
                f"biblios/{segment(wanted.about.number)}/pickup_locations", patron_id=patron.id
            )
        return {each["library_id"]: each["name"] for each in rows if not each.get("needs_override")}

    def place_hold(self, patron: Patron, wanted: Wanted, pickup: str) -> None:
        body = {
            "patron_id": int(patron.id),
            "biblio_id": int(wanted.about.number),
            "pickup_library_id": pickup,
        }
        if wanted.is_one_copy and wanted.copy:
            body["item_id"] = int(wanted.copy.item_id)
        self.call("POST", "holds", body=body)

    def cancel_hold(self, patron: Patron, hold: Hold) -> bool:
        flow = {"x-koha-override": "cancellation-request-flow"}
        return self.call("DELETE", f"holds/{hold.id}", headers=flow).status != 202

    def freeze_hold(self, patron: Patron, hold: Hold, frozen: bool) -> None:
        self.call("POST" if frozen else "DELETE", f"holds/{hold.id}/suspension", body={} if frozen else None)

    def move_hold(self, patron: Patron, hold: Hold, pickup: str) -> None:
        self.call("PUT", f"holds/{hold.id}/pickup_location", body={"pickup_library_id": pickup})

    def shelves(self, titles: Mapping[str, Description], *, with_queue: bool = False) -> dict[str, Shelf]:
        found = {}
        for number in filter(str.isdecimal, titles):
            try:
                rows = self._items(number)
            except Refused:
                continue
            waiting = self.call("GET", "holds", {"biblio_id": number, "_per_page": 1}) if with_queue else None
            queue = int(waiting.headers["X-Total-Count"]) if waiting else None
            found[number] = Shelf([item for row in rows for item in self._as_exported(row)], queue)
        return found

    def _items(self, number: str) -> list[dict[str, Any]]:
        return self._every(f"biblios/{number}/items", embed="checkout,transfer,first_hold")

    def _as_exported(self, row: dict[str, Any]) -> Iterator[Item]:
        """Reads an item by the source's profile, as a load would. No export says that one is travelling."""
        record = MarcRecord("", [Field("952", subfields=_subfields(row))])
        reader = ItemReader(record, self.snapshot.source(self.source).profile)
        is_set_aside = (row.get("first_hold") or {}).get("status") in _HOLD_STATES
        away = "in_transit" if row.get("transfer") else "hold_shelf" if is_set_aside else ""
        for copy in (*reader.read(), *reader.suppressed_items):
            call_number = copy.call_number or None
            yield Item(
                copy.barcode, copy.item_id, copy.status or away, copy.due, None, copy.location, call_number
            )

    def changes(self, since: datetime, place: dict[str, Any]) -> Iterator[Changes]:
        """Pages go by id, so a change in the middle of a poll cannot make it skip a row."""
        for feed in range(place.get("feed", 0), len(_FEEDS)):
            path, key, stamp = _FEEDS[feed]
            after = place["after"] if place.get("feed") == feed else 0
            column = f"me.{stamp}" if path == "biblios" else stamp
            while True:
                wanted = json.dumps({column: {">=": in_utc(since)}, key: {">": after}})
                if not (rows := self.get(path, q=wanted, _order_by=key, _per_page=PAGE)):
                    break
                after, numbers = rows[-1][key], {str(each["biblio_id"]) for each in rows}
                yield Changes(
                    place={"feed": feed, "after": after},
                    records=numbers if path == "biblios" else (),
                    deleted=numbers if path == "deleted/biblios" else (),
                    with_changed_items=numbers if path == "items" else (),
                    item_ids={str(each["item_id"]) for each in rows if path == "items"},
                )

    def records(self, numbers: Collection[str]) -> bytes:
        """The API gives MARC without items, so their fields are made here."""
        marc, records = {"Accept": "application/marcxml+xml"}, []
        for number in filter(str.isdecimal, numbers):
            if (reply := self.call("GET", f"biblios/{number}", headers=marc, tolerated=(404,))).status == 200:
                bare = parse_marc(Serialisation.MARCXML, reply.body, "")
                fields = [each for each in bare.fields if each.tag not in ("952", "999")]
                fields += [Field("952", subfields=_subfields(row)) for row in self._items(number)]
                fields.append(Field("999", subfields=(("c", number), ("d", number))))
                records.append(_marcxml(bare.leader, fields))
        return b"<collection>%s</collection>" % b"".join(records) if records else b""


def _subfields(row: dict[str, Any]) -> tuple[tuple[str, str], ...]:
    row = {"effective_item_type_id": row.get("item_type_id")} | row
    values = ((code, row.get(key)) for code, key in _SUBFIELDS.items())
    return tuple((code, str(value)) for code, value in values if value not in (None, ""))


def _marcxml(leader: str, fields: list[Field]) -> bytes:
    record = etree.Element("record")
    etree.SubElement(record, "leader").text = leader
    for each in fields:
        if each.tag < "010":
            etree.SubElement(record, "controlfield", tag=each.tag).text = each.data
            continue
        field = etree.SubElement(
            record, "datafield", tag=each.tag, ind1=each.indicators[0], ind2=each.indicators[1]
        )
        for code, text in each.subfields:
            etree.SubElement(field, "subfield", code=code).text = _CONTROL.sub(" ", text)
    return etree.tostring(record)
