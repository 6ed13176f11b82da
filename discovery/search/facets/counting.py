"""Asks Solr for facet counts, and reads them back. A count is what a click on that value returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from discovery.search.context import Context
from discovery.search.facets.kinds import CopyFacet, Facet, FacetValue, ListedFacet, Order, TermFacet
from discovery.search.filters import COPIES_TAG, facet_tag, has_wanted_copies, wanted_copies
from discovery.search.state import SearchState
from indexing.folding import filing_key, fold
from indexing.solr import fields
from indexing.solr.syntax import NOTHING

Json = dict[str, Any]
_WORKS = f"uniqueBlock({{!v={fields.IS_WORK}}})"


@dataclass(frozen=True)
class Window:
    """Which of a facet's values are wanted."""

    limit: int | None
    order: Order
    offset: int = 0
    containing: str = ""
    with_chosen: bool = False
    """Chosen values are added even when they fall outside."""

    @classmethod
    def usual(cls, facet: Facet) -> "Window":
        return cls(facet.limit, facet.order, with_chosen=True)


@dataclass(frozen=True)
class CountedFacet:
    facet: Facet
    values: list[FacetValue]
    has_more: bool


def facet_request(context: Context, state: SearchState, facet: Facet, window: Window) -> Json:
    """One entry of Solr's JSON facets."""
    if isinstance(facet, CopyFacet):
        return _copy_request(context, state, facet)
    counts = {key: _count(query) for key, query in _queries(context, state, facet).items()}
    if isinstance(facet, TermFacet):
        # Solr orders terms by their bytes, and matches them only by their start.
        everything = window.order is not Order.COUNT or window.containing or window.limit is None
        limit = -1 if everything else window.offset + (window.limit or 0) + 1
        counts["terms"] = {"type": "terms", "field": facet.field, "limit": limit, "refine": True}
    return _within({} if facet.narrows else {"excludeTags": facet_tag(facet)}, counts)


def _copy_request(context: Context, state: SearchState, facet: CopyFacet) -> Json:
    others = state if facet.narrows else state.unchosen(facet.name)
    wanted = wanted_copies(context, others)
    if len(wanted) == 1 and not others.chosen_in(facet.name):
        counts = {key: _count(query, works=_WORKS) for key, query in _queries(context, state, facet).items()}
        return _within({"excludeTags": COPIES_TAG, "blockChildren": fields.IS_WORK, "filter": wanted}, counts)
    # Several copies are involved, which only joins can count.
    counts = {
        key: _count(has_wanted_copies(context, others.choose(facet.name, value)))
        for key, value in _keyed_values(context, state, facet).items()
    }
    return _within({"excludeTags": COPIES_TAG}, counts)


def _within(domain: Json, counts: Json) -> Json:
    return {"type": "query", "q": "*:*", "facet": counts} | ({"domain": domain} if domain else {})


def _count(query: str, **statistics: str) -> Json:
    return {"type": "query", "q": query, "facet": statistics}


def _keyed_values(context: Context, state: SearchState, facet: Facet) -> dict[str, str]:
    """The values that are counted one by one."""
    if isinstance(facet, ListedFacet):
        values = [value for value, option in facet.options(context).items() if option.query != NOTHING]
    else:
        values = state.chosen_in(facet.name)
    return {f"v{index}": value for index, value in enumerate(values)}


def _queries(context: Context, state: SearchState, facet: Facet) -> dict[str, str]:
    return {key: facet.query(context, value) for key, value in _keyed_values(context, state, facet).items()}


def read_counts(
    context: Context, state: SearchState, facet: Facet, window: Window, reply: Mapping[str, Any]
) -> CountedFacet:
    counts = {bucket["val"]: bucket["count"] for bucket in reply.get("terms", {}).get("buckets", ())}
    for key, value in _keyed_values(context, state, facet).items():
        found = reply.get(key, {})
        counts[value] = found.get("works", found.get("count", 0))
    chosen, excluded = state.chosen_in(facet.name), state.excluded_in(facet.name)

    def described(value: str) -> FacetValue:
        return facet.describe(context, value)._replace(count=counts.get(value, 0), selected=value in chosen)

    values = [described(value) for value, count in counts.items() if count and value not in excluded]
    if wanted := fold(window.containing):
        values = [each for each in values if wanted in fold(each.label)]
    if window.order is Order.COUNT:
        values.sort(key=lambda each: (-each.count, each.label))
    elif window.order is Order.LABEL:
        values.sort(key=lambda each: (filing_key(each.label), each.value))
    end = len(values) if window.limit is None else window.offset + window.limit
    shown = values[window.offset : end]
    if window.with_chosen:
        shown += [described(value) for value in chosen if all(each.value != value for each in shown)]
    return CountedFacet(facet, shown, has_more=len(values) > end)
