"""The results page. htmx asks for the same whole page, and takes from it the parts that change."""

from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import push_url

from discovery.content.hours import branches_asked_for
from discovery.content.shelves import Shelved, first_rows
from discovery.holdings.scopes import Scope
from discovery.pages.covers import Cover
from discovery.pages.paging import Pages
from discovery.pages.pictures import pictures_of
from discovery.pages.results.facet_controls import FacetBox, carried, chips
from discovery.search import pipeline
from discovery.search.facets.chosen_copies import copy_choices
from discovery.search.facets.kinds import Layout
from discovery.search.facets.panel import facets_on_request, has_pictures, marked_facets, shown_facets
from discovery.search.hits import Hit
from discovery.search.log import note_search
from discovery.search.names import search_name
from discovery.search.recovery import ways_out
from discovery.search.results import Results
from discovery.search.sorting import SORTS
from discovery.search.state import GALLERY, LIST, SearchState
from discovery.web.addresses import url
from discovery.web.context import snapshot_of, state_of
from discovery.web.policy import route
from discovery.web.protection.costs import cost_of_search
from discovery.web.site import Linked, Site, site_of
from discovery.web.usage import note_results

_OPEN_AT_FIRST = 4
_FACET_LIST_FIELDS = {"facet_q", "facet_sort"}
"""The form of a facet's full list sends these along, and the address is better without."""


@route(cost=cost_of_search)
@require_safe
@vary_on_headers("HX-Request")
def search(request: HttpRequest) -> HttpResponse:
    if _FACET_LIST_FIELDS & request.GET.keys():
        return redirect(state_of(request).address())
    asked_for = [name for names in request.GET.getlist("facets") for name in names.split(",")]
    results = pipeline.search(snapshot_of(request), state_of(request), asked_for)
    state, pages = results.state, Pages.of_search(results.state, results.total)
    if state.page > pages.last:
        return redirect(pages.address(pages.last))
    is_update = "HX-Request" in request.headers
    site = site_of(request)
    words = state.query if state.page == 1 else ""
    branches = branches_asked_for(words, site.scope, site.content.all.hours)
    note_results(request, site.scope, state, results.total or len(branches))
    if words and not state.is_filtered and not is_update:
        note_search(words, state.scope, results.total or len(branches))
    opened = [name for name in results.facets if name in asked_for]
    context = {
        "results": results,
        "state": state,
        "query": replace(state, page=1).address(""),
        "copy_query": copy_choices(results.search.scope, state).address(""),
        "pages": pages,
        "sorts": SORTS,
        "ways_out": ways_out(results),
        "promotions": site.content.promotions(words),
        "branches": branches,
        "pictured": _pictures_to_try(site) if site.is_for_children and not results.total else [],
        "other_reading": replace(state, literal=not state.literal, page=1).address(),
        "to_save": _to_save(state, results.context.scope),
        "other_view": _other_view(results),
        "pictures": _with_pictures(results) if state.view == GALLERY else [],
        "feed": replace(state, page=1).address(url("exports:feed")),
        "scope_action": request.path,
        "scope_carried": replace(state, scope=state.default_scope, page=1).parameters(),
        **_refinements(results, opened),
    }
    response = render(request, "catalogue/results.html", context)
    if is_update:
        # The form sends its empty fields too, which the address is better without.
        query = urlencode([*state.parameters(), *(("facets", name) for name in opened)])
        push_url(response, f"{request.path}?{query}".removesuffix("?"))
    return response


def _pictures_to_try(site: Site) -> list[Shelved]:
    return first_rows([each for each in site.content.home_shelves if each.picture], site.scope)


def _to_save(state: SearchState, scope: Scope) -> Linked:
    """The search as the patron's list keeps it: in one order, so that the same choices are one search."""
    state = replace(state, page=1, chosen=tuple(sorted(state.chosen)), excluded=tuple(sorted(state.excluded)))
    name = search_name(state, scope)
    return Linked(f"{name} ({scope.name})" if scope.code else name, state.address())


def _other_view(results: Results) -> str:
    """The address of the list for a gallery, and of the gallery for results with pictures."""
    if results.state.view == GALLERY:
        return replace(results.state, view=LIST).address()
    return replace(results.state, view=GALLERY).address() if has_pictures(results.facets) else ""


def _with_pictures(results: Results) -> list[tuple[Hit, Cover]]:
    return list(zip(results.hits, pictures_of(results.hits, results.context.snapshot), strict=True))


def _refinements(results: Results, opened: list[str]) -> dict[str, Any]:
    state, shown = results.state, shown_facets(results.facets)
    listed = [each for each in shown if each.facet.layout not in (Layout.TABS, Layout.TOGGLES)]
    boxes = [
        FacetBox(
            each, state, is_wanted=index < _OPEN_AT_FIRST or bool(each.bars) or each.facet.name in opened
        )
        for index, each in enumerate(listed)
    ]
    years = ("year_from", "year_to") if any(box.has_dates for box in boxes) else ()
    return {
        "tabs": [each for each in shown if each.facet.layout is Layout.TABS],
        "toggles": [each for each in shown if each.facet.layout is Layout.TOGGLES],
        "boxes": boxes,
        "empty_facets": [results.facets[name].facet for name in opened if results.facets[name] not in shown],
        "collection_facets": marked_facets(results.context.scope, results.facets, results.total),
        "more_facets": facets_on_request(results.context.scope, results.facets) if results.total else [],
        "chips": list(chips(results)),
        "carried": [*carried(state, shown, "sort", *years), *(("facets", name) for name in opened)],
    }
