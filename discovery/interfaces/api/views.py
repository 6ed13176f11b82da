"""The routes of the JSON API that need no key."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from discovery.browse import lists
from discovery.content.shelves import first_rows, titles_on
from discovery.interfaces.api import answers, shapes
from discovery.interfaces.api.openapi import document
from discovery.interfaces.api.responses import answer, error, public
from discovery.search import pipeline
from discovery.search.facets.declared import facets_of
from discovery.search.recovery import ways_out
from discovery.search.state import MOST_PER_PAGE, SearchState, read_number
from discovery.search.suggestions import suggest
from discovery.web.context import default_scope_of, scope_of, snapshot_of, state_of, window_of
from discovery.web.policy import ORDINARY, Errors, route
from discovery.web.protection.costs import cost_of_facet_list, cost_of_search, cost_of_shelf
from discovery.web.site import site_of
from discovery.works.lookup import find_work
from indexing.loading.store.grouping import present_work

ALWAYS_COUNTED = ("category", "format", "added", "subject", "availability", "library", "location")
"""Outside programs rely on these, whatever a library's pages hide."""


@route(cost=cost_of_search, errors=Errors.JSON)
@public
def search(request: HttpRequest) -> HttpResponse:
    facets = facets_of(scope_of(request))
    asked = {name.strip() for names in request.GET.getlist("facets") for name in names.split(",")} - {""}
    if not asked <= facets.keys():
        return error(_("“facets” can name only these: %s.") % ", ".join(facets), 400)
    results = pipeline.search(snapshot_of(request), state_of(request), [*ALWAYS_COUNTED, *asked])
    return answer(answers.search(results, ways_out(results)))


@route(cost=cost_of_facet_list, errors=Errors.JSON)
@public
def facet(request: HttpRequest, name: str) -> HttpResponse:
    facets = facets_of(scope_of(request))
    if name not in facets:
        return error(_("There is no such facet. There are: %s.") % ", ".join(facets), 404)
    state = state_of(request)
    window = window_of(request, facets[name], state.page, state.per_page)
    counted = pipeline.count_facet(snapshot_of(request), replace(state, page=1), name, window)
    values = list(map(answers.facet_value, counted.values))
    return answer(
        shapes.FacetPage(values=values, page=state.page, per_page=state.per_page, has_more=counted.has_more)
    )


@route(errors=Errors.JSON)
@public
def work(request: HttpRequest, work_id: str) -> HttpResponse:
    if shown := find_work(work_id, scope_of(request)):
        return answer(answers.work(shown))
    if present := present_work(work_id):
        return redirect(reverse("api:work", args=[present], query=request.GET))
    return error(_("There is no such work."), 404)


@route(errors=Errors.JSON)
@public
def suggestions(request: HttpRequest) -> HttpResponse:
    found = suggest(snapshot_of(request), state_of(request))
    return answer(shapes.Suggestions(list(map(answers.suggestion, found))))


@route(cost=ORDINARY, errors=Errors.JSON)
@public
def browse(request: HttpRequest, name: str) -> HttpResponse:
    if not (listing := lists.LISTS.get(name)):
        return error(_("There is no such list. There are: %s.") % ", ".join(lists.LISTS), 404)
    scope = scope_of(request)
    size = read_number(request.GET, "per_page", 1, MOST_PER_PAGE) or lists.PER_PAGE
    page = lists.browse(listing, scope, *lists.read_start(request.GET, listing, scope), size)
    blank = SearchState(scope=scope.code, default_scope=default_scope_of(request))
    return answer(answers.browse_page(listing, page, blank, size))


@route(cost=ORDINARY, errors=Errors.JSON)
@public
def shelves(request: HttpRequest) -> HttpResponse:
    scope, site = scope_of(request), site_of(request)
    rows = first_rows(site.content.shelves, scope)
    return answer(shapes.Shelves([answers.shelf_in_brief(each, site) for each in rows]))


@route(cost=cost_of_shelf, errors=Errors.JSON)
@public
def shelf(request: HttpRequest, name: str) -> HttpResponse:
    scope, state = scope_of(request), state_of(request)
    if not (found := site_of(request).content.shelf(name)):
        return error(_("There is no such shelf."), 404)
    return answer(answers.shelf(titles_on(found, scope, state.page, state.per_page), state))


@route(errors=Errors.JSON)
@public
def openapi(request: HttpRequest) -> HttpResponse:
    return answer(document(scope_of(request)))


@route(errors=Errors.JSON)
@csrf_exempt
def unknown(request: HttpRequest) -> HttpResponse:
    response = error(_("There is no such route in the API. %s lists them.") % reverse("api:openapi"), 404)
    response["Access-Control-Allow-Origin"] = "*"
    return response
