"""Counts each library's titles by format, audience and age. A month keeps the last count made in it."""

from dataclasses import replace

from django.db import transaction
from django.utils import translation

from admin_config.database.current import current_snapshot
from discovery.holdings.scopes import Scope, find_scope
from discovery.models import UsageTally
from discovery.search.context import Context
from discovery.search.facets.declared import facets_of
from discovery.search.facets.window import Window
from discovery.search.hit_counts import count_each
from discovery.search.pipeline import run_search
from discovery.search.state import SearchState
from indexing.solr import fields

Kind = UsageTally.Kind
AGES = {
    "This year or last": (None, 1),
    "2 to 4 years ago": (2, 4),
    "5 to 9 years ago": (5, 9),
    "10 to 19 years ago": (10, 19),
    "20 or more years ago": (20, None),
}
"""The fewest and the most years since the one that a result shows. A title with none is left out."""
_MOST_FORMATS = 200


def count_collections() -> None:
    snapshot = current_snapshot()
    for scope in filter(None, (find_scope(snapshot, code) for code in ("", *snapshot.libraries))):
        count_collection(scope)


def count_collection(scope: Scope) -> None:
    """Raises `SolrProblem` while Solr is away, and then leaves the last count."""
    state, context = SearchState(scope=scope.code), Context.for_today(scope)
    windows = {
        kind: replace(Window.usual(facets_of(scope)[kind]), limit=_MOST_FORMATS)
        for kind in (Kind.FORMAT.value, Kind.AUDIENCE.value)
    }
    with translation.override("en"):
        facets = run_search(scope.snapshot, state, windows, with_hits=False).facets
        figures = [(kind, str(each.label), each.count) for kind in windows for each in facets[kind].values]
    counts = count_each(context, state, [_of_age(context.today.year, *each) for each in AGES.values()])
    figures += [(Kind.AGE, label, count) for label, count in zip(AGES, counts, strict=True)]

    where = {"month": context.today.replace(day=1), "library": scope.code}
    with transaction.atomic():
        UsageTally.objects.filter(**where, kind__in=[*windows, Kind.AGE]).delete()
        rows = [UsageTally(**where, kind=kind, item=item[:200], count=n) for kind, item, n in figures if n]
        UsageTally.objects.bulk_create(rows, ignore_conflicts=True)


def _of_age(year: int, fewest: int | None, most: int | None) -> str:
    return f"{fields.YEAR}:[{year - most if most else '*'} TO {year - fewest if fewest else '*'}]"
