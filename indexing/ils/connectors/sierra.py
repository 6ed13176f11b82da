"""Sierra, through version 6 of its API."""

import logging
from base64 import b64encode
from collections.abc import Collection, Iterator, Mapping
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any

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
    Unavailable,
    Wanted,
)
from indexing.ils.transport import Reply
from indexing.records.description import Description
from indexing.support.batches import batched
from indexing.text.sierra_numbers import bare_number, exported_number

PAGE = 200
_IDS_AT_ONCE = 50
_NOT_FOUND = 107
_REFUSALS = (108, 115, 132, 133, 134, 156)
"""132 comes with HTTP 500, and is still only circulation saying no."""
_HOLD_STATES = {"t": HoldState.ON_ITS_WAY, **dict.fromkeys("bij", HoldState.READY)}
_FEEDS = (("bibs", False), ("items", False), ("items", True), ("bibs", True))


def _id(link: object) -> str:
    """Loans, holds and records are named by their addresses."""
    return str(link).rpartition("/")[2]


def _code(entry: dict[str, Any], key: str) -> str:
    return str((entry.get(key) or {}).get("code") or "").strip()


def _number(bib: object) -> str:
    return exported_number("b", str(bib)) if str(bib).isdecimal() else ""


class Sierra(WebApi):
    ABILITIES = frozenset(Ability)
    API_PATH = "/iii/sierra-api/v6"
    SWEPT_A_POLL = 200
    PERMISSIONS = {
        "sign_in": "Patrons Validate and Patrons Read",
        **dict.fromkeys(("standing", "loans", "fines"), "Patrons Read"),
        "holds": "Patrons Read and Patrons Hold CRUD",
        "pickups": "Branches Read",
        **dict.fromkeys(("shelves", "changes"), "Bibs Read and Items Read"),
    }

    def ask_for_token(self) -> Reply:
        basic = b64encode(f"{self.settings.username}:{self.password}".encode()).decode()
        headers = {"Authorization": f"Basic {basic}", "Content-Type": "application/x-www-form-urlencoded"}
        return self.send("POST", "token", headers, b"grant_type=client_credentials")

    def access_token(self, reply: Reply) -> tuple[dict[str, str], float]:
        return {"Authorization": f"Bearer {reply.json()['access_token']}"}, reply.json()["expires_in"]

    def failure(self, reply: Reply) -> Forbidden | Refused | None:
        said = reply.json()
        if said.get("code") in (*_REFUSALS, _NOT_FOUND):
            return Refused((said.get("description") or said["name"]).rpartition("error : ")[2])
        return Forbidden("Sierra forbids this to the key.") if reply.status == 403 else None

    def _page(self, path: str, **query: Any) -> list[dict[str, Any]]:
        reply = self.call("GET", path, {"limit": PAGE, **query}, tolerated=(404,))
        return [] if reply.json().get("code") == _NOT_FOUND else list(reply.json()["entries"])

    def _every(self, path: str, **query: Any) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = []
        while len(page := self._page(path, offset=len(rows), **query)) == PAGE:
            rows += page
        return rows + page

    def _by_id(self, path: str, ids: Collection[str], fields: str) -> dict[str, dict[str, Any]]:
        groups = batched(sorted(filter(str.isdecimal, ids)), _IDS_AT_ONCE)
        rows = (row for some in groups for row in self._page(path, id=",".join(some), fields=fields))
        return {str(row["id"]): row for row in rows}

    def _titles(self, rows: list[dict[str, Any]], key: str) -> Iterator[dict[str, Any]]:
        """The record, barcode and title of each loan or hold, whose `key` links to an item or a bib.

        A link to anything else, such as a volume, gives no title: its number is not a bib's.
        """
        links = [str(row.get(key)) for row in rows]
        items = self._by_id("items", {_id(each) for each in links if "/items/" in each}, "bibIds,barcode")

        def linked(link: str) -> dict[str, Any]:
            if "/bibs/" in link:
                return {"bibIds": [_id(link)]}
            return items.get(_id(link), {}) if "/items/" in link else {}

        found = list(map(linked, links))
        bibs = [str((each.get("bibIds") or [""])[0]) for each in found]
        titles = self._by_id("bibs", set(bibs), "title")
        for item, bib in zip(found, bibs, strict=True):
            title = titles.get(bib, {}).get("title") or ""
            yield {"record": _number(bib), "barcode": item.get("barcode") or "", "title": title}

    def sign_in(self, card: str, pin: str) -> Patron | None:
        body = {"barcode": card, "pin": pin, "caseSensitivity": False}
        if self.call("POST", "patrons/validate", body=body, tolerated=(400, 404, 409)).status != 204:
            return None
        found = self.get(
            "patrons/find", varFieldTag="b", varFieldContent=card, fields="names,homeLibraryCode"
        )
        forenames = "".join(found.get("names", [])[:1]).partition(",")[2].strip()
        return Patron(str(found["id"]), card, forenames, (found.get("homeLibraryCode") or "").strip())

    def standing(self, patron: Patron) -> Standing:
        found = self.get(f"patrons/{patron.id}", fields="expirationDate,blockInfo")
        barred = _code(found, "blockInfo") not in ("", "-")
        return Standing(self.day(found.get("expirationDate")), False, barred, barred)

    def loans(self, patron: Patron) -> list[Loan]:
        rows = self._every(f"patrons/{patron.id}/checkouts")
        return [
            Loan(
                id=_id(row["id"]),
                due=self.day(row.get("dueDate")),
                renewals=row.get("numberOfRenewals") or 0,
                **title,
            )
            for row, title in zip(rows, self._titles(rows, "item"), strict=True)
        ]

    def renew(self, patron: Patron, loan: Loan) -> date | None:
        return self.day(
            self.call("POST", f"patrons/checkouts/{segment(loan.id)}/renewal").json().get("dueDate")
        )

    def holds(self, patron: Patron) -> list[Hold]:
        rows = self._every(f"patrons/{patron.id}/holds", fields="default,pickupByDate,canFreeze")
        return [
            Hold(
                id=_id(row["id"]),
                state=_HOLD_STATES.get(_code(row, "status"), HoldState.QUEUED),
                position=row.get("priority") or None,
                is_frozen=bool(row.get("frozen")),
                can_freeze=bool(row.get("frozen") or row.get("canFreeze", True)),
                pickup=_code(row, "pickupLocation"),
                pickup_name=(row.get("pickupLocation") or {}).get("name") or "",
                collect_by=self.day(row.get("pickupByDate")),
                **title,
            )
            for row, title in zip(rows, self._titles(rows, "record"), strict=True)
        ]

    def fines(self, patron: Patron) -> Fines:
        lines = []
        for row in self._every(f"patrons/{patron.id}/fines"):
            charges = (
                Decimal(str(row.get(key) or 0)) for key in ("itemCharge", "processingFee", "billingFee")
            )
            owed = sum(charges, -Decimal(str(row.get("paidAmount") or 0)))
            lines.append((row.get("description") or (row.get("chargeType") or {}).get("display") or "", owed))
        return Fines(sum((owed for _reason, owed in lines), Decimal()), lines)

    def pickups(self, patron: Patron, wanted: Wanted | Hold) -> dict[str, str]:
        return {each["code"].strip(): each["name"].strip() for each in self.get("branches/pickupLocations")}

    def place_hold(self, patron: Patron, wanted: Wanted, pickup: str) -> None:
        copy = wanted.copy if wanted.is_one_copy else None
        number = int(bare_number(copy.item_id if copy else wanted.about.number))
        body = {"recordType": "i" if copy else "b", "recordNumber": number, "pickupLocation": pickup}
        self.call("POST", f"patrons/{patron.id}/holds/requests", body=body)

    def cancel_hold(self, patron: Patron, hold: Hold) -> bool:
        self.call("DELETE", f"patrons/holds/{segment(hold.id)}")
        return True

    def freeze_hold(self, patron: Patron, hold: Hold, frozen: bool) -> None:
        self.call("PUT", f"patrons/holds/{segment(hold.id)}", body={"freeze": frozen})

    def move_hold(self, patron: Patron, hold: Hold, pickup: str) -> None:
        self.call("PUT", f"patrons/holds/{segment(hold.id)}", body={"pickupLocation": pickup})

    def shelves(self, titles: Mapping[str, Description], *, with_queue: bool = False) -> dict[str, Shelf]:
        numbers = {bib: number for number in titles if (bib := bare_number(number)).isdecimal()}
        items: dict[str, list[Item]] = {bib: [] for bib in numbers}
        for some in batched(numbers, _IDS_AT_ONCE):
            for row in self._every("items", bibIds=",".join(some), deleted="false", suppressed="false"):
                for bib in items.keys() & map(str, row["bibIds"]):
                    items[bib].append(self._item(row))
        queues = self._by_id("bibs", numbers, "holdCount") if with_queue else {}
        return {numbers[bib]: Shelf(items[bib], queues.get(bib, {}).get("holdCount")) for bib in numbers}

    def _item(self, row: dict[str, Any]) -> Item:
        barcode, due = (row.get("barcode") or "").replace(" ", ""), (row.get("status") or {}).get("duedate")
        item_id = exported_number("i", str(row["id"]))
        return Item(barcode, item_id, _code(row, "status"), self.day(due), location=_code(row, "location"))

    def changes(self, since: datetime, place: dict[str, Any]) -> Iterator[Changes]:
        for feed in range(place.get("feed", 0), len(_FEEDS)):
            path, is_deleted = _FEEDS[feed]
            after = place["after"] if place.get("feed") == feed else 0
            if is_deleted:
                # A deletion has only a day, and that by Sierra's own time zone.
                query = {"deletedDate": f"[{since - timedelta(1):%Y-%m-%d},]", "fields": "id"}
            else:
                fields = "id,suppressed" if path == "bibs" else "id,bibIds"
                query = {"updatedDate": f"[{in_utc(since)},]", "fields": fields}
            while rows := self._page(path, deleted=str(is_deleted).lower(), id=f"[{after + 1},]", **query):
                after = int(rows[-1]["id"])
                yield _changes(path, is_deleted, rows, {"feed": feed, "after": after})

    def records(self, numbers: Collection[str]) -> bytes:
        """Sierra makes a file of them. Suppressed records are left out, since its MARC need not say so."""
        known = self._by_id("bibs", set(map(bare_number, numbers)), "id,suppressed,deleted")
        shown = [bib for bib, row in known.items() if not (row.get("suppressed") or row.get("deleted"))]
        marc = b""
        for some in batched(shown, _IDS_AT_ONCE):
            made = self.get("bibs/marc", id=",".join(some), limit=PAGE)
            if made.get("errors"):
                logging.getLogger(__name__).warning(
                    "Sierra reports errors in the MARC of bibs %s. A very large one may lack items.", some
                )
            file = "bibs/marc/files/" + segment(_id(made["file"]))
            marc += self.call("GET", file, headers={"Accept": "*/*"}).body
            self.call("DELETE", file, tolerated=(404,))
        if shown and not marc:
            raise Unavailable("Sierra’s file of records is empty.")
        return marc


def _changes(path: str, is_deleted: bool, rows: list[dict[str, Any]], place: dict[str, Any]) -> Changes:
    if path == "items":
        numbers = {_number(bib) for row in rows for bib in row.get("bibIds") or ()}
        ids = {exported_number("i", str(row["id"])) for row in rows}
        return Changes(place=place, with_changed_items=numbers, item_ids=ids)
    gone = {_number(row["id"]) for row in rows if is_deleted or row.get("suppressed")}
    return Changes(place=place, records={_number(row["id"]) for row in rows} - gone, deleted=gone)
