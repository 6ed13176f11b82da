"""The addresses of one record: the lasting link to its work, and its MARC."""

from unicodedata import bidirectional

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from discovery.pages.work.editions import record_address
from discovery.web.context import scope_of
from discovery.web.policy import Crawl, route
from discovery.web.site import site_of
from discovery.works.public_records import if_public, stored_record
from indexing.models import Record
from indexing.readers import Serialisation, parse_marc
from indexing.records.marc import Field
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
    public = public_record(parse_marc(serialisation, record.raw, profile.encoding), profile)
    context = {
        "record": record,
        "leader": public.leader,
        "fields": [(field, _direction(field)) for field in public.fields],
        "back": record_address(site_of(request), record),
        "scope_action": request.path,
    }
    return render(request, "catalogue/marc.html", context)


def _direction(field: Field) -> str:
    """Which way a field's text runs. A browser would go by $6, which in an 880 has Latin letters."""
    text = "".join(text for code, text in field.subfields if code.isalpha())
    strong = next((kind for kind in map(bidirectional, text) if kind in ("L", "R", "AL")), "L")
    return "ltr" if strong == "L" else "rtl"


def public_record_or_404(request: HttpRequest, source: str, number: str) -> Record:
    record = stored_record(source, number)
    if not record or not if_public(record, scope_of(request).snapshot):
        raise Http404
    return record
