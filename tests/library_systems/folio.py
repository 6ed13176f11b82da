"""With PRESSMARK_CORPUS, every body in either direction is checked against FOLIO's own schemas."""

import json
import os
import re
from datetime import UTC, datetime, timedelta
from pathlib import Path

import jsonschema
from referencing import Registry, Resource
from referencing.jsonschema import DRAFT4

from tests.catalogue import book
from tests.library_systems.circulation import BRANCHES, SECRET, USER
from tests.library_systems.web import WebSystem, marcxml, on

ID = r"00000000-0000-4000-8000-(\d{12})"
ACCOUNT = f"/patron/account/{ID}"
POINTS = dict(enumerate(BRANCHES, 1))
OAI = '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{}</OAI-PMH>'
THEN = "2026-01-05T10:00:00.000+00:00"
SCHEMAS = {
    "/authn/login-with-expiry": ("mod-login", "loginCredentials", "loginResponseWithExpiry"),
    "/users": ("mod-users", None, "userdataCollection"),
    f"/users/{ID}": ("mod-users", None, "userdata"),
    "/patron-pin/verify": ("mod-users", "patronpin", None),
    ACCOUNT: ("mod-patron", None, "account"),
    ".*/renew": ("mod-patron", None, "loan"),
    ".*/(hold|cancel)": ("mod-patron", "hold", "hold"),
    ".*/allowed-service-points": ("mod-patron", None, "allowed-service-points-response"),
    f"/circulation/requests/{ID}": ("mod-circulation", "request", "request"),
    "/rtac-batch": ("mod-rtac", "rtac-request", "rtac-holdings-batch"),
}


def uuid(number):
    return f"00000000-0000-4000-8000-{number:012}"


def point(code):
    return uuid(list(BRANCHES).index(code) + 1)


def schema_faults(module, name, value):
    specs = Path(os.environ.get("PRESSMARK_CORPUS", "absent"), "ils-specs/folio")
    if not specs.is_dir():
        return []

    def retrieve(uri):
        shared = "raml-util/" in uri or uri.endswith(".schema")
        path = specs / "raml-util/schemas" / Path(uri).name if shared else specs / module / "ramls" / uri
        contents = json.loads(path.read_text())
        return Resource({key: each for key, each in contents.items() if key != "id"}, DRAFT4)

    validator = jsonschema.Draft4Validator({"$ref": f"{name}.json"}, registry=Registry(retrieve=retrieve))
    return [f"{name}: {error.message}" for error in validator.iter_errors(value)]


