"""Counts many queries in one request."""

from collections.abc import Sequence

import msgspec

from discovery.search.context import Context
from discovery.search.filters import filter_queries
from discovery.search.state import SearchState
from indexing.solr.client import live_index
from indexing.solr.syntax import EVERYTHING


def tally(context: Context, state: SearchState, queries: Sequence[str]) -> list[int]:
    """The hits that each would have in place of the query of `state`. None may refer to a parameter."""
    if not queries:
        return []
    context = Context(context.scope, context.today)
    counts = {f"q{index}": {"type": "query", "q": query} for index, query in enumerate(queries)}
    context.params.update(q=EVERYTHING, fq=filter_queries(context, state), rows=0)
    context.params["json.facet"] = msgspec.json.encode(counts).decode()
    found = live_index().search(context.params)["facets"]
    return [found.get(name, {}).get("count", 0) for name in counts]
