"""Counts the hits of queries, without fetching any."""

from collections.abc import Mapping, Sequence
from typing import Any

from discovery.search.context import Context
from discovery.search.facets.filters import filter_queries
from discovery.search.state import SearchState
from indexing.solr.client import live_index
from indexing.solr.syntax import EVERYTHING, json_facets


def count_each(context: Context, state: SearchState, queries: Sequence[str]) -> list[int]:
    """The hits that each would have in place of the query of `state`. They were written in `context`."""
    if not queries:
        return []
    counts = {f"q{index}": {"type": "query", "q": query} for index, query in enumerate(queries)}
    request = context.request(q=EVERYTHING, fq=filter_queries(context, state), rows=0, **json_facets(counts))
    found = live_index().search(request)["facets"]
    return [found.get(name, {}).get("count", 0) for name in counts]


def count_in_scope(context: Context, params: Mapping[str, Any]) -> int:
    """The hits of the `q` among `params`, with no filter but the scope."""
    request = context.request(**params, fq=filter_queries(context, SearchState()), rows=0)
    return int(live_index().search(request)["response"]["numFound"])
