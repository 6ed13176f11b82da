"""An OAI-PMH 2.0 provider. An item is a record, and a set is a source."""

import re
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from typing import NamedTuple
from urllib.parse import quote, unquote

from django.http import HttpRequest, HttpResponse
from django.http.request import split_domain_port
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from discovery.interfaces.exports import marc, xml
from discovery.interfaces.exports.dublin_core import dublin_core
from discovery.interfaces.oai.requests import (
    TOKEN,
    Arguments,
    OaiError,
    Position,
    period,
    position_of,
    read_arguments,
)
from discovery.web.context import snapshot_of
from discovery.web.policy import COSTLY, FREE, Crawl, route
from discovery.web.protection.costs import arguments_of
from discovery.works.public_records import PublicRecord, if_public, stored_record
from indexing.jobs.locks import committed_up_to
from indexing.models import Record

PAGE_SIZE = 200
_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
_DC_NAMESPACE = f"{_NAMESPACE}oai_dc/"
_DC_SCHEMA = f"{_NAMESPACE}oai_dc.xsd"
_NO_CONTACT = "nobody@example.invalid"
"""The protocol demands an address."""


class _Format(NamedTuple):
    namespace: str
    schema: str
    write: Callable[[PublicRecord, HttpRequest], xml.Element]


_MARCXML = _Format(marc.NAMESPACE, marc.SCHEMA, lambda record, _request: marc.marcxml(record.marc()))
_FORMATS = {
    "oai_dc": _Format(
        _DC_NAMESPACE,
        _DC_SCHEMA,
        lambda record, request: dublin_core(record, record.address(request), _DC_NAMESPACE, _DC_SCHEMA),
    ),
    "marcxml": _MARCXML,
    "marc21": _MARCXML,
}


def _cost(request: HttpRequest) -> float:
    return COSTLY if arguments_of(request).get("verb") in ("ListRecords", "ListIdentifiers") else FREE


def _continues_a_list(request: HttpRequest) -> bool:
    """Many harvesters give up at the first refusal, so a list that has begun is let run."""
    return bool(arguments_of(request).get("resumptionToken"))


# Harvesters know only 503 as the sign to wait.
@route(cost=_cost, crawl=Crawl.ALWAYS, busy_status=503, continues=_continues_a_list)
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def oai(request: HttpRequest) -> HttpResponse:
    element = xml.root(_NAMESPACE, "OAI-PMH", f"{_NAMESPACE}OAI-PMH.xsd")
    dated = xml.add(element, "responseDate", _datestamp(committed_up_to()))
    echo = xml.add(element, "request", request.build_absolute_uri(request.path))
    try:
        arguments = read_arguments(request.POST if request.method == "POST" else request.GET)
        for name, value in arguments.items():
            echo.set(name, xml.legal(value))
        verb = arguments["verb"]
        answer = xml.add(element, verb)
        if verb in _ANSWERS:
            _ANSWERS[verb](answer, request, arguments)
        else:
            # Every part of a list bears the date of the first, so a harvester may go on from any of them.
            position = position_of(arguments, dated.text or "")
            dated.text = position.began
            _list_records(answer, request, position)
    except OaiError as error:
        del element[2:]
        xml.add(element, "error", error, code=error.code)
    return xml.response(element)


def _identify(answer: xml.Element, request: HttpRequest, _arguments: Arguments) -> None:
    snapshot = snapshot_of(request)
    first_day = Record.objects.order_by("pk").values_list("first_seen", flat=True).first() or snapshot.today()
    facts = {
        "repositoryName": snapshot.name,
        "baseURL": request.build_absolute_uri(request.path),
        "protocolVersion": "2.0",
        "adminEmail": snapshot.contact_email or _NO_CONTACT,
        # That day was reckoned in the library's time zone.
        "earliestDatestamp": f"{first_day - timedelta(days=1)}T00:00:00Z",
        # A renumbered record, or a source that is removed for good, leaves no trace, so not "persistent".
        "deletedRecord": "transient",
        "granularity": "YYYY-MM-DDThh:mm:ssZ",
    }
    for name, text in facts.items():
        xml.add(answer, name, text)


def _list_formats(answer: xml.Element, request: HttpRequest, arguments: Arguments) -> None:
    if "identifier" in arguments and not if_public(_find(request, arguments), snapshot_of(request)):
        raise OaiError("noMetadataFormats", "That record is deleted.")
    for prefix, known in _FORMATS.items():
        parent = xml.add(answer, "metadataFormat")
        xml.add(parent, "metadataPrefix", prefix)
        xml.add(parent, "schema", known.schema)
        xml.add(parent, "metadataNamespace", known.namespace)


