"""All the values of one facet for a search, to page through, sort and search within."""

from dataclasses import replace

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from discovery.project.requests import scope_of, state_of, window_of
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import Order
from discovery.search.searching import run_search
from discovery.views.refining import FacetBox, carried

_VALUES_A_PAGE = 120


@require_safe
def facet_list(request: HttpRequest, name: str) -> HttpResponse:
    scope = scope_of(request)
    if not (facet := facets_of(scope).get(name)):
        raise Http404
    asked = state_of(request)
    window = window_of(request, facet, asked.page, _VALUES_A_PAGE)
    results = run_search(scope.snapshot, replace(asked, page=1), {name: window}, with_hits=False)
    state, counted = results.state, results.facets[name]
    under = [("facet_under", window.under)] if window.under else []

    def page_address(page: int) -> str:
        view = {"facet_sort": window.order.value, "facet_q": window.containing, "page": str(page)}
        return reverse("facet", args=[name], query=[*state.parameters(), *under, *view.items()])

    context = {
        "state": state,
        "facet": facet,
        "window": window,
        "within": window.under and facet.describe(results.context, window.under).label,
        "is_alphabetical": window.order.plain is Order.LABEL,
        "rows": FacetBox(counted, state).rows(counted.values),
        "kept": [*state.parameters(), *under],
        "carried": carried(state, [counted]),
        "page": asked.page,
        "previous": asked.page > 1 and page_address(asked.page - 1),
        "next": counted.has_more and page_address(asked.page + 1),
    }
    return render(request, "catalogue/facet_list.html", context)
