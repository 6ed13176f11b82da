"""Keeps the facet counts that were costly, for paging, sorting and whoever searches the same.

Counts follow from the request and the index alone, so they outlast any edit that leaves the request as it
was. Solr is still asked for the hits each time, so an outage is never hidden.
"""

import hashlib
import threading
from collections.abc import Mapping
from typing import Any

import msgspec
from cachetools import LRUCache

from indexing.models import IndexState
from indexing.solr.client import Reply, live_index

COSTLY_FROM_HITS = 2000
BROAD_FROM_HITS = 20_000
MOST_KEPT = 100
"""Of broad searches, and as many again of the others."""

_Key = tuple[str, bytes]


class _Memory:
    """Counts by request. Those of very many hits are kept apart, safe from a run of narrower searches."""

    def __init__(self) -> None:
        self.broad: LRUCache[_Key, Any] = LRUCache(MOST_KEPT)
        self.narrow: LRUCache[_Key, Any] = LRUCache(MOST_KEPT)
        self._lock = threading.Lock()

    def get(self, key: bytes, generation: str) -> Any:
        with self._lock:
            return (self.broad if (generation, key) in self.broad else self.narrow).get((generation, key))

    def keep(self, key: bytes, generation: str, facets: Any, hits: int) -> None:
        with self._lock:
            (self.broad if hits >= BROAD_FROM_HITS else self.narrow)[generation, key] = facets


_memory = _Memory()


def request_digest(params: Mapping[str, Any]) -> bytes:
    return hashlib.blake2b(msgspec.json.encode(params, order="sorted"), digest_size=16).digest()


def search_with_counts(params: Mapping[str, Any], page: Mapping[str, Any]) -> Reply:
    """Asks Solr, but not for counts that are known. `params` decide those, and `page` the hits."""
    key, generation = request_digest(params), IndexState.present_generation()
    request = {**params, "rows": 0, **page}
    if (counts := _memory.get(key, generation)) is not None:
        return live_index().search(request | {"json.facet": "{}"}) | {"facets": counts}
    reply = live_index().search(request)
    if (hits := reply["response"]["numFound"]) >= COSTLY_FROM_HITS and "facets" in reply:
        _memory.keep(key, generation, reply["facets"], hits)
    return reply