class Folio(WebSystem):
    KIND, SOURCE = "folio", 'preset = "folio"'
    FORBIDDEN = 403, "Access for user 'opac' requires permission: rtac.batch.post"

    def export(self, bib):
        items = (
            f"952 ff $c{each.branch}$m{each.barcode}$j{each.volume}"
            for each in self.library.copies_of(bib.id)
        )
        return book(f"in{bib.id}", bib.title, f"260 ## $c{bib.year}", *items, f"999 ff $i{uuid(bib.id)}$t0")

    def refusal(self, reason):
        return 422, {"errors": [{"message": reason}]}

    def token_in(self, headers):
        return headers["X-Okapi-Tenant"] == "MAIN" and headers["X-Okapi-Token"]

    def answer(self, method, address, headers, raw):
        answer = super().answer(method, address, headers, raw)
        for pattern, (module, of_request, of_reply) in SCHEMAS.items():
            if re.fullmatch(pattern, address.partition("?")[0]):
                if of_request and raw:
                    self.faults += schema_faults(module, of_request, json.loads(raw))
                if of_reply and answer[0] in (200, 201):
                    self.faults += schema_faults(module, of_reply, answer[1])
        return answer

    @on("POST", "/authn/login-with-expiry")
    def log_in(self, request):
        if request.body != {"username": USER, "password": SECRET}:
            return self.refusal("Password does not match")
        until = (datetime.now(UTC) + timedelta(minutes=10)).isoformat()
        cookies = [
            f"folioAccessToken={self.new_token()}; Max-Age=600; Path=/; HTTPOnly",
            "folioRefreshToken=r",
        ]
        return (
            201,
            {"accessTokenExpiration": until, "refreshTokenExpiration": until},
            [("Set-Cookie", x) for x in cookies],
        )

    @on("GET", f"/users/{ID}")
    def user(self, request, number):
        person = self.library.patrons[number]
        return 200, {
            "id": uuid(number),
            "active": not person.blocked,
            "personal": {"lastName": "Lund", "firstName": "Ada"},
        }

    @on("GET", "/users")
    def users(self, request):
        card = re.fullmatch('barcode=="(.*)"', request.query["query"])[1]
        pattern = re.sub(r"\\?.", lambda found: ".*" if found[0] == "*" else re.escape(found[0][-1]), card)
        people = [each for each in self.library.patrons.values() if re.fullmatch(pattern, each.card)]
        return 200, {
            "users": [self.user(request, each.id)[1] for each in people],
            "totalRecords": len(people),
        }

    @on("POST", "/patron-pin/verify")
    def verify(self, request):
        is_right = self.library.patrons[int(request.body["id"][-12:])].pin == request.body["pin"]
        return (200, "") if is_right else (422, "")

    def title(self, bib, item=None):
        return {"instanceId": uuid(bib), "title": self.library.bibs[bib].title} | (
            {"itemId": uuid(item)} if item else {}
        )

    def loan(self, copy):
        return {
            "item": self.title(copy.bib, copy.id),
            "loanDate": THEN,
            "dueDate": f"{copy.due}T23:59:59.000+00:00",
            "overdue": False,
        }

    def hold(self, each):
        return {
            "requestId": uuid(each.id), "item": self.title(each.bib, each.item), "requestDate": THEN,
            "status": "Open - Awaiting pickup" if each.ready else "Open - Not yet filled",
            "pickupLocationId": point(each.pickup), "queuePosition": self.library.position(each),
        }  # fmt: skip

    @on("GET", ACCOUNT)
    def account(self, request, patron):
        owed = {"amount": 2.5, "isoCurrencyCode": "USD"}
        parts = {
            "Loans": list(map(self.loan, self.library.loans_of(patron))),
            "Holds": list(map(self.hold, self.library.holds_of(patron))),
            "Charges": [{"chargeAmount": owed, "reason": "Overdue fine"}],
        }
        limit = int(request.query.get("limit", 2))
        listed = {
            name.lower(): rows[:limit] if f"include{name}" in request.query else []
            for name, rows in parts.items()
        }
        return 200, listed | {"totalCharges": owed, "totalChargesCount": 1, "totalLoans": 0, "totalHolds": 0}

    @on("POST", f"{ACCOUNT}/item/{ID}/renew")
    def renew(self, request, _patron, item):
        self.library.renew(self.library.items[item])
        return 201, self.loan(self.library.items[item])

    @on("POST", f"{ACCOUNT}/(instance|item)/{ID}/hold")
    def place(self, request, patron, level, number):
        bib, item = (self.library.items[number].bib, number) if level == "item" else (number, None)
        return 201, self.hold(
            self.library.place_hold(patron, bib, item, POINTS[int(request.body["pickupLocationId"][-12:])])
        )

    @on("GET", "/cancellation-reason-storage/cancellation-reasons")
    def reasons(self, request):
        return 200, {
            "cancellationReasons": [
                {"id": uuid(8), "name": "Other"},
                {"id": uuid(9), "name": "Patron Cancelled"},
            ]
        }

    @on("POST", f"{ACCOUNT}/hold/{ID}/cancel")
    def cancel(self, request, _patron, number):
        if request.body.get("cancellationReasonId") != uuid(9):
            return self.refusal("A reason is needed")
        hold = self.hold(self.library.holds[number])
        del self.library.holds[number]
        return 200, hold | {"status": "Closed - Cancelled"}

    @on("GET", f"{ACCOUNT}/instance/{ID}/allowed-service-points")
    def allowed(self, request, _patron, _bib):
        return 200, {
            "allowedServicePoints": [{"id": point(code), "name": name} for code, name in BRANCHES.items()]
        }

    @on("GET", "/service-points")
    def service_points(self, request):
        return 200, {
            "servicepoints": [
                {"id": point(code), "discoveryDisplayName": name} for code, name in BRANCHES.items()
            ]
        }

    @on("GET", f"/circulation/requests/{ID}")
    def request(self, request, number):
        hold = self.library.holds[number]
        return 200, {
            "id": uuid(number), "requestType": "Hold", "requestDate": THEN, "requesterId": uuid(hold.patron),
            "fulfillmentPreference": "Hold Shelf", "pickupServicePointId": point(hold.pickup),
        }  # fmt: skip

    @on("PUT", f"/circulation/requests/{ID}")
    def change_request(self, request, number):
        self.library.holds[number].pickup = POINTS[int(request.body["pickupServicePointId"][-12:])]
        return 204, ""

    @on("GET", f"/circulation/requests/queue/instance/{ID}")
    def queue(self, request, bib):
        return 200, {"requests": [], "totalRecords": len(self.library.queue(bib))}

    @on("POST", "/rtac-batch")
    def availability(self, request):
        def holding(copy):
            state = (
                {"status": "Checked out", "dueDate": f"{copy.due}T23:59:59.000+00:00"}
                if copy.due
                else {"status": "Available"}
            )
            return {
                "id": uuid(copy.id),
                "barcode": copy.barcode,
                "location": copy.branch,
                "callNumber": "",
                **state,
            }

        return 200, {
            "holdings": [
                {"instanceId": each, "holdings": list(map(holding, self.library.copies_of(int(each[-12:]))))}
                for each in request.body["instanceIds"]
            ]
        }

    @on("GET", "/oai/records")
    def changed(self, request):
        """One record a page."""
        since, _, start = (request.query.get("resumptionToken") or f"{request.query['from']} 0").partition(
            " "
        )
        touched = {
            each.bib for each in self.library.items.values() if each.updated >= datetime.fromisoformat(since)
        }
        bibs = [
            each
            for each in self.library.bibs.values()
            if each.id in touched or each.updated >= datetime.fromisoformat(since)
        ]
        if not (rest := bibs[int(start) :]):
            return 200, OAI.format('<error code="noRecordsMatch"/>')
        identifier = f"<identifier>oai:folio.example.org:MAIN/{uuid(rest[0].id)}</identifier>"
        record = f"<header>{identifier}</header><metadata>{marcxml(self.export(rest[0]))}</metadata>"
        record = f'<header status="deleted">{identifier}</header>' if rest[0].deleted else record
        token = f"<resumptionToken>{since} {int(start) + 1}</resumptionToken>" * (len(rest) > 1)
        listing = f"<ListRecords><record>{record}</record>{token}</ListRecords>"
        return 200, OAI.format(listing)
