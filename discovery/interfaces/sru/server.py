"""An SRU 1.1 and 1.2 server. A hit is a work, and is given as one of its records."""

import logging
import re

from django.http import HttpRequest, HttpResponse, QueryDict
from django.http.request import split_domain_port
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from lxml import etree
from stdnum import isbn

from discovery.holdings.scopes import Scope, find_scope
from discovery.interfaces.exports import xml
from discovery.interfaces.sru.cql import Query, clauses
from discovery.interfaces.sru.cql_indexes import (
    CONTEXT_SETS,
    INDEXES,
    may_be_a_number,
    record_ids,
    solr_query,
)
from discovery.interfaces.sru.diagnostics import Diagnostic, Problem
from discovery.interfaces.sru.requests import (
    MOST_RECORDS,
    SCHEMAS,
    USUAL_RECORDS,
    VERSIONS,
    Retrieval,
    check_parameters,
    read_retrieval,
)
from discovery.search.context import Context
from discovery.search.facets.filters import works_in_scope
from discovery.search.query.parser import QueryTooComplex
from discovery.search.sorting import DEFAULT_SORT, sort_clause
from discovery.search.state import DEEPEST_RESULT
from discovery.web.context import default_scope_of, snapshot_of
from discovery.web.policy import COSTLY, FREE, route
from discovery.web.protection.costs import arguments_of
from discovery.works.public_records import PublicRecord, editions_of
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.errors import SolrRejected, SolrUnavailable, TooManyClauses

_NAMESPACE = "http://www.loc.gov/zing/srw/"
_DIAGNOSTICS = f"{_NAMESPACE}diagnostic/"
_DIAGNOSTIC_SCHEMA = "info:srw/schema/1/diagnostics-v1.1"
_ZEEREX = "http://explain.z3950.org/dtd/2.0/"
_SEARCH, _EXPLAIN = "searchRetrieve", "explain"


@route(cost=lambda request: COSTLY if "query" in arguments_of(request) else FREE)
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def sru(request: HttpRequest) -> HttpResponse:
    parameters = request.POST if request.method == "POST" else request.GET
    operation = parameters.get("operation") or (_SEARCH if "query" in parameters else _EXPLAIN)
    answer = xml.root(_NAMESPACE, f"{_SEARCH if operation == _SEARCH else _EXPLAIN}Response")
    xml.add(answer, "version", VERSIONS[0] if parameters.get("version") == VERSIONS[0] else VERSIONS[-1])
    if operation == _SEARCH:
        xml.add(answer, "numberOfRecords", 0)
    else:
        _add_record(answer, _ZEEREX, _explanation(request), parameters)
    try:
        if operation not in (_SEARCH, _EXPLAIN):
            raise Diagnostic(Problem.UNSUPPORTED_OPERATION, operation)
        check_parameters(parameters)
        if operation == _SEARCH:
            _search(answer, request, parameters)
    except Diagnostic as diagnostic:
        xml.add(answer, "diagnostics").append(_diagnostic(diagnostic))
    return xml.response(answer)


def _search(answer: xml.Element, request: HttpRequest, parameters: QueryDict) -> None:
    asked = read_retrieval(parameters)
    code = parameters.get("scope", request.GET.get("scope", default_scope_of(request)))
    if not (scope := find_scope(snapshot_of(request), code)):
        raise Diagnostic(Problem.UNSUPPORTED_PARAMETER_VALUE, "scope")
    total, work_ids = _find_works(scope, asked)
    answer[-1].text = str(total)
    last_start = min(max(total, 1), DEEPEST_RESULT)
    if asked.start > last_start:
        raise Diagnostic(Problem.FIRST_RECORD_POSITION_OUT_OF_RANGE, asked.start)
    if not work_ids:
        return
    records, editions = xml.add(answer, "records"), editions_of(work_ids, scope)
    for position, work_id in enumerate(work_ids, asked.start):
        if work_id in editions:
            content = asked.schema.write(_edition_asked_for(editions[work_id], asked.query), request)
            record = _add_record(records, asked.schema.identifier, content, parameters)
        else:
            # It was deleted a moment ago, and the index has yet to hear of it.
            gone = _diagnostic(Diagnostic(Problem.RECORD_DOES_NOT_EXIST))
            record = _add_record(records, _DIAGNOSTIC_SCHEMA, gone, parameters)
        xml.add(record, "recordPosition", position)
    if (following := asked.start + len(work_ids)) <= last_start:
        xml.add(answer, "nextRecordPosition", following)


