"""The framing, checksums and parsing are those of pysip2, an independent server."""

from contextlib import contextmanager

from anyio.from_thread import start_blocking_portal
from pysip2 import SIP2Server, models, routes

from tests.catalogue import book
from tests.library_systems.circulation import SECRET, USER, Denied

NOW = "20260105    100000"
BRANCH_OF = {"main": "nm", "hill": "nh", "quay": "sq"}


class Sip2:
    KIND, SOURCE = "sip2", ""

    def __init__(self, library, **options):
        self.library, self.faults, self.tokens = library, [], set()
        self.server = SIP2Server(login_required=True, error_detection="required", **options)
        self.handlers = {
            routes.LOGIN: self.log_in,
            routes.PATRON_INFORMATION: self.patron,
            routes.ITEM_INFORMATION: self.item,
            routes.RENEW: self.renew,
            routes.HOLD: self.hold,
        }

    def export(self, bib):
        items = (
            f"945 ## $l{each.branch}$i{each.barcode}$s-$v{each.volume}"
            for each in self.library.copies_of(bib.id)
        )
        return book(str(bib.id), bib.title, f"260 ## $c{bib.year}", *items)

    @contextmanager
    def serving(self):
        for route, handler in self.handlers.items():
            self.server.route(route)(handler)
        with (
            start_blocking_portal() as portal,
            portal.wrap_async_context_manager(self.server.start()) as port,
        ):
            try:
                yield f"tcp://127.0.0.1:{port}"
            finally:
                self.library.released.set()

    def copy_with(self, barcode):
        return next((each for each in self.library.items.values() if each.barcode == barcode), None)

    def barcode_of(self, hold):
        return self.library.items[hold.item or self.library.copies_of(hold.bib)[0].id].barcode

    def log_in(self, request, _context):
        self.library.requests_seen += 1
        if self.library.trouble in ("hang", "babble"):
            self.library.released.wait(30)
        is_right = (request.login_user_id, request.login_password) == (USER, SECRET)
        return models.LoginResponse(ok=str(int(is_right and self.library.trouble not in ("down", "forbid"))))

    def patron(self, request, _context):
        """Like Sierra, it gives the name even for a wrong PIN. Like Koha, it takes an empty one."""
        library, person = self.library, self.library.person_with(request.patron_identifier)
        holds = library.holds_of(person.id) if person else []
        lists = {
            0: {"hold_items": tuple(self.barcode_of(each) for each in holds if each.ready)},
            2: {"charged_items": tuple(each.barcode for each in library.loans_of(person and person.id))},
            3: {"fine_items": ("Overdue 2.50",)},
            5: {"unavailable_hold_items": tuple(self.barcode_of(each) for each in holds if not each.ready)},
        }
        counts = (
            "hold_items",
            "overdue_items",
            "charged_items",
            "fine_items",
            "recall_items",
            "unavailable_holds",
        )
        return models.PatronInformationResponse(
            patron_status=("YYYY" if person and person.blocked else "").ljust(14),
            language="001",
            transaction_date=NOW,
            institution_id=request.institution_id,
            patron_identifier=request.patron_identifier,
            personal_name="Åda Lund",
            valid_patron="Y" if person else "N",
            valid_patron_password="Y"
            if person and (request.patron_password or "") in (person.pin, "")
            else "N",
            fee_amount="2.50",
            **{f"{name}_count": "0000" for name in counts},
            **lists.get(request.summary.find("Y"), {}),
        )

    def item(self, request, _context):
        copy = self.copy_with(request.item_identifier)
        return models.ItemInformationResponse(
            circulation_status="01" if not copy else "04" if copy.due else "03",
            security_marker="00",
            fee_type="01",
            transaction_date=NOW,
            item_identifier=request.item_identifier,
            title_identifier=self.library.bibs[copy.bib].title if copy else "",
            due_date=f"{copy.due:%Y%m%d}    235900" if copy and copy.due else None,
            hold_queue_length=str(len(self.library.queue(copy.bib))) if copy else None,
        )

    def attempt(self, request, action):
        try:
            action()
            outcome = {"ok": "1"}
        except Denied as refusal:
            outcome = {"ok": "0", "screen_message": (str(refusal),)}
        return outcome | {
            "transaction_date": NOW,
            "institution_id": "MAIN",
            "patron_identifier": request.patron_identifier,
        }

    def renew(self, request, _context):
        copy = self.copy_with(request.item_identifier)
        outcome = self.attempt(request, lambda: self.library.renew(copy))
        return models.RenewResponse(
            **outcome, renewal_ok="Y", magnetic_media="U", desensitize="U", item_identifier=copy.barcode,
            title_identifier="", due_date=f"{copy.due} 23:59:00",
        )  # fmt: skip

    def hold(self, request, _context):
        library, copy = self.library, self.copy_with(request.item_identifier)
        patron = library.person_with(request.patron_identifier).id

        def change():
            if request.hold_mode == "-":
                library.holds.pop(next(x.id for x in library.holds_of(patron) if x.bib == copy.bib))
                return
            item = copy.id if request.hold_type == "3" else None
            library.place_hold(patron, copy.bib, item, BRANCH_OF[request.pickup_location])
            if library.trouble == "lose_writes":
                library.released.wait(30)

        return models.HoldResponse(**self.attempt(request, change), available="N")
