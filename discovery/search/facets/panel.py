"""Which facets a results page shows, and which it only offers."""

from collections.abc import Mapping
from datetime import date
from functools import lru_cache

import msgspec

from discovery.search.context import Context
from discovery.search.facets.counting import CountedFacet
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import Facet, Showing
from discovery.search.scopes import Scope
from indexing.models import IndexState
from indexing.solr.client import live_index


def shown_facets(counted: Mapping[str, CountedFacet]) -> list[CountedFacet]:
    """Those of a search's facets that have something to show, in the library's order."""
    return [
        each
        for each in counted.values()
        if (each.values or each.bars) and each.facet.showing is not Showing.HIDDEN
    ]


def facets_on_request(scope: Scope, counted: Mapping[str, CountedFacet]) -> list[Facet]:
    """Those that the search did not count, and that some work in the scope has a value for."""
    generation = IndexState.present_generation()
    return [
        facet
        for facet in _with_values(scope, scope.snapshot.today(), generation)
        if facet.name not in counted
    ]


@lru_cache(maxsize=128)
def _with_values(scope: Scope, today: date, _generation: str) -> list[Facet]:
    context = Context(scope, today)
    facets = [facet for facet in facets_of(scope).values() if facet.showing is Showing.ON_REQUEST]
    counts = {f"f_{facet.name}": {"type": "query", "q": facet.has_any_value(context)} for facet in facets}
    context.params.update(q=context.params.has_copy(scope.copies), rows=0)
    context.params["json.facet"] = msgspec.json.encode(counts).decode()
    found = live_index().search(context.params).get("facets", {})
    return [facet for facet in facets if found.get(f"f_{facet.name}", {}).get("count")]
