"""The home page: ways into the catalogue, and what is new in the scope."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from discovery.search.facets.collections import MARKS
from discovery.search.facets.declared import facets_of
from discovery.search.facets.window import Window
from discovery.search.pipeline import run_search
from discovery.search.sorting import NEWEST
from discovery.web.context import scope_of
from discovery.web.policy import Crawl, route
from discovery.web.site import site_of
from indexing.documents.collection_fields import BACKDATED_MARK, COMPONENT_MARK

_NEW_TITLES = 12
_TITLES_ON_ORDER = 6
_SUBJECTS = 14


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    scope = scope_of(request)
    everything = site_of(request).blank
    newest = replace(everything, sort=NEWEST)
    arrived, on_order = newest.exclude("added", "on_order"), newest.choose("added", "on_order")
    new = arrived.exclude(MARKS, COMPONENT_MARK).exclude(MARKS, BACKDATED_MARK)
    facets = facets_of(scope)
    windows = {
        "category": Window.usual(facets["category"]),
        "subject": replace(Window.usual(facets["subject"]), limit=_SUBJECTS),
    }
    overview = run_search(scope.snapshot, everything, windows, with_hits=False)
    context = {
        "total": overview.total,
        "categories": overview.facets["category"].values,
        "subjects": overview.facets["subject"].values,
        "new": run_search(scope.snapshot, replace(new, per_page=_NEW_TITLES), {}).hits,
        "new_address": arrived.address(),
        "coming": run_search(scope.snapshot, replace(on_order, per_page=_TITLES_ON_ORDER), {}).hits,
        "coming_address": on_order.address(),
    }
    return render(request, "catalogue/home.html", context)
