"""Keeps the facet counts that were costly, for paging, sorting and whoever searches the same.

Solr is still asked for the hits each time, so an outage is never hidden.
"""

import hashlib
import threading
from collections import OrderedDict
from typing import Any

import msgspec

from indexing.models import IndexState
from indexing.solr.client import Reply, live_index
from indexing.solr.syntax import Params

COSTLY_FROM_HITS = 2000
MOST_KEPT = 200

_kept: OrderedDict[bytes, tuple[str, Any]] = OrderedDict()
_lock = threading.Lock()


def search_with_counts(params: Params, of_hits: dict[str, Any]) -> Reply:
    """`params` decide the counts, and hold the settings and the day. `of_hits` page and sort."""
    key = hashlib.blake2b(msgspec.json.encode(params), digest_size=16).digest()
    generation = IndexState.present_generation()
    with _lock:
        counted_in, counts = _kept.get(key, (None, None))
    reply: Reply
    if counted_in == generation:
        reply = live_index().search({**params, **of_hits, "json.facet": "{}"}) | {"facets": counts}
    else:
        reply = live_index().search(params | of_hits)
    if reply["response"]["numFound"] >= COSTLY_FROM_HITS:
        with _lock:
            _kept[key] = generation, reply.get("facets", {})
            _kept.move_to_end(key)
            if len(_kept) > MOST_KEPT:
                _kept.popitem(last=False)
    return reply
