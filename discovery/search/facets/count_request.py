"""Builds Solr's request for facet counts. A count is what a click on that value returns."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from admin_config.snapshot.derived import built_once
from discovery.holdings.scopes import Scope
from discovery.search.context import Context
from discovery.search.facets.dates import DateFacet, SpanFacet
from discovery.search.facets.filters import COPIES_TAG, YEARS_TAG, facet_tag, has_wanted_copies, wanted_copies
from discovery.search.facets.indexed_values import terms_request
from discovery.search.facets.kinds import (
    ClassFacet,
    CopyFacet,
    Facet,
    Layout,
    ListedFacet,
    OptionsOf,
    TermFacet,
    possible_values,
)
from discovery.search.facets.window import Window
from discovery.search.state import SearchState
from indexing.solr import fields
from indexing.solr.syntax import all_of, join_of, standing_alone

Json = dict[str, Any]

_OWN, _SHARED = "f_", "copies_"


def facets_request(requests: Mapping[str, Json]) -> Json:
    """Solr's JSON facets. Those that count among the same copies go together, so it finds the copies once."""
    # A search with no hits still needs the counts of the values that lead out of it.
    whole: Json = {"processEmpty": True}
    domains: list[Json] = []
    for name, request in requests.items():
        if "blockChildren" not in (domain := request.get("domain", {})):
            whole[_OWN + name] = request
            continue
        if domain not in domains:
            domains.append(domain)
        shared = whole.setdefault(f"{_SHARED}{domains.index(domain)}", _within(domain, {}))
        shared["facet"][_OWN + name] = _within({}, request["facet"])
    return whole


def replies_by_name(reply: Mapping[str, Any]) -> dict[str, Json]:
    parts = [reply, *(each for key, each in reply.items() if key.startswith(_SHARED))]
    return {
        key.removeprefix(_OWN): each for part in parts for key, each in part.items() if key.startswith(_OWN)
    }


def facet_request(context: Context, state: SearchState, facet: Facet, window: Window) -> Json:
    """One entry of Solr's JSON facets."""
    if isinstance(facet, CopyFacet):
        return _copy_request(context, state, facet)
    counts = {key: _count(query) for key, query in _queries(context, state, facet).items()}
    ignored = [] if facet.narrows else [facet_tag(facet)]
    if isinstance(facet, TermFacet):
        for key, level in levels_of(state, facet, window).items():
            if request := terms_request(facet, level):
                counts[key] = request
        if facet.layout is Layout.OFFERS:
            # Few works have a value, if any, and a cached filter spares Solr a look at all the others.
            return _within({"filter": facet.has_any_value(context)}, counts)
    elif isinstance(facet, ClassFacet | SpanFacet):
        counts["terms"] = _every_term(facet.field)
        if isinstance(facet, DateFacet) and _limits_years(state, facet):
            # A bar replaces the range of years, but leaves the chosen groups.
            bars = _within({"excludeTags": YEARS_TAG}, {"terms": _every_term(fields.YEAR_SPANS)})
            groups = _within({"excludeTags": ignored} if ignored else {}, counts)
            return _within({}, {"bars": bars, "groups": groups}) | {"processEmpty": True}
    return _within({"excludeTags": ignored} if ignored else {}, counts)


def _copy_request(context: Context, state: SearchState, facet: CopyFacet) -> Json:
    others = state if facet.narrows else state.unchosen(facet.name)
    wanted = wanted_copies(context, others)
    # To leave a filter out, Solr runs the whole search again.
    domain: Json = {"excludeTags": COPIES_TAG} if state.chosen_in(facet.name) else {}
    if not context.scope.place and wanted == [all_of(context.scope.copies)]:
        # Most searches share these joins, so Solr has them cached and need not visit a single copy.
        return _within(domain, _joins(context.scope, facet.options))
    if len(wanted) == 1 and not others.chosen_in(facet.name):
        domain |= {"blockChildren": fields.IS_WORK, "filter": wanted}
        return _within(domain, _counts_among_copies(context.scope, facet.options))
    # Several copies are involved, which only joins can count.
    counts = {
        key: _count(has_wanted_copies(context, others.choose(facet.name, value)))
        for key, value in keyed_values(context, state, facet).items()
    }
    return _within(domain, counts)


@built_once
def _joins(scope: Scope, options: OptionsOf) -> Json:
    return {key: _count(join_of(scope.copies, query)) for key, query in _copy_queries(scope, options).items()}


@built_once
def _counts_among_copies(scope: Scope, options: OptionsOf) -> Json:
    """Counts works by going back up from copies, which in a large index is far quicker than `uniqueBlock`."""
    works = _within({}, {"works": _within({"blockParent": fields.IS_WORK}, {})})
    return {key: works | {"q": standing_alone(query)} for key, query in _copy_queries(scope, options).items()}


def _copy_queries(scope: Scope, options: OptionsOf) -> dict[str, str]:
    context, every = Context.for_today(scope), options(scope.snapshot)
    return {key: every[value].written_in(context) for key, value in _keyed_options(scope, options).items()}


def _within(domain: Json, counts: Json) -> Json:
    return {"type": "query", "facet": counts} | ({"domain": domain} if domain else {})


def _count(query: str) -> Json:
    return {"query": query}


def _every_term(name: str) -> Json:
    """Asks for all the terms of a field, which must be few however large the catalogue."""
    return {"type": "terms", "field": name, "limit": -1, "sort": "index"}


def _limits_years(state: SearchState, facet: DateFacet) -> bool:
    return state.has_years or bool(state.chosen_in(facet.name))


def opened_values(state: SearchState, facet: Facet) -> list[str]:
    """The chosen values, and those that lead to them in a tree."""
    lines = (step for value in state.chosen_in(facet.name) for step in (*facet.ancestors(value), value))
    return list(dict.fromkeys(lines))


def levels_of(state: SearchState, facet: Facet, window: Window) -> dict[str, Window]:
    opened = opened_values(state, facet) if window.with_chosen and facet.layout is Layout.TREE else []
    return {"terms": window} | {f"t{index}": replace(window, under=each) for index, each in enumerate(opened)}


def keyed_values(context: Context, state: SearchState, facet: Facet) -> dict[str, str]:
    """The values that are counted one by one."""
    if isinstance(facet, ListedFacet):
        return _keyed_options(context.scope, facet.options)
    return _keyed(opened_values(state, facet))


@built_once
def _keyed_options(scope: Scope, options: OptionsOf) -> dict[str, str]:
    """The values by their keys in a request, which stay the same when a library's name changes."""
    every, values = options(scope.snapshot), possible_values(scope, options)
    return _keyed(sorted(values) if any(every[value].library for value in values) else values)


def _keyed(values: Iterable[str]) -> dict[str, str]:
    return {f"v{index}": value for index, value in enumerate(values)}


def _queries(context: Context, state: SearchState, facet: Facet) -> dict[str, str]:
    return {key: facet.query(context, value) for key, value in keyed_values(context, state, facet).items()}
