from base64 import b64encode
from datetime import datetime

from indexing.text.sierra_numbers import exported_number
from tests.catalogue import book
from tests.library_systems.circulation import BRANCHES, SECRET, USER
from tests.library_systems.web import WebSystem, on
from tests.records import iso2709

NOT_FOUND = 404, {"code": 107, "specificCode": 0, "httpStatus": 404, "name": "Record not found"}
LINK = "https://sierra.example.org/iii/sierra-api/v6"


class Sierra(WebSystem):
    KIND, SOURCE, ROOT = "sierra", 'preset = "sierra"', "/iii/sierra-api/v6"
    FORBIDDEN = 403, {"code": 116, "name": "Forbidden"}

    def export(self, bib):
        items = (
            f"945 ## $y{exported_number('i', str(each.id))}$i{each.barcode}$l{each.branch}$s-$c{each.volume}"
            for each in self.library.copies_of(bib.id)
        )
        return book(
            "ocm1", bib.title, f"260 ## $c{bib.year}", f"907 ## $a{exported_number('b', str(bib.id))}", *items
        )

    def refusal(self, reason):
        return 500, {
            "code": 132,
            "specificCode": 2,
            "name": "XCirc error",
            "description": f"XCirc error : {reason}",
        }

    def paged(self, request, rows):
        start = int(request.query.get("offset", 0))
        return 200, {"entries": rows[start : start + int(request.query.get("limit", 50))]}

    @on("POST", "/token")
    def log_in(self, request):
        if request.headers["Authorization"] != "Basic " + b64encode(f"{USER}:{SECRET}".encode()).decode():
            return 401, {"code": 113}
        return 200, {"access_token": self.new_token(), "expires_in": 3600}

    @on("POST", "/patrons/validate")
    def validate(self, request):
        person = self.library.person_with(request.body["barcode"])
        return (
            (204, "")
            if person and person.pin == request.body["pin"]
            else (400, {"code": 108, "name": "Invalid parameter"})
        )

    @on("GET", "/patrons/find")
    def find(self, request):
        return 200, {
            "id": self.library.person_with(request.query["varFieldContent"]).id,
            "names": ["Lund, Ada"],
        }

    @on("GET", r"/patrons/(\d+)")
    def patron(self, request, patron):
        return 200, {
            "expirationDate": "2099-01-01",
            "blockInfo": {"code": "b" if self.library.patrons[patron].blocked else "-"},
        }

    def loan(self, copy):
        return {
            "id": f"{LINK}/patrons/checkouts/{copy.id}", "item": f"{LINK}/items/{copy.id}",
            "dueDate": f"{copy.due}T04:00:00Z", "numberOfRenewals": copy.renewals,
        }  # fmt: skip

    @on("GET", r"/patrons/(\d+)/checkouts")
    def checkouts(self, request, patron):
        return self.paged(request, list(map(self.loan, self.library.loans_of(patron))))

    @on("POST", r"/patrons/checkouts/(\d+)/renewal")
    def renewal(self, request, item):
        self.library.renew(self.library.items[item])
        return 200, self.loan(self.library.items[item])

    @on("GET", r"/patrons/(\d+)/fines")
    def fines(self, request, patron):
        return self.paged(
            request, [{"itemCharge": 3, "processingFee": 0.5, "billingFee": 0, "paidAmount": 1}]
        )

    @on("GET", r"/patrons/(\d+)/holds")
    def holds(self, request, patron):
        rows = [
            {
                "id": f"{LINK}/patrons/holds/{each.id}", "frozen": each.frozen,
                "record": f"{LINK}/items/{each.item}" if each.item else f"{LINK}/bibs/{each.bib}",
                "priority": self.library.position(each), "status": {"code": "i" if each.ready else "0"},
                "pickupLocation": {"code": each.pickup.ljust(5), "name": BRANCHES[each.pickup]},
            }
            for each in self.library.holds_of(patron)
        ]  # fmt: skip
        return self.paged(request, rows)

    @on("POST", r"/patrons/(\d+)/holds/requests")
    def place(self, request, patron):
        number, is_item = request.body["recordNumber"], request.body["recordType"] == "i"
        bib = self.library.items[number].bib if is_item else self.library.bibs[number].id
        self.library.place_hold(patron, bib, number if is_item else None, request.body["pickupLocation"])
        return 204, ""

    @on("PUT", r"/patrons/holds/(\d+)")
    def change(self, request, number):
        hold = self.library.holds[number]
        hold.change(
            frozen=request.body.get("freeze", hold.frozen),
            pickup=request.body.get("pickupLocation", hold.pickup),
        )
        return 204, ""

    @on("DELETE", r"/patrons/holds/(\d+)")
    def cancel(self, request, hold):
        del self.library.holds[hold]
        return 204, ""

    @on("GET", "/branches/pickupLocations")
    def pickup_locations(self, request):
        return 200, [{"code": code.ljust(5), "name": name} for code, name in BRANCHES.items()]

    def entry(self, row):
        if row.deleted:
            return {"id": str(row.id)}
        if hasattr(row, "title"):
            return {"id": str(row.id), "title": row.title, "holdCount": len(self.library.queue(row.id))}
        status = {"code": "-  "} | ({"duedate": f"{row.due}T04:00:00Z"} if row.due else {})
        return {
            "id": str(row.id),
            "bibIds": [str(row.bib)],
            "barcode": row.barcode,
            "location": {"code": row.branch},
            "status": status,
        }

    @on("GET", "/(bibs|items)")
    def listed(self, request, kind):
        query, rows = request.query, list(getattr(self.library, kind).values())
        if "deleted" in query:
            rows = [each for each in rows if each.deleted == (query["deleted"] == "true")]
        if (ids := query.get("id", "")).startswith("["):
            rows = [each for each in rows if each.id >= int(ids.strip("[,]"))]
        elif ids:
            rows = [each for each in rows if str(each.id) in ids.split(",")]
        if "bibIds" in query:
            rows = [each for each in rows if str(each.bib) in query["bibIds"].split(",")]
        if "updatedDate" in query:
            rows = [
                each
                for each in rows
                if each.updated >= datetime.fromisoformat(query["updatedDate"].strip("[,]"))
            ]
        return self.paged(request, list(map(self.entry, rows))) if rows else NOT_FOUND

    @on("GET", "/bibs/marc")
    def marc(self, request):
        return 200, {"file": f"{LINK}/bibs/marc/files/f{request.query['id'].replace(',', '-')}", "errors": 0}

    @on("GET", r"/bibs/marc/files/f([\d-]+)")
    def file(self, request, ids):
        return 200, b"".join(
            iso2709(self.export(self.library.bibs[int(each)])) for each in str(ids).split("-")
        )

    @on("DELETE", r"/bibs/marc/files/[\w-]+")
    def drop_file(self, request):
        return 204, ""
