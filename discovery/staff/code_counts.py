"""How many works have each of the codes on copies."""

import msgspec

from admin_config.snapshot import CodeKind, SourceCode
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.errors import SolrProblem
from indexing.solr.syntax import COUNT_OF_WORKS

_FIELDS = {
    CodeKind.LOCATION: fields.LOCATION,
    CodeKind.STATUS: fields.STATUS,
    CodeKind.COLLECTION: fields.COLLECTION,
    CodeKind.ITEM_TYPE: fields.ITEM_TYPE,
    CodeKind.FORMAT: fields.FORMAT,
}


def count_works_by_code(kind: CodeKind) -> dict[SourceCode, int] | None:
    """None while Solr cannot tell."""
    facet = {"type": "terms", "field": _FIELDS[kind], "limit": -1, "facet": {"works": COUNT_OF_WORKS}}
    params = {"q": fields.IS_COPY, "rows": 0, "json.facet": msgspec.json.encode({"codes": facet}).decode()}
    try:
        reply = live_index().search(params)
    except SolrProblem:
        return None
    buckets = reply["facets"].get("codes", {}).get("buckets", [])
    return {fields.split_source_token(bucket["val"]): bucket["works"] for bucket in buckets}
