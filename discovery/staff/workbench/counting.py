"""Counts formats in Solr, over the same copies that a patron's search sees."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple
from urllib.parse import unquote

import msgspec
from django.utils.translation import gettext as _

from admin_config.snapshot import CodeKind, Snapshot, SourceCode
from discovery.search.scopes import Scope
from indexing.models import IndexState
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.syntax import EVERYTHING, all_of, has_code, has_token

Json = dict[str, Any]
RecordsByCode = dict[str, int]
"""By a source's format code as it is indexed. It does not depend on labels, so it outlasts them."""

_RECORDS = {"records": f"unique({fields.RECORD})"}
_SIZE = {"works": f"uniqueBlock({{!v={fields.IS_WORK}}})", **_RECORDS}
_BY_CODE = {"type": "terms", "field": fields.FORMAT, "limit": -1, "facet": _RECORDS}
_IDS_AT_ONCE = 5000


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
        conditions = [self.scope.copies]
        if self.source:
            conditions.append(has_token(fields.SOURCE, [fields.token(self.source)]))
        if self.format:
            conditions.append(has_code(fields.FORMAT, self.format.codes))
        if self.rule:
            conditions.append(has_token(fields.FORMAT_RULE, [fields.token(self.rule)]))
        return all_of(*conditions)


def format_labels(snapshot: Snapshot) -> list[FormatLabel]:
    codes = defaultdict(list)
    for source, code in sorted(snapshot.seen.get(CodeKind.FORMAT, ())):
        known = snapshot.format(code, source)
        codes[known.label, known.hidden].append((source, code))
    return [FormatLabel(label, hidden, tuple(each)) for (label, hidden), each in codes.items()]


def count_formats(copies: Copies) -> FormatCounts:
    return _count_formats(copies, IndexState.get().generation)


@lru_cache(maxsize=32)
def _count_formats(copies: Copies, _generation: str) -> FormatCounts:
    """A scope belongs to one snapshot, so new settings are counted afresh, as a new index is."""
    labels = {f"label{index}": each for index, each in enumerate(format_labels(copies.scope.snapshot))}
    requests = {key: _within(has_code(fields.FORMAT, each.codes), _SIZE) for key, each in labels.items()}
    reply = _facets(copies.query, {**_SIZE, **requests, "codes": _BY_CODE})
    by_label = {each: _size(reply.get(key, {})) for key, each in labels.items()}
    return FormatCounts(_size(reply), by_label, _records_by_code(reply))


def count_codes(scopes: Iterable[Scope]) -> dict[str, RecordsByCode]:
    """By the scope's code."""
    return {scope.code: _records_by_code(_facets(scope.copies, {"codes": _BY_CODE})) for scope in scopes}


def count_rules(copies: Copies) -> tuple[Size, dict[str, Size]]:
    """In all, and by the rule that decided the format, the commonest first."""
    by_rule = {"type": "terms", "field": fields.FORMAT_RULE, "limit": -1, "facet": _SIZE}
    reply = _facets(copies.query, {**_SIZE, "rules": by_rule | {"sort": "records desc"}})
    return _size(reply), {unquote(bucket["val"]): _size(bucket) for bucket in _buckets(reply, "rules")}


def some_record_ids(copies: Copies, offset: int, limit: int) -> list[str]:
    ids = {"type": "terms", "field": fields.RECORD, "sort": "index asc", "offset": offset, "limit": limit}
    return [bucket["val"] for bucket in _buckets(_facets(copies.query, {"ids": ids}), "ids")]


def all_record_ids(copies: Copies) -> Iterator[str]:
    return (record_id for record_id, _copies in groupby(_record_of_each(copies)))


def _record_of_each(copies: Copies) -> Iterator[str]:
    order = f"{fields.RECORD} asc, {fields.ID} asc"
    params = {"q": EVERYTHING, "fq": copies.query, "fl": fields.RECORD, "sort": order, "rows": _IDS_AT_ONCE}
    reply: Json = {"nextCursorMark": "*"}
    while (reply := live_index().search(params | {"cursorMark": reply["nextCursorMark"]}))["response"][
        "docs"
    ]:
        yield from (document[fields.RECORD] for document in reply["response"]["docs"])


def _facets(query: str, requests: Json) -> Json:
    params = {"q": EVERYTHING, "fq": query, "rows": 0, "json.facet": msgspec.json.encode(requests).decode()}
    return dict(live_index().search(params)["facets"])


def _within(query: str, requests: Json) -> Json:
    return {"type": "query", "q": query, "facet": requests}


def _buckets(reply: Json, key: str) -> list[Json]:
    return list(reply.get(key, {}).get("buckets", ()))


def _size(bucket: Json) -> Size:
    return Size(bucket.get("works", 0), bucket.get("records", 0))


def _records_by_code(reply: Json) -> RecordsByCode:
    return {bucket["val"]: bucket["records"] for bucket in _buckets(reply, "codes")}
