"""Reads Solr's counts back, as the values of a facet."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from discovery.search.context import Context
from discovery.search.facets.count_request import Json, facet_request, keyed_values, levels_of, opened_values
from discovery.search.facets.dates import Bar, DateFacet, Period, SpanFacet, Timeline
from discovery.search.facets.indexed_values import read_terms
from discovery.search.facets.kinds import (
    ClassFacet,
    Facet,
    FacetValue,
    TermFacet,
)
from discovery.search.facets.window import Level, Window
from discovery.search.state import SearchState

__all__ = ["CountedFacet", "Window", "facet_request", "read_counts"]


@dataclass(frozen=True)
class CountedFacet:
    facet: Facet
    values: list[FacetValue]
    has_more: bool
    bars: list[Bar] = field(default_factory=list)
    """The histogram of the date facet, from the earliest year to the latest."""

    @property
    def own(self) -> list[FacetValue]:
        """With `others`, the two halves of a facet whose order puts the patron's own library first."""
        return [each for each in self.values if each.own]

    @property
    def others(self) -> list[FacetValue]:
        return [each for each in self.values if not each.own]

    @property
    def is_split(self) -> bool:
        return self.facet.order.own_first and bool(self.own and self.others)


def read_counts(
    context: Context, state: SearchState, facet: Facet, window: Window, reply: Mapping[str, Any]
) -> CountedFacet:
    counted = reply.get("groups", reply)
    counts = _known_counts(context, state, facet, counted)
    levels = {
        level.under: read_terms(context, facet, level, counted.get(key, {}))
        if isinstance(facet, TermFacet)
        else _level_among(counts, context, facet, level)
        for key, level in levels_of(state, facet, window).items()
    }
    chosen, opened = state.chosen_in(facet.name), opened_values(state, facet) if window.with_chosen else []

    def branch(parent: str) -> list[FacetValue]:
        found = {each.value: each for each in levels[parent].values}
        for value in opened:
            if value not in found and facet.parent(value) == parent:
                found[value] = facet.describe(context, value).counted(counts.get(value, 0))
        for value in found.keys() & chosen:
            found[value] = found[value]._replace(selected=True)
        for value in found.keys() & levels.keys():
            children = tuple(branch(value))
            found[value] = found[value]._replace(children=children, has_more_children=levels[value].has_more)
        return list(found.values())

    bars = []
    if isinstance(facet, DateFacet):
        bars = _timeline(context, reply.get("bars", reply)).bars(Period(state.year_from, state.year_to))
    return CountedFacet(facet, branch(window.under), levels[window.under].has_more, bars)


def _known_counts(
    context: Context, state: SearchState, facet: Facet, reply: Mapping[str, Any]
) -> dict[str, int]:
    """The count of each value. Of a `TermFacet`, only the opened values are here."""
    counts = {}
    if isinstance(facet, ClassFacet):
        counts = {each["val"]: each["count"] for each in _buckets(reply) if facet.caption(each["val"])}
    elif isinstance(facet, DateFacet):
        timeline = _timeline(context, reply)
        groups = timeline.groups(Period(state.year_from, state.year_to))
        counts = {group.value: timeline.count(group) for group in groups}
    elif isinstance(facet, SpanFacet):
        timeline = _timeline(context, reply)
        counts = {period.value: timeline.count(period) for period in timeline.periods()}
    for key, value in keyed_values(context, state, facet).items():
        found = reply.get(key, {})
        counts[value] = found.get("works", found).get("count", 0)
    for value in state.excluded_in(facet.name):
        counts.pop(value, None)
    return counts


def _level_among(counts: Mapping[str, int], context: Context, facet: Facet, window: Window) -> Level:
    at_any_depth = bool(window.words) and not window.under
    wanted = {
        value: count
        for value, count in counts.items()
        if count and (at_any_depth or facet.parent(value) == window.under)
    }
    return window.onto(facet.describe_all(context, wanted))


def _buckets(reply: Mapping[str, Any]) -> list[Json]:
    return list(reply.get("terms", {}).get("buckets", ()))


def _timeline(context: Context, reply: Mapping[str, Any]) -> Timeline:
    return Timeline(_buckets(reply), context.today.year)
