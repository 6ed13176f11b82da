"""Random consortia on real Solr, against answers worked out by brute force from the same made-up facts."""

import random
from dataclasses import dataclass
from fnmatch import fnmatch

import pytest
import tomli_w

from tests.catalogue import book, item, large_print

LIBRARY_OF = {"main": "north", "hill": "north", "quay": "south", "dock": "south", "farm": "west"}
LIBRARIES = ["north", "south", "west"]
PREFIXES = ["aa", "bb", "cc", "dd", "ee", "ff"]
STATUS_CODES = ["-", "o", "q", "w", "x"]
STATUSES = ["available", "library_use", "unavailable", "on_order", "hidden"]
AGES = [None, -2, 0, 1, 2, 7, 8, 30, 31, 60, 61, 90, 91, 180, 181, 365, 366, 900]
WINDOWS = {"day": 1, "week": 7, "month": 30, "2_months": 60, "quarter": 90, "six_months": 180, "year": 365}
SUBJECTS = ["Bees", "Otters", "Rivers"]
FORMATS = {
    "Book": book,
    "LargePrint": large_print,
    "Braille": lambda number, title, *lines: book(number, title, "300 ## $a2 volumes of braille", *lines),
}
COPY_FACETS = ("format", "library", "location", "availability")


@dataclass(frozen=True)
class Copy:
    title: str
    format: str
    location: str = ""
    status: str | None = None
    age: int | None = None


class Consortium:
    def __init__(self, chance):
        self.labels_used = set()
        self.chance, self.copies, self.records, self.subjects = chance, [], [], {}
        for title in (f"Title {n:02}" for n in range(40)):
            self.subjects[title] = set(chance.sample(SUBJECTS, chance.randint(0, 3)))
            for code in chance.sample(sorted(FORMATS), chance.randint(1, 2)):
                copies = [self._copy(title, code) for _ in range(chance.choice([0, 1, 1, 1, 2, 4]))]
                lines = [f"650 #0 $a{subject}" for subject in sorted(self.subjects[title])]
                lines += [item(copy.location, copy.status, copy.age) for copy in copies]
                self.records.append(FORMATS[code](f"{title} {code}", title, *lines))
                self.copies += copies or [Copy(title, code)]

    def _copy(self, title, code):
        pick = self.chance.choice
        return Copy(title, code, pick(PREFIXES) + pick("12"), pick(STATUS_CODES), pick(AGES))

    def new_settings(self):
        chance, codes = self.chance, [*LIBRARIES, *LIBRARY_OF]
        self.places = {
            code: {
                "code": code,
                "name": code.title(),
                "includes": chance.sample([other for other in codes if other != code], chance.randint(0, 2)),
                "count_included_in_date_added": chance.random() < 0.5,
                "include_on_order_in_date_added": chance.random() < 0.5,
            }
            for code in codes
        }
        for (code, library), prefix in zip(LIBRARY_OF.items(), chance.sample(PREFIXES, 5), strict=True):
            self.places[code] |= {"library": library, "item_locations": [prefix + chance.choice("**1")]}
        self.catalogue = {"include_on_order_in_date_added": chance.random() < 0.5}
        self.statuses = dict(zip(STATUS_CODES, chance.sample(STATUSES, 5), strict=True))
        self.labels = {code: chance.choice(["Print", "Touch"]) for code in FORMATS}
        self.labels_used.update(self.labels.values())
        return tomli_w.dumps(
            {
                "catalogue": self.catalogue,
                "libraries": [self.places[code] for code in LIBRARIES],
                "locations": [self.places[code] for code in LIBRARY_OF],
                "maps": {"status": self.statuses, "format": self.labels},
            }
        )

    def at_present(self, choices):
        """A label that all its formats have left stands for the only other."""
        in_use = set(self.labels.values())
        merged = dict.fromkeys(self.labels_used - in_use, min(in_use))
        return {facet: [merged.get(value, value) for value in values] for facet, values in choices.items()}

    def owner(self, copy):
        return next(
            (c for c in LIBRARY_OF if fnmatch(copy.location, self.places[c]["item_locations"][0])), None
        )

    def held(self, title, scope, *, for_dates=False):
        shown = [c for c in self.copies if c.title == title and self.statuses.get(c.status) != "hidden"]
        if not scope:
            return shown
        place = self.places[scope]
        places = {
            scope,
            *(() if for_dates and not place["count_included_in_date_added"] else place["includes"]),
        }
        return [c for c in shown if not c.location or {self.owner(c), LIBRARY_OF.get(self.owner(c))} & places]

    def value_of(self, copy, facet):
        on_shelf = self.statuses.get(copy.status) in ("available", "library_use")
        return {
            "format": self.labels[copy.format],
            "library": LIBRARY_OF.get(self.owner(copy)),
            "location": self.owner(copy),
            "availability": "available" if on_shelf else None,
        }[facet]

    def age_and_orders(self, title, scope):
        copies = self.held(title, scope, for_dates=True)
        ages = [max(copy.age or 0, 0) for copy in copies if self.statuses.get(copy.status) != "on_order"]
        return max(ages, default=None), len(ages) < len(copies)

    def orders_count(self, scope):
        return self.places.get(scope, self.catalogue)["include_on_order_in_date_added"]

    def added(self, title, scope):
        age, on_order = self.age_and_orders(title, scope)
        if age is None and on_order and self.orders_count(scope):
            age = 0
        windows = {value for value, days in WINDOWS.items() if age is not None and age <= days}
        return windows | ({"on_order"} if on_order else set())

    def newness(self, title, scope):
        age, on_order = self.age_and_orders(title, scope)
        if age is None:
            age = (-1 if self.orders_count(scope) else 9999) if on_order else 9998
        return age, title

    def answer(self, scope, choices):
        def fits(values, facet):
            wanted, unwanted = set(choices.get(facet, ())), set(choices.get(f"not_{facet}", ()))
            return not values & unwanted and (
                wanted <= values if facet == "subject" else not wanted or wanted & values
            )

        found = [
            title
            for title, subjects in self.subjects.items()
            if any(all(fits({self.value_of(c, f)}, f) for f in COPY_FACETS) for c in self.held(title, scope))
            and fits(subjects, "subject")
            and fits(self.added(title, scope), "added")
        ]
        return sorted(found, key=lambda title: self.newness(title, scope))


