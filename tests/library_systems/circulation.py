"""The state that every stand-in keeps, and the rules that all four systems share."""

import threading
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from itertools import count

BRANCHES = {"nm": "Main Street", "sq": "Quayside"}
USER, SECRET = "opac", "s3cret-of-the-opac"
CARD, PIN = "21001", "pin-4711"
LONG_AGO = datetime(2020, 1, 1, tzinfo=UTC)


class Denied(Exception):
    pass


@dataclass
class Row:
    id: int
    updated: datetime = field(default=LONG_AGO, kw_only=True)
    deleted: bool = field(default=False, kw_only=True)

    def change(self, **values):
        vars(self).update(values, updated=datetime.now(UTC))


@dataclass
class Person(Row):
    card: str
    pin: str
    blocked: bool = False


@dataclass
class Bib(Row):
    title: str
    year: int = 2001


@dataclass
class Copy(Row):
    bib: int
    branch: str = "nm"
    volume: str = ""
    borrower: int = 0
    due: date | None = None
    renewals: int = 0

    @property
    def barcode(self):
        return f"3{self.id}"


@dataclass
class Request(Row):
    patron: int
    bib: int
    item: int | None
    pickup: str
    frozen: bool = False
    ready: bool = False


class Circulation:
    def __init__(self):
        self.patrons = {1: Person(1, CARD, PIN), 2: Person(2, "21002", "other")}
        self.bibs, self.items, self.holds = {}, {}, {}
        self._ids = count(1_000_001)
        self.trouble = ""
        """hang, babble, down, forbid, or lose_writes, which acts on a write and never answers it."""
        self.released = threading.Event()
        self.requests_seen = 0

    def add_title(self, title, *copies, year=2001):
        number = next(self._ids)
        bib = self.bibs[number] = Bib(number, title, year)
        return bib, [self.add_copy(bib, **each) for each in copies]

    def add_copy(self, bib, **values):
        number = next(self._ids)
        self.items[number] = Copy(number, bib.id, **values)
        return self.items[number]

    def copies_of(self, bib):
        return [each for each in self.items.values() if each.bib == bib and not each.deleted]

    def person_with(self, card):
        return next((each for each in self.patrons.values() if each.card == card), None)

    def loans_of(self, patron):
        return [each for each in self.items.values() if each.borrower == patron]

    def holds_of(self, patron):
        return [each for each in self.holds.values() if each.patron == patron]

    def queue(self, bib):
        return [each for each in self.holds.values() if each.bib == bib]

    def position(self, hold):
        return self.queue(hold.bib).index(hold) + 1

    def check_out(self, item, patron=2):
        item.change(borrower=patron, due=date.today() + timedelta(14))

    def renew(self, item):
        if item.renewals >= 2:
            raise Denied("Too many renewals")
        item.change(due=item.due + timedelta(21), renewals=item.renewals + 1)

    def place_hold(self, patron, bib, item, pickup):
        """As in the real systems, nothing stops a second hold on one title."""
        if len(self.holds_of(patron)) >= 3:
            raise Denied("Hold limit reached")
        number = next(self._ids)
        self.holds[number] = Request(number, patron, bib, item, pickup)
        return self.holds[number]
