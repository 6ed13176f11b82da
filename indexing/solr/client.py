"""One index in Solr: searching it and updating it."""

import time
from collections.abc import Callable, Mapping
from typing import Any

import msgspec
import pysolr
from django.conf import settings

from indexing.solr.connection import (
    UPDATE_TIMEOUT,
    Node,
    Reply,
    managed_solr,
    nodes,
    on_any_node,
    post,
)
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrUnavailable

__all__ = ["Index", "Reply", "live_index", "managed_solr"]

SEARCH_SECONDS = 15
SEARCH_TIMEOUT = (3, SEARCH_SECONDS + 10)
ELECTION_SECONDS = 90
"""How long an update waits for SolrCloud to find a new leader for a shard."""


def live_index() -> "Index":
    """The index that patrons search."""
    return Index((settings.SOLR_URL and nodes()[0].index) or settings.SOLR_INDEX)


class Index:
    def __init__(self, name: str) -> None:
        self.name = name

    def _at(self, node: Node) -> pysolr.Solr:
        return pysolr.Solr(f"{node.url}/{self.name}", session=node.session(), timeout=UPDATE_TIMEOUT)

    def search(self, params: Mapping[str, Any]) -> Reply:
        """Sends a search as JSON. pysolr would form-encode it, which takes a tenth of a page's time."""
        rest = dict(params)
        facets = msgspec.Raw(rest.pop("json.facet", "{}"))
        in_address = {
            # Solr would otherwise expand ${…} wherever it stands, in a patron's words too.
            "expandMacros": "false",
            "indent": "false",
            # Solr does not keep to a time budget that stands in the body.
            "timeAllowed": rest.pop("timeAllowed", SEARCH_SECONDS * 1000),
        }
        body = msgspec.json.encode({"params": rest} | ({"facet": facets} if len(facets) > 2 else {}))
        reply = post(f"{self.name}/select", in_address, body, timeout=SEARCH_TIMEOUT)
        if reply.get("responseHeader", {}).get("partialResults"):
            raise SolrUnavailable("Solr ran out of time before it had the whole answer.")
        return reply

    def add(self, documents: bytes, *, replace: bool = True) -> None:
        """Sends a JSON array of documents. Worker processes encode it far faster than pysolr would here."""
        # A batch that may be sent twice has to replace itself.
        overwrite = replace or deployment().has_replicas or len(nodes()) > 1
        _retry_during_election(
            lambda: post(f"{self.name}/update", {"overwrite": str(overwrite).lower()}, documents)
        )

    def delete(self, ids: list[str]) -> None:
        _retry_during_election(lambda: on_any_node(lambda node: self._at(node).delete(id=ids)))

    def commit(self) -> None:
        _retry_during_election(lambda: on_any_node(lambda node: self._at(node).commit()))


def _retry_during_election(update: Callable[[], object]) -> None:
    """Runs an update, and on SolrCloud repeats it while a shard has no leader."""
    deadline = time.monotonic() + (ELECTION_SECONDS if deployment().has_replicas else 0)
    while True:
        try:
            update()
            return
        except SolrUnavailable:
            if time.monotonic() >= deadline:
                raise
            time.sleep(1)
