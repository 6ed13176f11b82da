"""FOLIO, through its gateway. Changes come from its OAI-PMH module, which needs no key of its own there."""

import re
from collections.abc import Iterator, Mapping
from datetime import date, datetime
from decimal import Decimal
from http.cookies import SimpleCookie
from typing import Any

import msgspec
from django.utils import timezone
from lxml import etree

from admin_config.snapshot import Status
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

_INSTANCES_AT_ONCE = 50
_MOST_IN_AN_ACCOUNT = 1000
_HOLD_STATES = {
    "Open - Awaiting pickup": HoldState.READY,
    "Open - In transit": HoldState.ON_ITS_WAY,
    "Open - Awaiting delivery": HoldState.ON_ITS_WAY,
}
_MEANINGS = {
    "Available": Status.AVAILABLE,
    "Restricted": Status.LIBRARY_USE,
    "On order": Status.ON_ORDER,
    "Withdrawn": Status.HIDDEN,
}
_UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)


def _instance(about: Description) -> str:
    return about.system_id or (about.number if _UUID.fullmatch(about.number) else "")


def _title(entry: dict[str, Any]) -> dict[str, Any]:
    item = entry.get("item") or {}
    return {"system_id": item.get("instanceId") or "", "title": item.get("title") or ""}


class Folio(WebApi):
    ABILITIES = frozenset(Ability) - {Ability.FREEZE_HOLD}
    PERMISSIONS = {
        "sign_in": "users.collection.get and patron-pin.validate",
        "standing": "users.item.get",
        **dict.fromkeys(("loans", "holds", "fines"), "patron.account.item.get"),
        "pickups": "patron.account.instance-allowed-service-points.item.get",
        "shelves": "rtac.batch.post and circulation.requests.queue-instance.collection.get",
        "changes": "oai-pmh.records.collection.get",
    }

    def send(self, method: str, path: str, headers: Mapping[str, str], body: bytes | None = None) -> Reply:
        # Some modules refuse a request that will not take their plain-text errors.
        common = {
            "X-Okapi-Tenant": self.settings.institution,
            "Accept": "application/json, text/xml, text/plain",
        }
        return super().send(method, path, {**headers, **common}, body)

    def _log_in(self, username: str, password: str) -> Reply:
        body = msgspec.json.encode({"username": username, "password": password})
        return self.send("POST", "authn/login-with-expiry", {"Content-Type": "application/json"}, body)

    def ask_for_token(self) -> Reply:
        return self._log_in(self.settings.username, self.password)

    def access_token(self, reply: Reply) -> tuple[dict[str, str], float]:
        cookies = SimpleCookie(
            "; ".join(each.partition(";")[0] for each in reply.headers.get_all("Set-Cookie", []))
        )
        left = datetime.fromisoformat(reply.json()["accessTokenExpiration"]) - timezone.now()
        return {"X-Okapi-Token": cookies["folioAccessToken"].value}, left.total_seconds()

    def failure(self, reply: Reply) -> Forbidden | Refused | None:
        if reply.status == 403:
            named = re.search(rb"requires permission: ?([\w.,-]+)", reply.body)
            return Forbidden(
                f"FOLIO asks for the permission {named[1].decode()}." if named else "FOLIO forbids it."
            )
        errors = reply.json().get("errors") if reply.status == 422 else None
        return Refused(" ".join(each["message"] for each in errors)) if errors else None

    def sign_in(self, card: str, pin: str) -> Patron | None:
        escaped = re.sub(r'["\\*?^]', r"\\\g<0>", card)
        users = self.get("users", query=f'barcode=="{escaped}"', limit=2)["users"]
        if len(users) != 1:
            return None
        [user] = users
        if self.settings.folio_passwords:
            status = self._log_in(user["username"], pin).status if user.get("username") else 422
            if status >= 500:
                raise Unavailable(f"FOLIO answered a patron’s sign-in with HTTP {status}.")
            is_right = status == 201
        else:
            verdict = self.call(
                "POST", "patron-pin/verify", body={"id": user["id"], "pin": pin}, tolerated=(422,)
            )
            is_right = verdict.status == 200
        return Patron(user["id"], card, user.get("personal", {}).get("firstName", "")) if is_right else None

    def standing(self, patron: Patron) -> Standing:
        user = self.get(f"users/{patron.id}")
        barred = not user.get("active")
        return Standing(self.day(user.get("expirationDate")), False, barred, barred)

    def _part_of_account(self, patron: Patron, part: str) -> dict[str, Any]:
        return dict(
            self.get(f"patron/account/{patron.id}", **{f"include{part}": "true"}, limit=_MOST_IN_AN_ACCOUNT)
        )

    def loans(self, patron: Patron) -> list[Loan]:
        loans = self._part_of_account(patron, "Loans")["loans"]
        return [
            Loan(id=each["item"].get("itemId", ""), due=self.day(each["dueDate"]), **_title(each))
            for each in loans
        ]

    def renew(self, patron: Patron, loan: Loan) -> date | None:
        path = f"patron/account/{patron.id}/item/{segment(loan.id)}/renew"
        return self.day(self.call("POST", path).json().get("dueDate"))

    def holds(self, patron: Patron) -> list[Hold]:
        holds = self._part_of_account(patron, "Holds")["holds"]
        points = (
            self.call("GET", "service-points", {"limit": 1000}, tolerated=(403, 404)).json() if holds else {}
        )
        names = {each["id"]: each["discoveryDisplayName"] for each in points.get("servicepoints", ())}
        return [
            Hold(
                id=each["requestId"],
                state=_HOLD_STATES.get(each.get("status"), HoldState.QUEUED),
                position=each.get("queuePosition"),
                pickup=each.get("pickupLocationId") or "",
                pickup_name=names.get(each.get("pickupLocationId"), ""),
                **_title(each),
            )
            for each in holds
            if not each.get("status", "").startswith("Closed")
        ]

    def fines(self, patron: Patron) -> Fines:
        account = self._part_of_account(patron, "Charges")
        lines = [
            (
                ": ".join(filter(None, (each.get("reason"), _title(each)["title"]))),
                Decimal(str(each["chargeAmount"]["amount"])),
            )
            for each in account["charges"]
        ]
        total = account["totalCharges"]
        return Fines(Decimal(str(total["amount"])), lines, total["isoCurrencyCode"])

    def pickups(self, patron: Patron, wanted: Wanted | Hold) -> dict[str, str]:
        instance = segment(wanted.system_id if isinstance(wanted, Hold) else _instance(wanted.about))
        points = self.get(f"patron/account/{patron.id}/instance/{instance}/allowed-service-points")
        return {
            each["id"]: each.get("discoveryName") or each["name"]
            for each in points["allowedServicePoints"] or ()
        }

    def place_hold(self, patron: Patron, wanted: Wanted, pickup: str) -> None:
        target = f"instance/{segment(instance := _instance(wanted.about))}"
        if wanted.is_one_copy and wanted.copy:
            ids = {each.get("barcode"): each["id"] for each in self._holdings([instance]).get(instance, ())}
            if wanted.copy.barcode not in ids:
                raise Refused("no_item")
            target = f"item/{segment(ids[wanted.copy.barcode])}"
        body = {"pickupLocationId": pickup, "requestDate": in_utc(timezone.now())}
        self.call("POST", f"patron/account/{patron.id}/{target}/hold", body=body)

    def cancel_hold(self, patron: Patron, hold: Hold) -> bool:
        reasons = self.get("cancellation-reason-storage/cancellation-reasons")["cancellationReasons"]
        now = in_utc(timezone.now())
        body = {
            "pickupLocationId": hold.pickup,
            "requestDate": now,
            "cancellationReasonId": min(reasons, key=lambda each: "patron" not in each["name"].lower())["id"],
            "canceledByUserId": patron.id,
            "canceledDate": now,
        }
        self.call("POST", f"patron/account/{patron.id}/hold/{segment(hold.id)}/cancel", body=body)
        return True

    def move_hold(self, patron: Patron, hold: Hold, pickup: str) -> None:
        request = self.get(path := f"circulation/requests/{segment(hold.id)}")
        request.pop("pickupServicePoint", None)
        self.call("PUT", path, body=request | {"pickupServicePointId": pickup})

    def _holdings(self, instances: list[str]) -> dict[str, list[dict[str, Any]]]:
        reply = self.call("POST", "rtac-batch", body={"instanceIds": instances, "fullPeriodicals": True})
        return {
            each["instanceId"]: each["holdings"]
            for each in msgspec.json.decode(reply.body).get("holdings", ())
        }

    def shelves(self, titles: Mapping[str, Description], *, with_queue: bool = False) -> dict[str, Shelf]:
        numbers = {instance: number for number, about in titles.items() if (instance := _instance(about))}
        found = {}
        for some in batched(numbers, _INSTANCES_AT_ONCE):
            for instance, rows in self._holdings(some).items():
                path = f"circulation/requests/queue/instance/{segment(instance)}"
                queue = self.get(path)["totalRecords"] if with_queue else None
                found[numbers[instance]] = Shelf(
                    [self._item(row) for row in rows if row.get("barcode")], queue
                )
        return found

    def _item(self, row: dict[str, Any]) -> Item:
        meaning = _MEANINGS.get(row["status"], Status.UNAVAILABLE)
        meaning = Status.HIDDEN if row.get("suppressFromDiscovery") else meaning
        return Item(row["barcode"].replace(" ", ""), "", row["status"], self.day(row.get("dueDate")), meaning)

    def changes(self, since: datetime, place: dict[str, Any]) -> Iterator[Changes]:
        """A record is listed whenever one of its items changes. A lapsed token starts the list again."""
        first = {"verb": "ListRecords", "metadataPrefix": "marc21_withholdings", "from": in_utc(since)}
        token, may_restart = place.get("token", ""), True
        while True:
            query = {"verb": "ListRecords", "resumptionToken": token} if token else first
            body = self.call("GET", "oai/records", query, tolerated=(400, 404, 422)).body
            page = etree.fromstring(body, etree.XMLParser(resolve_entities=False, no_network=True))
            error = next((each.get("code") for each in page.iterfind("{*}error")), None)
            if error == "badResumptionToken" and may_restart:
                token, may_restart = "", False
                continue
            if error not in (None, "noRecordsMatch") or not page.tag.endswith("OAI-PMH"):
                raise Unavailable(f"FOLIO’s list of changes failed: {error or 'it is not OAI-PMH'}.")
            token = page.findtext("{*}ListRecords/{*}resumptionToken") or ""
            yield _listed(page, token)
            if not token:
                return


def _listed(page: etree._Element, token: str) -> Changes:
    records = page.findall("{*}ListRecords/{*}record/{*}metadata/{*}record")
    gone = page.findall("{*}ListRecords/{*}record/{*}header[@status='deleted']")
    return Changes(
        place={"token": token},
        marc=b"<collection>%s</collection>" % b"".join(map(etree.tostring, records)) if records else b"",
        records={each.findtext("{*}controlfield[@tag='001']") or "" for each in records} - {""},
        deleted_system_ids=[(each.findtext("{*}identifier") or "").rpartition("/")[2] for each in gone],
    )