def _find_works(scope: Scope, asked: Retrieval) -> tuple[int, list[str]]:
    context = Context.for_today(scope)
    params, too_deep = context.params, asked.start > DEEPEST_RESULT
    try:
        params.update(
            q=solr_query(context, asked.query),
            fq=works_in_scope(context),
            sort=sort_clause(context, DEFAULT_SORT, context.scope.copies),
            start=0 if too_deep else asked.start - 1,
            rows=0 if too_deep else asked.most,
            fl=fields.ID,
        )
        found = live_index().search(params)["response"]
    except (QueryTooComplex, TooManyClauses):
        raise Diagnostic(Problem.CANNOT_PROCESS_QUERY, "The query is too complex") from None
    except SolrRejected as error:
        logging.getLogger(__name__).error("Solr refused a search: %s", error)
        raise Diagnostic(Problem.GENERAL_SYSTEM_ERROR) from None
    except SolrUnavailable:
        raise Diagnostic(Problem.SYSTEM_TEMPORARILY_UNAVAILABLE) from None
    return found["numFound"], [document[fields.ID] for document in found["docs"]]


def _edition_asked_for(editions: list[PublicRecord], query: Query) -> PublicRecord:
    """Whoever searches by ISBN or record number wants the record that has it."""
    numbers = {_comparable(clause.term) for clause in clauses(query) if may_be_a_number(clause)}
    sources = {each.edition.source for each in editions}
    named = {each for clause in clauses(query) for each in record_ids(clause, sources)}
    for edition in editions:
        if edition.edition.id in named or any(
            _comparable(each.value) in numbers for each in edition.description.identifiers
        ):
            return edition
    return editions[0]


def _comparable(number: str) -> str:
    bare = re.sub(r"\W", "", number).upper()
    return str(isbn.to_isbn13(bare)) if isbn.is_valid(bare) else bare


def _add_record(parent: xml.Element, schema: str, content: xml.Element, parameters: QueryDict) -> xml.Element:
    record, as_string = xml.add(parent, "record"), parameters.get("recordPacking") == "string"
    xml.add(record, "recordSchema", schema)
    xml.add(record, "recordPacking", "string" if as_string else "xml")
    if as_string:
        xml.add(record, "recordData", etree.tostring(content, encoding="unicode"))
    else:
        xml.add(record, "recordData").append(content)
    return record


def _diagnostic(diagnostic: Diagnostic) -> xml.Element:
    element = xml.root(_DIAGNOSTICS, "diagnostic")
    xml.add(element, "uri", diagnostic.uri)
    if diagnostic.details:
        xml.add(element, "details", diagnostic.details)
    xml.add(element, "message", diagnostic)
    return element


def _explanation(request: HttpRequest) -> xml.Element:
    element = xml.root(_ZEEREX, "explain")
    host, port = split_domain_port(request.get_host())
    server = xml.add(
        element, "serverInfo", protocol="SRU", version=VERSIONS[-1], transport=str(request.scheme)
    )
    xml.add(server, "host", host)
    xml.add(server, "port", port or (443 if request.is_secure() else 80))
    xml.add(server, "database", request.path.lstrip("/"))
    xml.add(xml.add(element, "databaseInfo"), "title", snapshot_of(request).name)
    indexes = xml.add(element, "indexInfo")
    for name, identifier in CONTEXT_SETS.items():
        xml.add(indexes, "set", name=name, identifier=identifier)
    for index in INDEXES:
        entry, (context_set, name) = xml.add(indexes, "index"), index.name.split(".")
        xml.add(entry, "title", index.title)
        xml.add(xml.add(entry, "map"), "name", name, set=context_set)
    schemas = xml.add(element, "schemaInfo")
    for schema in SCHEMAS:
        entry = xml.add(schemas, "schema", name=schema.name, identifier=schema.identifier)
        xml.add(entry, "title", schema.title)
    limits = xml.add(element, "configInfo")
    xml.add(limits, "default", USUAL_RECORDS, type="numberOfRecords")
    xml.add(limits, "setting", MOST_RECORDS, type="maximumRecords")
    return element
