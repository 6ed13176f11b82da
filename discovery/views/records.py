"""The addresses of one record: the lasting link to its work, and its MARC."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from discovery.exports.records import if_public, stored_record
from discovery.project.requests import scope_of
from discovery.views.editions import record_address
from discovery.views.site import site_of
from discovery.web.policy import Crawl, route
from indexing.models import Record
from indexing.readers import Serialisation, parse_marc
from indexing.schemas.marc.public import public_record


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
def lasting_link(request: HttpRequest, source: str, number: str) -> HttpResponse:
    record = public_record_or_404(request, source, number)
    return redirect(record_address(site_of(request), record))


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
def marc(request: HttpRequest, source: str, number: str) -> HttpResponse:
    record = public_record_or_404(request, source, number)
    if not (serialisation := Serialisation(record.serialisation)).is_marc:
        raise Http404
    profile = scope_of(request).snapshot.source(source).profile
    context = {
        "record": record,
        "marc": public_record(parse_marc(serialisation, record.raw, profile.encoding), profile),
        "back": record_address(site_of(request), record),
        "scope_action": request.path,
    }
    return render(request, "catalogue/marc.html", context)


def public_record_or_404(request: HttpRequest, source: str, number: str) -> Record:
    record = stored_record(source, number)
    if not record or not if_public(record, scope_of(request).snapshot):
        raise Http404
    return record
