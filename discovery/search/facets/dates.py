"""Publication dates: a histogram, and five groups that follow the results."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from discovery.search.context import Context
from discovery.search.facets.kinds import Facet, FacetValue, Layout, Order
from indexing.documents.year_spans import GAP, LAST_YEAR, SPAN, STILL_APPEARING
from indexing.solr import fields
from indexing.solr.syntax import NOTHING

GROUPS = 5
MOST_BARS = 24
_BAR_WIDTHS = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500)
_STRAGGLERS = 0.02
"""So many of the oldest works may share the first bar, or one incunable would squash all the others."""
_PERIOD = re.compile(r"([0-9]{1,4})?(-)?((?<=-)[0-9]{1,4})?")


class Period(NamedTuple):
    """A range of years. Both are included, and either end may be open."""

    first: int | None
    last: int | None

    @classmethod
    def read(cls, value: str) -> "Period | None":
        """From "1998-2000", "1998", "-1997" or "2007-"."""
        if not (found := _PERIOD.fullmatch(value)) or not (found[1] or found[3]):
            return None
        first, last = (int(year) if year else None for year in (found[1], found[3] if found[2] else found[1]))
        return (
            cls(last, first) if first is not None and last is not None and first > last else cls(first, last)
        )

    @property
    def bounds(self) -> tuple[int, int]:
        return self.first or 0, LAST_YEAR if self.last is None else self.last

    @property
    def value(self) -> str:
        return "-".join("" if year is None else str(year) for year in dict.fromkeys(self))

    @property
    def label(self) -> str:
        if self.first is None:
            return _("Before %d") % (self.bounds[1] + 1)
        if self.last is None:
            return _("After %d") % (self.first - 1)
        if self.first == self.last:
            return str(self.first)
        return _("%(first)d to %(last)d") % {"first": self.first, "last": self.last}

    def query(self, this_year: int, field: str = fields.YEAR_SPANS) -> str:
        """Works with a span that starts by the period's end, and ends no sooner than its start."""
        first, last = self.bounds
        ended = f"<0000-{last:04}>{SPAN}<{first:04}-{LAST_YEAR}>"
        appearing = f"<{first if first > this_year else 0:04}-{last:04}>{SPAN}{STILL_APPEARING}"
        return f"{field}:/{ended}|{appearing}/"


class Bar(NamedTuple):
    first: int
    last: int
    count: int  # type: ignore[assignment]
    """The total with `year_from` and `year_to` set to its years."""
    height: int
    """From 0 to 100, for the tallest."""
    in_range: bool
    """It meets the years that the search is limited to, or there is no limit."""

    @property
    def label(self) -> str:
        return Period(self.first, self.last).label


@dataclass(frozen=True, kw_only=True)
class SpanFacet(Facet):
    """Its values are periods, which follow the spans of years that the results have in a field."""

    field: str
    order: Order = Order.LISTED

    def query(self, context: Context, value: str) -> str:
        period = Period.read(value)
        return period.query(context.today.year, self.field) if period else NOTHING

    def has_any_value(self, context: Context) -> str:
        return f"{self.field}:*"

    def describe(self, context: Context, value: str) -> FacetValue:
        period = Period.read(value)
        return FacetValue(period.value, period.label, 0) if period else super().describe(context, value)


@dataclass(frozen=True, kw_only=True)
class DateFacet(SpanFacet):
    """The years of publication, which also have a histogram, `year_from` and `year_to`."""

    field: str = fields.YEAR_SPANS
    layout: Layout = Layout.DATES


class Timeline:
    """The years of a search's results, from which the exact count of any period follows."""

    def __init__(self, buckets: Iterable[Mapping[str, Any]], this_year: int) -> None:
        self._this_year = this_year
        self._spans: list[tuple[int, int, int]] = []
        self._gaps: list[tuple[int, int, int]] = []
        for bucket in buckets:
            term = bucket["val"]
            first, kind, end = int(term[:4]), term[4], term[5:]
            last = max(first, this_year) if end == STILL_APPEARING else int(end)
            (self._gaps if kind == GAP else self._spans).append((first, last, bucket["count"]))

    def count(self, period: Period) -> int:
        """The works in a period. One with three spans in it has two gaps there, and so counts once."""
        start, end = period.bounds
        spans = sum(works for first, last, works in self._spans if first <= end and last >= start)
        return spans - sum(works for first, last, works in self._gaps if first >= start and last <= end)

    def groups(self, limit: Period) -> list[Period]:
        """Five periods, each with a fifth of the different dates. There are none for fewer than five."""
        start, end = limit.bounds
        dates = sorted({_rounded(first) for first, _last, _works in self._spans if start <= first <= end})
        if len(dates) < GROUPS:
            return []
        cuts = [dates[len(dates) * index // GROUPS] for index in range(1, GROUPS)]
        between = (Period(first, following - 1) for first, following in pairwise(cuts))
        return [Period(None, cuts[0] - 1), *between, Period(cuts[-1], None)]

    def periods(self) -> list[Period]:
        """The five groups or, with too few dates for those, the century, decade or year of each."""
        dates = sorted({_rounded(first) for first, _last, _works in self._spans})
        return self.groups(Period(None, None)) or [
            Period(each, each + _precision(each) - 1) for each in dates
        ]

    def bars(self, limit: Period) -> list[Bar]:
        if not self._spans:
            return []
        earliest = min(first for first, _last, _works in self._spans)
        latest = max(earliest, min(max(last for _first, last, _works in self._spans), self._this_year + 1))
        start = min(self._start_of_the_bulk(), latest)
        width = next(width for width in _BAR_WIDTHS if latest // width - start // width < MOST_BARS)
        edges = [earliest, *range((start // width + 1) * width, latest + 1, width), latest + 1]
        periods = [(first, following - 1) for first, following in pairwise(edges)]
        counts = [self.count(Period(*period)) for period in periods]
        (low, high), tallest = limit.bounds, max(counts)
        return [
            Bar(first, last, count, -(-100 * count // tallest), first <= high and last >= low)
            for (first, last), count in zip(periods, counts, strict=True)
        ]

    def _start_of_the_bulk(self) -> int:
        stragglers = _STRAGGLERS * sum(works for _first, _last, works in self._spans)
        for first, _last, works in sorted(self._spans):
            if (stragglers := stragglers - works) < 0:
                return first
        return 0


def _rounded(year: int) -> int:
    return year - year % _precision(year)


def _precision(year: int) -> int:
    """A century before 1900, and a decade before 1950."""
    return 100 if year < 1900 else 10 if year < 1950 else 1
