"""The fourth step of a search: sending its request to Solr, as a rule once for the hits and every count."""

from typing import Any, NamedTuple

from discovery.search.facets.count_request import Json, replies_by_name
from discovery.search.facets.indexed_values import as_buckets
from discovery.search.remembered_counts import search_with_counts
from discovery.search.request import Request
from indexing.solr.client import live_index


class Answer(NamedTuple):
    total: int
    documents: list[dict[str, Any]]
    counts: dict[str, Json]
    """By the facet's name."""


def send(request: Request) -> Answer:
    recent = _recent_page(request)
    reply = search_with_counts({**request.works, **request.counts}, {} if recent else request.page)
    counts = replies_by_name(reply.get("facets", {}))
    for (name, level), part in request.word_searches.items():
        found = live_index().search({**request.works, **part, "rows": 0})
        counts[name] = counts.get(name, {}) | {level: as_buckets(found)}
    return Answer(reply["response"]["numFound"], recent or reply["response"]["docs"], counts)


def _recent_page(request: Request) -> list[dict[str, Any]]:
    if not request.recent_works:
        return []
    documents = live_index().search({**request.recent_works, **request.page})["response"]["docs"]
    return list(documents) if len(documents) == request.page["rows"] else []
