"""Which facets a results page shows, and which it only offers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from admin_config.snapshot.derived import built_once
from discovery.holdings.scopes import Scope
from discovery.search.context import Context
from discovery.search.facets.collections import BY_MARK, MARKS
from discovery.search.facets.counts import CountedFacet
from discovery.search.facets.declared import facets_of
from discovery.search.facets.filters import works_in_scope
from discovery.search.facets.kinds import Facet, Layout, Showing
from discovery.search.remembered_counts import request_digest
from indexing.documents.collection_fields import PICTURE_MARK
from indexing.models import IndexState
from indexing.solr.client import live_index
from indexing.solr.syntax import json_facets

_COMMON = 0.2
"""With a value for this share of the results, a facet is offered in plain view."""


class Offer(NamedTuple):
    facets: list[Facet]
    is_common: bool


def shown_facets(counted: Mapping[str, CountedFacet]) -> list[CountedFacet]:
    """Those of a search's facets that have something to show, in the library's order."""
    return [
        each
        for each in counted.values()
        if (each.values or each.bars)
        and each.facet.showing is not Showing.HIDDEN
        and each.facet.layout is not Layout.OFFERS
    ]


def marked_facets(scope: Scope, counted: Mapping[str, CountedFacet], total: int) -> Offer:
    """The facets that the search did not count, and that some result has a value for."""
    works = {BY_MARK[mark].name: count for mark, count in _marks(counted).items() if mark in BY_MARK}
    facets = [
        facet
        for name, facet in (facets_of(scope).items() if works else ())
        if name in works and name not in counted and facet.showing is Showing.WHEN_MARKED
    ]
    return Offer(facets, any(works[facet.name] >= _COMMON * total for facet in facets))


def has_pictures(counted: Mapping[str, CountedFacet]) -> bool:
    return PICTURE_MARK in _marks(counted)


def _marks(counted: Mapping[str, CountedFacet]) -> dict[str, int]:
    return (
        {each.value: each.count for each in counted[MARKS].values if each.count} if MARKS in counted else {}
    )


def facets_on_request(scope: Scope, counted: Mapping[str, CountedFacet]) -> list[Facet]:
    """The facets that the search did not count, and that some work in the scope has a value for."""
    question = presence_question(scope, scope.snapshot.today())
    present = _present(question, IndexState.present_generation())
    return [facet for name, facet in facets_of(scope).items() if name in present and name not in counted]


@dataclass(frozen=True)
class PresenceQuestion:
    """Asks which facets have a value. Two that ask the same are equal, whichever settings they come from."""

    digest: bytes
    params: Mapping[str, Any] = field(compare=False)


@built_once
def presence_question(scope: Scope, today: date) -> PresenceQuestion:
    context = Context(scope, today)
    facets = [facet for facet in facets_of(scope).values() if facet.showing is Showing.ON_REQUEST]
    counts = {f"f_{facet.name}": {"type": "query", "q": facet.has_any_value(context)} for facet in facets}
    params = context.request(q=works_in_scope(context), rows=0, **json_facets(counts))
    return PresenceQuestion(request_digest(params), params)


@lru_cache(maxsize=128)
def _present(question: PresenceQuestion, _generation: str) -> set[str]:
    found = live_index().search(question.params).get("facets", {})
    return {key.removeprefix("f_") for key, each in found.items() if key.startswith("f_") and each["count"]}
