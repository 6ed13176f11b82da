"""Counts formats in Solr, over the same copies that a patron's search sees."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple
from urllib.parse import unquote

import msgspec
from django.utils.translation import gettext as _

from admin_config.snapshot import CodeKind, Snapshot, SourceCode
from discovery.holdings.scopes import Scope
from indexing.models import IndexState
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.syntax import COUNT_OF_WORKS, EVERYTHING, all_of, has_code, has_token, join_of
from indexing.support.batches import batched

Json = dict[str, Any]
RecordsByCode = dict[str, int]
"""Numbers of records, by a source's format code as it is indexed. Codes outlast a change of labels."""

# The copies of a record stand together, so they can be counted as a block.
_RECORDS = {"records": f"uniqueBlock({fields.RECORD})"}
_SIZE = {"works": COUNT_OF_WORKS, **_RECORDS}
_BY_CODE = {"type": "terms", "field": fields.FORMAT, "limit": -1, "facet": _RECORDS}
_IDS_AT_ONCE = 50_000
_SCOPES_AT_ONCE = 20


class Size(NamedTuple):
    works: int
    records: int


class FormatLabel(NamedTuple):
    """The codes that patrons see as one format."""

    label: str
    hidden: bool
    codes: tuple[SourceCode, ...]

    @property
    def name(self) -> str:
        return _("%s (hidden)") % self.label if self.hidden else self.label


class FormatCounts(NamedTuple):
    total: Size
    by_label: Mapping[FormatLabel, Size]
    by_code: RecordsByCode


@dataclass(frozen=True)
class Copies:
    """The copies of a scope, perhaps only those of one source, format or rule."""

    scope: Scope
    source: str = ""
    format: FormatLabel | None = None
    rule: str = ""

    @property
    def query(self) -> str:
        return all_of(*self.conditions)

    @property
    def conditions(self) -> list[str]:
        conditions = [self.scope.copies]
        if self.source:
            conditions.append(has_token(fields.SOURCE, [fields.token(self.source)]))
        if self.format:
            conditions.append(has_code(fields.FORMAT, self.format.codes))
        if self.rule:
            conditions.append(has_token(fields.FORMAT_RULE, [fields.token(self.rule)]))
        return conditions


def format_labels(snapshot: Snapshot) -> list[FormatLabel]:
    codes = defaultdict(list)
    for source, code in sorted(snapshot.seen.get(CodeKind.FORMAT, ())):
        known = snapshot.format(code, source)
        codes[known.label, known.hidden].append((source, code))
    return [FormatLabel(label, hidden, tuple(each)) for (label, hidden), each in codes.items()]


def count_formats(copies: Copies) -> FormatCounts:
    return _count_formats(copies, IndexState.present_generation())


@lru_cache(maxsize=32)
def _count_formats(copies: Copies, _generation: str) -> FormatCounts:
    """Counts works and records by format. The scope holds its snapshot, so new settings miss the cache."""
    labels = {f"label{index}": each for index, each in enumerate(format_labels(copies.scope.snapshot))}
    queries = {key: has_code(fields.FORMAT, each.codes) for key, each in labels.items()}
    # A record may have copies under two codes of one label, so those cannot be added up.
    merged = {key: _within(queries[key], _RECORDS) for key, each in labels.items() if len(each.codes) > 1}
    reply = _facets(copies.query, {**_RECORDS, **merged, "codes": _BY_CODE})
    by_code, works = _records_by_code(reply), _count_works(copies, queries)

    def records(key: str) -> int:
        if key in merged:
            return int(reply.get(key, {}).get("records", 0))
        return by_code.get(fields.source_token(*labels[key].codes[0]), 0)

    by_label = {each: Size(works.get(key, {}).get("count", 0), records(key)) for key, each in labels.items()}
    return FormatCounts(Size(works["count"], reply.get("records", 0)), by_label, by_code)


def _count_works(copies: Copies, queries: Mapping[str, str]) -> Json:
    """Counts the works for each query, with the joins that a patron's search has most likely cached."""
    joins = {key: _within(join_of(*copies.conditions, query), {}) for key, query in queries.items()}
    return _facets(join_of(*copies.conditions), joins)


def count_codes(scopes: Iterable[Scope]) -> dict[str, RecordsByCode]:
    """Counts the records of each format code in each scope. The result is keyed by the scope's code."""
    counts: dict[str, RecordsByCode] = {}
    for batch in batched(scopes, _SCOPES_AT_ONCE):
        keyed = {f"scope{index}": scope for index, scope in enumerate(batch)}
        requests = {key: _within(scope.copies, {"codes": _BY_CODE}) for key, scope in keyed.items()}
        reply = _facets(fields.IS_COPY, requests)
        counts |= {scope.code: _records_by_code(reply.get(key, {})) for key, scope in keyed.items()}
    return counts


def count_rules(copies: Copies) -> tuple[Size, dict[str, Size]]:
    """Counts the copies' works and records: in all, and by the deciding rule, the commonest first."""
    by_rule = {"type": "terms", "field": fields.FORMAT_RULE, "limit": -1, "facet": _SIZE}
    reply = _facets(copies.query, {**_SIZE, "rules": by_rule | {"sort": "records desc"}})
    return _size(reply), {unquote(bucket["val"]): _size(bucket) for bucket in _buckets(reply, "rules")}


def some_record_ids(copies: Copies, offset: int, limit: int) -> list[str]:
    ids = {"type": "terms", "field": fields.RECORD, "sort": "index asc", "offset": offset, "limit": limit}
    return [bucket["val"] for bucket in _buckets(_facets(copies.query, {"ids": ids}), "ids")]


def all_record_ids(copies: Copies) -> Iterator[str]:
    offset = 0
    while ids := some_record_ids(copies, offset, _IDS_AT_ONCE):
        yield from ids
        offset += len(ids)


def _facets(query: str, requests: Json) -> Json:
    params = {"q": EVERYTHING, "fq": query, "rows": 0, "json.facet": msgspec.json.encode(requests).decode()}
    reply = live_index().search(params)
    # Solr leaves the section out when nothing is asked for, as in a catalogue with no formats yet.
    return {"count": reply["response"]["numFound"], **reply.get("facets", {})}


def _within(query: str, requests: Json) -> Json:
    return {"type": "query", "q": query, "facet": requests}


def _buckets(reply: Json, key: str) -> list[Json]:
    return list(reply.get(key, {}).get("buckets", ()))


def _size(bucket: Json) -> Size:
    return Size(bucket.get("works", 0), bucket.get("records", 0))


def _records_by_code(reply: Json) -> RecordsByCode:
    return {bucket["val"]: bucket["records"] for bucket in _buckets(reply, "codes")}
