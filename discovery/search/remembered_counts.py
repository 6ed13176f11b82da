"""Keeps the facet counts that were costly, for paging, sorting and whoever searches the same.

Solr is still asked for the hits each time, so an outage is never hidden.
"""

import hashlib
import threading
from typing import Any, NamedTuple

import msgspec

from indexing.models import IndexState
from indexing.solr.client import Reply, live_index
from indexing.solr.syntax import Params

COSTLY_FROM_HITS = 2000
MOST_KEPT = 200


class _Counts(NamedTuple):
    generation: str
    facets: Any
    worth: int


class _Memory:
    """Counts over many hits outlast those over few, but in the end any that go unused make way."""

    def __init__(self) -> None:
        self._kept: dict[bytes, _Counts] = {}
        self._last_dropped = 0
        self._lock = threading.Lock()

    def get(self, key: bytes, generation: str) -> Any:
        counts = self._kept.get(key)
        return counts.facets if counts and counts.generation == generation else None

    def keep(self, key: bytes, generation: str, facets: Any, hits: int) -> None:
        with self._lock:
            if key not in self._kept and len(self._kept) >= MOST_KEPT:
                self._drop_one(generation)
            self._kept[key] = _Counts(generation, facets, worth=self._last_dropped + hits)

    def _drop_one(self, generation: str) -> None:
        if outdated := next((key for key, each in self._kept.items() if each.generation != generation), None):
            del self._kept[outdated]
        else:
            least = min(self._kept, key=lambda key: self._kept[key].worth)
            self._last_dropped = self._kept.pop(least).worth


_memory = _Memory()


def search_with_counts(params: Params, of_hits: dict[str, Any], valid_for: str = "") -> Reply:
    """`params` decide the counts, and `of_hits` page and sort. `valid_for` names the settings and the day."""
    key = hashlib.blake2b(msgspec.json.encode(params), digest_size=16).digest()
    generation = f"{IndexState.present_generation()} {valid_for}"
    reply: Reply
    if (counts := _memory.get(key, generation)) is not None:
        reply = live_index().search({**params, **of_hits, "json.facet": "{}"}) | {"facets": counts}
    else:
        reply = live_index().search(params | of_hits)
    if (hits := reply["response"]["numFound"]) >= COSTLY_FROM_HITS:
        _memory.keep(key, generation, reply.get("facets", {}), hits)
    return reply
