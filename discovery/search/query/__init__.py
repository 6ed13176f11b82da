"""From a patron's words to the scored query for works."""

from collections.abc import Callable

from discovery.search.context import Context
from discovery.search.query import ranking
from discovery.search.query.matching import matching
from discovery.search.query.parser import parse
from discovery.search.query.search_types import DEFAULT_FIELD, SEARCH_TYPES
from discovery.search.query.tree import Query
from indexing.solr.syntax import EVERYTHING, any_of, ranked

__all__ = ["DEFAULT_FIELD", "SEARCH_TYPES", "unranked_query", "works_query"]


def _by_its_terms(context: Context, query: Query) -> str:
    return matching(context.snapshot, query)


def _as_a_known_item(context: Context, query: Query) -> str:
    return any_of(ranking.known_items(query))


READINGS: tuple[Callable[[Context, Query], str], ...] = (_by_its_terms, _as_a_known_item, ranking.pinned_work)
"""The hits are those of all the readings, and a work's scores in them add up."""


def works_query(context: Context, text: str, search_type: str, *also: str) -> str:
    """The scored query for a text, with the hits of `also`. Raises `QueryTooComplex`."""
    if not text:
        return EVERYTHING
    query = parse(text, search_type)
    bonuses = [*ranking.text_bonuses(query), ranking.popularity_bonus(context, query)]
    found = any_of([unranked_query(context, text, search_type), *also])
    return ranked(found, [*bonuses, *ranking.copy_bonuses(context)])


def unranked_query(context: Context, text: str, search_type: str) -> str:
    """The same works, for when they are only counted."""
    query = parse(text, search_type)
    return any_of(reading(context, query) for reading in READINGS)


def unpinned_query(context: Context, query: Query) -> str:
    return any_of(reading(context, query) for reading in READINGS if reading is not ranking.pinned_work)
