"""Reads and checks the parameters of an SRU request."""

import re
from collections.abc import Callable
from typing import NamedTuple

from django.http import HttpRequest, QueryDict

from discovery.interfaces.exports import marc, xml
from discovery.interfaces.exports.dublin_core import dublin_core
from discovery.interfaces.sru.cql import Query, parse_cql
from discovery.interfaces.sru.diagnostics import Diagnostic, Problem
from discovery.works.public_records import PublicRecord

VERSIONS = ("1.1", "1.2")
USUAL_RECORDS = 10
MOST_RECORDS = 100

_MARCXML = re.compile(
    r"(?:info:srw/schema/1/)?marc(?:21)?[-_]?(?:xml)?(?:-v?1\.1)?|https?://www\.loc\.gov/MARC21/slim/?",
    re.IGNORECASE,
)
_KNOWN = (
    "operation", "version", "query", "startRecord", "maximumRecords", "recordPacking", "recordSchema",
    "resultSetTTL", "scope",
)  # fmt: skip
_REFUSED = {
    "recordXPath": Problem.XPATH_RETRIEVAL_UNSUPPORTED,
    "sortKeys": Problem.SORT_NOT_SUPPORTED,
    "stylesheet": Problem.STYLESHEETS_NOT_SUPPORTED,
}


class Schema(NamedTuple):
    name: str
    identifier: str
    title: str
    write: Callable[[PublicRecord, HttpRequest], xml.Element]


def _dublin_core(record: PublicRecord, request: HttpRequest) -> xml.Element:
    return dublin_core(record, record.address(request), "info:srw/schema/1/dc-schema")


SCHEMAS = (
    Schema("marcxml", "info:srw/schema/1/marcxml-v1.1", "MARCXML", lambda each, _: marc.marcxml(each.marc())),
    Schema("dc", "info:srw/schema/1/dc-v1.1", "Dublin Core", _dublin_core),
)


class Retrieval(NamedTuple):
    query: Query
    start: int
    """From 1."""
    most: int
    schema: Schema


def check_parameters(parameters: QueryDict) -> None:
    if parameters.get("version", VERSIONS[-1]) not in VERSIONS:
        raise Diagnostic(Problem.UNSUPPORTED_VERSION, VERSIONS[-1])
    for name in parameters:
        if name not in _KNOWN and not name.startswith("x-") and parameters[name]:
            raise Diagnostic(_REFUSED.get(name, Problem.UNSUPPORTED_PARAMETER), name)
    if (packing := parameters.get("recordPacking") or "xml") not in ("xml", "string"):
        raise Diagnostic(Problem.UNSUPPORTED_RECORD_PACKING, packing)


def read_retrieval(parameters: QueryDict) -> Retrieval:
    if not (query := parameters.get("query", "").strip()):
        raise Diagnostic(Problem.MANDATORY_PARAMETER_NOT_SUPPLIED, "query")
    wanted = parameters.get("recordSchema") or SCHEMAS[0].name
    name = "marcxml" if _MARCXML.fullmatch(wanted) else wanted
    if not (schema := next((each for each in SCHEMAS if name in (each.name, each.identifier)), None)):
        raise Diagnostic(Problem.UNKNOWN_SCHEMA_FOR_RETRIEVAL, wanted)
    start = _number(parameters, "startRecord", least=1, usual=1)
    most = _number(parameters, "maximumRecords", least=0, usual=USUAL_RECORDS)
    return Retrieval(parse_cql(query), start, min(most, MOST_RECORDS), schema)


def _number(parameters: QueryDict, name: str, *, least: int, usual: int) -> int:
    text = parameters.get(name) or str(usual)
    if not (text.isascii() and text.isdigit() and len(text) < 20 and int(text) >= least):
        raise Diagnostic(Problem.UNSUPPORTED_PARAMETER_VALUE, name)
    return int(text)
