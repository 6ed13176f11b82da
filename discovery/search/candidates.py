"""The second step of a search: choosing the works that its filters then narrow.

Candidates depend on the query and the scope, never on a filter. Otherwise a facet's count would differ
from what a click on it returns.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from discovery.search.context import Context
from discovery.search.descriptions import closest_query
from discovery.search.hit_counts import count_in_scope
from discovery.search.query import unpinned_query, works_query
from discovery.search.query.loosening import can_loosen
from discovery.search.query.ranking import pinned_work
from discovery.search.query.tree import Query
from discovery.search.reading import Search
from indexing.solr.syntax import NOTHING, any_of


class Candidates(NamedTuple):
    params: Mapping[str, Any]
    """Solr's scored `q`, with whatever it refers to."""
    are_exact: bool


class Fallback(NamedTuple):
    """A way of finding works for a query that has found none in the scope."""

    applies_to: Callable[[Query], bool]
    write_query: Callable[[Context, Query], str]

    def candidates(self, search: Search) -> Candidates:
        context = search.new_context()
        found = any_of([self.write_query(context, search.gist), pinned_work(context, search.query)])
        return Candidates(context.request(q=found), are_exact=False)


FALLBACKS = (Fallback(can_loosen, closest_query),)
"""Tried in this order, until one finds something."""


def exact_candidates(search: Search) -> Candidates:
    """The works that any of the query's readings finds."""
    context, state = search.new_context(), search.state
    as_request = [search.understanding.query(context)] if search.understanding else []
    query = works_query(context, state.query, state.field, *as_request)
    return Candidates(context.request(q=query), are_exact=True)


def finds_only_a_pin(search: Search) -> bool:
    """Whether a work is pinned to words that find nothing else. The closest matches should then follow it."""
    context = search.new_context()
    if pinned_work(context, search.query) == NOTHING:
        return False
    has_fitting_works = bool(search.understanding and search.understanding.hits)
    return not has_fitting_works and not count_in_scope(context, {"q": unpinned_query(context, search.query)})
