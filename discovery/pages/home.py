"""The home page: ways into the catalogue, and the scope's shelves."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from discovery.content.hours import branches_of
from discovery.content.shelves import first_rows
from discovery.search.facets.declared import facets_of
from discovery.search.facets.window import Window
from discovery.search.pipeline import run_search
from discovery.web.context import scope_of
from discovery.web.policy import Crawl, route
from discovery.web.site import site_of

_SUBJECTS = 14
_MOST_BRANCHES = 4


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    scope, site = scope_of(request), site_of(request)
    facets = facets_of(scope)
    windows = {
        "category": Window.usual(facets["category"]),
        "subject": replace(Window.usual(facets["subject"]), limit=_SUBJECTS),
    }
    overview = run_search(scope.snapshot, site.blank, windows, with_hits=False)
    shelves = first_rows(site.content.home_shelves, scope)
    branches = branches_of(scope, site.content.all.hours) if scope.library else []
    context = {
        "total": overview.total,
        "categories": overview.facets["category"].values,
        "subjects": overview.facets["subject"].values,
        "pictured": [each for each in shelves if each.shelf.picture],
        "rows": [each for each in shelves if not each.shelf.picture],
        "branches": [each for each in branches[:_MOST_BRANCHES] if each.status],
    }
    return render(request, "catalogue/home.html", context)
