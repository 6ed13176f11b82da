import json
from datetime import datetime
from urllib.parse import parse_qs

from tests.catalogue import book
from tests.library_systems.circulation import BRANCHES, SECRET, USER
from tests.library_systems.web import WebSystem, marcxml, on
from tests.records import marc

LONGEST_PAGE = 2


class Koha(WebSystem):
    KIND, SOURCE, ROOT = "koha", 'preset = "koha"', "/api/v1"
    FORBIDDEN = 403, {"error": "Authorization failure.", "required_permissions": {"catalogue": "1"}}

    def export(self, bib):
        items = (
            f"952 ## $9{each.id}$a{each.branch}$p{each.barcode}$h{each.volume}$q{each.due or ''}"
            for each in self.library.copies_of(bib.id)
        )
        return book("", bib.title, f"260 ## $c{bib.year}", *items, f"999 ## $c{bib.id}")

    def refusal(self, reason):
        return 403, {"error": f"Hold cannot be placed. Reason: {reason}"}

    def paged(self, request, rows):
        size = min(int(request.query.get("_per_page", 20)), LONGEST_PAGE)
        start = (int(request.query.get("_page", 1)) - 1) * size
        return 200, rows[start : start + size], [("X-Total-Count", len(rows))]

    def item(self, copy):
        return {
            "item_id": copy.id, "biblio_id": copy.bib, "external_id": copy.barcode, "withdrawn": 0,
            "home_library_id": copy.branch, "serial_issue_number": copy.volume or None, "lost_status": 0,
            "checked_out_date": copy.due and str(copy.due), "not_for_loan_status": 0, "transfer": None,
        }  # fmt: skip

    def loan(self, copy):
        item = self.item(copy) | {"biblio": {"title": self.library.bibs[copy.bib].title}}
        return {
            "checkout_id": copy.id,
            "due_date": f"{copy.due}T23:59:00+00:00",
            "renewals_count": copy.renewals,
            "item": item,
        }

    @on("POST", "/oauth/token")
    def log_in(self, request):
        form = parse_qs(request.raw)
        if (form["client_id"], form.get("client_secret")) != ([USER], [SECRET]):
            return 403, {"error": "unauthorized_client"}
        return 200, {"access_token": self.new_token(), "expires_in": 3600}

    @on("POST", "/auth/password/validation")
    def validate(self, request):
        person = self.library.person_with(request.body["identifier"])
        if not person or person.pin != request.body["password"]:
            return 400, {"error": "Validation failed"}
        return 201, {"patron_id": person.id, "cardnumber": person.card}

    @on("GET", r"/patrons/(\d+)")
    def patron(self, request, patron):
        blocked = self.library.patrons[patron].blocked
        return 200, {
            "patron_id": patron,
            "firstname": "Ada",
            "expiry_date": "2099-01-01",
            "restricted": blocked,
        }

    @on("GET", r"/patrons/(\d+)/checkouts")
    def checkouts(self, request, patron):
        return self.paged(request, list(map(self.loan, self.library.loans_of(patron))))

    @on("GET", r"/patrons/(\d+)/account")
    def account(self, request, patron):
        return 200, {
            "balance": 2.5,
            "outstanding_debits": {"lines": [{"amount_outstanding": 2.5, "debit_type": "OVERDUE"}]},
        }

    @on("POST", r"/checkouts/(\d+)/renewal")
    def renewal(self, request, item):
        self.library.renew(self.library.items[item])
        return 201, self.loan(self.library.items[item])

    @on("GET", "/holds")
    def holds(self, request):
        query, library = request.query, self.library
        found = (
            library.holds_of(int(query["patron_id"]))
            if "patron_id" in query
            else library.queue(int(query["biblio_id"]))
        )
        rows = [
            {
                "hold_id": each.id, "patron_id": each.patron, "biblio_id": each.bib, "suspended": each.frozen,
                "priority": library.position(each), "status": "W" if each.ready else None,
                "pickup_library_id": each.pickup,
            }
            for each in found
        ]  # fmt: skip
        return self.paged(request, rows)

    @on("POST", "/holds")
    def place(self, request):
        body = request.body
        self.library.place_hold(
            body["patron_id"], body["biblio_id"], body.get("item_id"), body["pickup_library_id"]
        )
        return 201, {}

    @on("DELETE", r"/holds/(\d+)")
    def cancel(self, request, hold):
        del self.library.holds[hold]
        return 204, ""

    @on("POST", r"/holds/(\d+)/suspension")
    def suspend(self, request, hold):
        self.library.holds[hold].frozen = True
        return 201, {}

    @on("DELETE", r"/holds/(\d+)/suspension")
    def resume(self, request, hold):
        self.library.holds[hold].frozen = False
        return 204, ""

    @on("PUT", r"/holds/(\d+)/pickup_location")
    def move(self, request, hold):
        self.library.holds[hold].pickup = request.body["pickup_library_id"]
        return 200, request.body

    @on("GET", r"/(?:holds|biblios)/\d+/pickup_locations")
    def pickup_locations(self, request):
        rows = [
            {"library_id": code, "name": name, "needs_override": False} for code, name in BRANCHES.items()
        ]
        return self.paged(request, [*rows, {"library_id": "x", "name": "Store", "needs_override": True}])

    @on("GET", r"/biblios/(\d+)/items")
    def items(self, request, bib):
        if self.library.bibs[bib].deleted:
            return 404, {"error": "Object not found."}
        return self.paged(request, list(map(self.item, self.library.copies_of(bib))))

    @on("GET", r"/biblios/(\d+)")
    def biblio(self, request, bib):
        fields = ("100 1# $aOkafor, Ada", f"245 10 $a{self.library.bibs[bib].title}", f"999 ## $c{bib}")
        return (
            (200, marcxml(marc(*fields)))
            if request.headers["Accept"] == "application/marcxml+xml"
            else (406, {})
        )

    @on("GET", "/(biblios|items|deleted/biblios)")
    def changed(self, request, kind):
        (_stamp, since), (_key, after) = json.loads(request.query["q"]).items()
        table = self.library.items if kind == "items" else self.library.bibs
        rows = [
            self.item(each) if kind == "items" else {"biblio_id": each.id}
            for each in table.values()
            if each.updated >= datetime.fromisoformat(since[">="]) and each.id > after[">"]
            if each.deleted == kind.startswith("deleted")
        ]
        return self.paged(request, rows)
