"""Reads the reports' figures, for charts and for a spreadsheet."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Q, QuerySet, Sum

from admin_config.models.searching import facet_labels
from admin_config.snapshot import Snapshot
from discovery.models import SearchTally, UsageTally
from discovery.staff.reports.collection import AGES

Kind = UsageTally.Kind
OVER_TIME = (Kind.SEARCHES, Kind.NO_HITS, Kind.WORKS, Kind.HOLDS)
OF_COLLECTION = (Kind.FORMAT, Kind.AUDIENCE, Kind.AGE)
MONTHS_CHARTED = 12
MOST_BARS = 12


class Bar(NamedTuple):
    label: str | date
    number: int
    percent: int
    """Of the longest bar."""


class Chart(NamedTuple):
    title: str
    bars: list[Bar]


def _chart(kind: Kind, numbers: Mapping[str, int] | Mapping[date, int]) -> Chart:
    most = max(numbers.values(), default=0) or 1
    return Chart(str(kind.label), [Bar(key, n, -(-100 * n // most)) for key, n in numbers.items()])


def tallies_of(library: str) -> QuerySet[UsageTally]:
    """The catalogue's use is the sum of every library's, but its collection is not: they share titles."""
    return UsageTally.objects.filter(
        Q(library=library) if library else Q(library="") | ~Q(kind__in=OF_COLLECTION)
    )


def months_up_to(month: date) -> list[date]:
    months = [month]
    while len(months) < MONTHS_CHARTED:
        months.insert(0, (months[0] - timedelta(1)).replace(day=1))
    return months


def charts_over_time(library: str, month: date) -> list[Chart]:
    months = months_up_to(month)
    rows = tallies_of(library).filter(month__in=months, kind__in=OVER_TIME).values_list("kind", "month")
    sums = {(kind, when): total for kind, when, total in rows.annotate(total=Sum("count"))}
    return [_chart(kind, {each: sums.get((kind, each), 0) for each in months}) for kind in OVER_TIME]


def charts_of_month(library: str, month: date) -> list[Chart]:
    charts = []
    for kind in (Kind.FACET, *OF_COLLECTION):
        numbers: Counter[str] = Counter()
        for item, count in tallies_of(library).filter(month=month, kind=kind).values_list("item", "count"):
            numbers[_named(kind, item)] += count
        by_age = {age: numbers[age] for age in AGES if numbers}
        charts.append(_chart(kind, by_age if kind == Kind.AGE else dict(numbers.most_common(MOST_BARS))))
    return charts


def _named(kind: str, item: str) -> str:
    return facet_labels().get(item, item) if kind == Kind.FACET else item


def words_in_vain(library: str, snapshot: Snapshot) -> list[tuple[str, int]]:
    """The commonest searches that found nothing, for as long as the search log keeps words."""
    tallies = SearchTally.objects.filter(without_hits__gt=0)
    if library:
        places = {library, *(code for code, each in snapshot.locations.items() if each.library == library)}
        portals = (code for code, each in snapshot.portals.items() if each.scope in places)
        tallies = tallies.filter(scope__in=[*places, *portals])
    counted = tallies.values_list("query").annotate(times=Sum("without_hits"))
    return list(counted.order_by("-times", "query")[:MOST_BARS])


def spreadsheet_rows(library: str, snapshot: Snapshot) -> Iterator[tuple[str, str, str, str, int]]:
    """Every month of one library, or of each."""
    tallies = UsageTally.objects.filter(library=library) if library else UsageTally.objects.all()
    for each in tallies.order_by("month", "library", "kind", "-count", "item"):
        known = snapshot.libraries.get(each.library)
        name = known.name if known else each.library or "Whole catalogue"
        yield f"{each.month:%Y-%m}", name, each.get_kind_display(), _named(each.kind, each.item), each.count
