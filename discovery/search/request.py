"""The third step of a search: building what Solr is asked. Each part is built by itself, and returned."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from discovery.search.candidates import Candidates
from discovery.search.date_added import added_within
from discovery.search.facets.count_request import facet_request, facets_request, levels_of
from discovery.search.facets.declared import facets_of
from discovery.search.facets.filters import filter_queries, wanted_copies
from discovery.search.facets.indexed_values import words_request
from discovery.search.facets.window import Window
from discovery.search.reading import Search
from discovery.search.sorting import NEWEST, sort_clause
from indexing.solr import fields
from indexing.solr.syntax import any_of, cached, json_facets

Part = Mapping[str, Any]
"""Some of Solr's parameters, with those that they refer to."""

_RECENT_DAYS = 30
_DEEPEST_RECENT = 1000


class Request(NamedTuple):
    works: Part
    """Which works are hits: the candidates and the filters."""
    counts: Part
    page: Part
    """The order and the rows. Empty where only counts are wanted."""
    recent_works: Part
    """Stands in for `works` if it fills the page, which spares Solr working out the age of all the others."""
    word_searches: Mapping[tuple[str, str], Part]
    """For facet values that have certain words, each a request of its own. By facet and level."""


def build_request(
    search: Search, candidates: Candidates, windows: Mapping[str, Window], *, with_hits: bool = True
) -> Request:
    """Everything that a search asks of Solr. `windows` names the facets to count."""
    return Request(
        works={**candidates.params, **filters(search)},
        counts=counts(search, windows),
        page=page(search) if with_hits else {},
        recent_works=recent_works(search) if with_hits else {},
        word_searches=word_searches(search, windows),
    )


def filters(search: Search) -> Part:
    context = search.new_context()
    return context.request(fq=filter_queries(context, search.state))


def counts(search: Search, windows: Mapping[str, Window]) -> Part:
    context, facets = search.new_context(), facets_of(search.scope)
    requests = {name: facet_request(context, search.state, facets[name], windows[name]) for name in windows}
    return context.request(**json_facets(facets_request(requests))) if requests else {}


def page(search: Search) -> Part:
    context, state = search.new_context(), search.state
    return context.request(
        sort=sort_clause(context, state.sort, any_of(wanted_copies(context, state))),
        start=(state.page - 1) * state.per_page,
        rows=state.per_page,
        fl=f"{fields.ID},{fields.SUMMARY}",
    )


def recent_works(search: Search) -> Part:
    context, state = search.new_context(), search.state
    if state.sort != NEWEST or state.query or state.page * state.per_page > _DEEPEST_RECENT:
        return {}
    return context.request(q=cached(added_within(context, _RECENT_DAYS)), **filters(search))


def word_searches(search: Search, windows: Mapping[str, Window]) -> dict[tuple[str, str], Part]:
    facets = facets_of(search.scope)
    return {
        (name, key): part
        for name, window in windows.items()
        if window.containing
        for key, level in levels_of(search.state, facets[name], window).items()
        if (part := words_request(facets[name], level))
    }