def _list_sets(answer: xml.Element, request: HttpRequest, arguments: Arguments) -> None:
    if TOKEN in arguments:
        raise OaiError("badResumptionToken", "The sets come in one part, with no token.")
    for spec, name in _sets(request).items():
        parent = xml.add(answer, "set")
        xml.add(parent, "setSpec", spec)
        xml.add(parent, "setName", snapshot_of(request).source(name).label or name)


def _get_record(answer: xml.Element, request: HttpRequest, arguments: Arguments) -> None:
    _add_record(answer, request, _find(request, arguments), _format(arguments))


def _list_records(answer: xml.Element, request: HttpRequest, position: Position) -> None:
    wanted = _format(position.arguments)
    if not (found := _records_after(request, position)):
        raise OaiError("noRecordsMatch", "No record matches.")
    for stored in found[:PAGE_SIZE]:
        if position.arguments["verb"] == "ListRecords":
            _add_record(answer, request, stored, wanted)
        else:
            _add_header(answer, request, stored, deleted=not if_public(stored, snapshot_of(request)))
    if len(found) > PAGE_SIZE:
        last = found[PAGE_SIZE - 1]
        onward = position._replace(after=(last.source, last.number), sent=position.sent + PAGE_SIZE)
        xml.add(answer, TOKEN, onward.token(), cursor=str(position.sent))
    elif position.after:
        xml.add(answer, TOKEN, cursor=str(position.sent))


_ANSWERS = {
    "Identify": _identify,
    "ListMetadataFormats": _list_formats,
    "ListSets": _list_sets,
    "GetRecord": _get_record,
}


def _records_after(request: HttpRequest, position: Position) -> list[Record]:
    """One more than a page, by source and number: an indexed order that loads do not disturb."""
    records = Record.objects.order_by("source", "number")
    first, last = period(position.arguments)
    if first:
        records = records.filter(changed_at__gte=first)
    if last:
        records = records.filter(changed_at__lte=last)
    spec = position.arguments.get("set")
    if spec:
        records = records.filter(source=_sets(request).get(spec, ""))
    if not position.after:
        return list(records[: PAGE_SIZE + 1])
    source, number = position.after
    found = list(records.filter(source=source, number__gt=number)[: PAGE_SIZE + 1])
    if len(found) <= PAGE_SIZE and not spec:
        found += records.filter(source__gt=source)[: PAGE_SIZE + 1 - len(found)]
    return found


def _add_record(parent: xml.Element, request: HttpRequest, stored: Record, wanted: _Format) -> None:
    """A suppressed or hidden record is given as deleted, so that harvesters drop their copies of it."""
    element, public = xml.add(parent, "record"), if_public(stored, snapshot_of(request))
    _add_header(element, request, stored, deleted=not public)
    if public:
        xml.add(element, "metadata").append(wanted.write(public, request))


def _add_header(parent: xml.Element, request: HttpRequest, stored: Record, *, deleted: bool) -> None:
    header = xml.add(parent, "header", **({"status": "deleted"} if deleted else {}))
    local_part = f"{quote(stored.source, safe='')}:{quote(stored.number, safe='/:()')}"
    xml.add(header, "identifier", _identifier_start(request) + local_part)
    xml.add(header, "datestamp", _datestamp(stored.changed_at))
    xml.add(header, "setSpec", _set_spec(stored.source))


def _find(request: HttpRequest, arguments: Arguments) -> Record:
    before, _start, local_part = arguments["identifier"].partition(_identifier_start(request))
    source, _colon, number = local_part.partition(":")
    if before or not (stored := stored_record(unquote(source), unquote(number))):
        raise OaiError("idDoesNotExist", "No record has that identifier.")
    return stored


def _format(arguments: Arguments) -> _Format:
    if not (known := _FORMATS.get(arguments["metadataPrefix"])):
        raise OaiError("cannotDisseminateFormat", f"The formats are {', '.join(_FORMATS)}.")
    return known


def _sets(request: HttpRequest) -> dict[str, str]:
    """Names of sources, by set."""
    if not (sources := snapshot_of(request).sources):
        raise OaiError("noSetHierarchy", "This catalogue has no sources yet.")
    return {_set_spec(name): name for name in sources}


def _set_spec(source: str) -> str:
    return re.sub(r"[^A-Za-z0-9\-_.]", lambda found: f"~{found[0].encode().hex()}", source)


def _identifier_start(request: HttpRequest) -> str:
    return f"oai:{split_domain_port(request.get_host())[0]}:"


def _datestamp(moment: datetime) -> str:
    return moment.astimezone(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