VALUES = {
    "format": ["Print", "Touch"],
    "library": LIBRARIES,
    "location": list(LIBRARY_OF),
    "availability": ["available"],
    "subject": SUBJECTS,
    "added": ["on_order", *WINDOWS],
}


def check_search(catalogue, consortium, chance):
    scope, choices = chance.choice(["", "", *consortium.places]), {}
    for facet in chance.sample(sorted(VALUES), chance.randint(0, 3)):
        values = chance.sample(VALUES[facet], min(chance.randint(1, 2), len(VALUES[facet])))
        if chance.random() < 0.25:
            choices[f"not_{facet}"] = [values.pop()]
        choices[facet] = values
    found = catalogue.search(scope=scope, sort="newest", per_page=100, **choices)
    meant = consortium.at_present(choices)
    expected = consortium.answer(scope, meant)
    assert (found["total"], [hit["title"] for hit in found["results"]]) == (len(expected), expected), (
        scope,
        choices,
    )
    # A short page may be filled from the last month's works alone.
    size, page = chance.randint(1, 4), chance.randint(1, 3)
    short = catalogue.titles(scope=scope, sort="newest", per_page=size, page=page, **choices)
    assert short == expected[(page - 1) * size : page * size], (scope, choices)
    for facet, values in VALUES.items():
        kept = choices.get(facet, []) if facet == "subject" else []
        counts = {value: len(consortium.answer(scope, meant | {facet: [*kept, value]})) for value in values}
        offered = {value["value"]: value["count"] for value in found["facets"][facet] if value["count"]}
        assert offered == {value: count for value, count in counts.items() if count}, (facet, scope, choices)


@pytest.mark.parametrize("seed", range(5))
def test_totals_counts_and_newest_first_before_and_after_a_change_of_settings(catalogue, seed):
    chance = random.Random(seed)
    consortium = Consortium(chance)
    catalogue.configure(consortium.new_settings())
    records = chance.sample(consortium.records, len(consortium.records))
    for some in (records[:1], records[1:2], records[2:30], records[30:]):
        catalogue.load(*some)
    for _change in range(3):
        for _search in range(12):
            check_search(catalogue, consortium, chance)
        catalogue.configure(consortium.new_settings())
