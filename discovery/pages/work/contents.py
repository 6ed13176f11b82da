"""A branch of a finding aid, and a host's parts: whole pages, or the rows that htmx adds to a list."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from discovery.pages.work.records import public_record_or_404
from discovery.pages.work.structure import Branch, Parts, Unit
from discovery.search.state import read_number
from discovery.web.site import site_of

_FURTHEST = 1_000_000


@require_safe
@vary_on_headers("HX-Request")
def contents(request: HttpRequest, source: str, number: str) -> HttpResponse:
    record = public_record_or_404(request, source, number)
    if not (hierarchy := record.description().hierarchy):
        raise Http404
    site, after = site_of(request), read_number(request.GET, "after", 0, _FURTHEST) or 0
    unit, branch = Unit(site, source, number, hierarchy), Branch(site, source, number, after)
    return _rows_or_page(request, record=record, unit=unit, branch=branch)


@require_safe
@vary_on_headers("HX-Request")
def parts(request: HttpRequest, source: str, number: str) -> HttpResponse:
    record = public_record_or_404(request, source, number)
    listed = Parts(site_of(request), record, read_number(request.GET, "page", 1, _FURTHEST) or 1)
    return _rows_or_page(request, record=record, parts=listed)


def _rows_or_page(request: HttpRequest, **context: Any) -> HttpResponse:
    if "HX-Request" in request.headers:
        return render(request, "catalogue/rows.html", context)
    return render(request, "catalogue/contents.html", context | {"scope_action": request.path})
