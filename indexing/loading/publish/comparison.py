"""Compares the live index with what the database has published to it, in one search."""

import zlib
from typing import NamedTuple

import msgspec

from indexing.models import IndexState, PendingWork
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrUnavailable


class Contents(NamedTuple):
    works: int
    documents: int
    checksum: int
    """The sum of the works' checksums, which shows an older or newer index of the same size."""


def with_checksum(document: bytes) -> bytes:
    """Adds a checksum to a work's JSON. It has 24 bits, so that Solr's floating-point sum of all is exact."""
    return b'{"%s":%d,%s' % (fields.CHECKSUM.encode(), zlib.crc32(document) >> 8, document[1:])


def index_contents() -> Contents:
    facet = {"works": {"type": "query", "q": fields.IS_WORK, "facet": {"sum": f"sum({fields.CHECKSUM})"}}}
    reply = live_index().search({"q": "*:*", "rows": 0, "json.facet": msgspec.json.encode(facet).decode()})
    works = reply.get("facets", {}).get("works", {})
    return Contents(works.get("count", 0), reply["response"]["numFound"], int(works.get("sum", 0)))


def index_difference() -> str:
    """Says how the index differs, in words that follow its name. Empty if it does not."""
    state = IndexState.get()
    if (built_as := deployment().built_as(live_index().name)) != state.built_as:
        return "is not the one that this database last built" if built_as else "is missing, or will not open"
    if deployment().has_lost_its_files(live_index().name):
        return "has lost its files"
    if not state.contents:
        return ""
    found, published = index_contents(), Contents(*state.contents)
    # Works that are being published, or were when a run was killed, may or may not have arrived.
    under_way = PendingWork.objects.filter(claimed=True).count() if found != published else 0
    if abs(found.works - published.works) > under_way:
        return f"holds {found.works:,} works, and should hold {published.works:,}"
    return "" if found == published or under_way else "holds other data than the database"


def check_health() -> None:
    """Raises `SolrUnavailable` unless Solr answers with this database's works. Needs no lock."""
    generation = IndexState.settled_generation()
    live_index().search({"q": f"{fields.ID}:none", "rows": 0})
    # An index that is just being committed or swapped differs for a moment.
    if generation and (difference := index_difference()) and generation == IndexState.settled_generation():
        raise SolrUnavailable(f"The index {difference}.")
