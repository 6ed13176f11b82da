"""All the values of one facet for a search, to page through, sort and search within."""

from dataclasses import replace
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.http import require_safe

from discovery.pages.results.facet_controls import FacetBox
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import Order
from discovery.search.pipeline import run_search
from discovery.search.state import read_state
from discovery.web.context import scope_of, state_of, window_of
from discovery.web.policy import route
from discovery.web.protection.costs import cost_of_facet_list

_VALUES_A_PAGE = 120
_APPLIED = "facet_applied"
"""The values that were chosen when the list was opened."""


@route(cost=cost_of_facet_list)
@require_safe
def facet_list(request: HttpRequest, name: str) -> HttpResponse:
    scope = scope_of(request)
    if not (facet := facets_of(scope).get(name)):
        raise Http404
    asked = state_of(request)
    window = window_of(request, facet, asked.page, _VALUES_A_PAGE)
    ticked = asked.chosen_in(name)
    # Where each choice narrows the search, new ticks must not shorten the list that they are made in.
    applied = ticked
    if facet.narrows and _APPLIED in request.GET:
        parameters = QueryDict(urlencode({name: request.GET.getlist(_APPLIED)}, doseq=True))
        applied = read_state(parameters, [name]).chosen_in(name)
    search = replace(
        asked, chosen=(*asked.unchosen(name).chosen, *((name, value) for value in applied)), page=1
    )
    results = run_search(scope.snapshot, search, {name: window}, with_hits=False)
    counted = results.facets[name]
    if applied is ticked:
        ticked = results.state.chosen_in(name)  # As the search spells them.
    values = [each._replace(selected=each.value in ticked) for each in counted.values]
    listed = {each.value for each in values}
    carried = list(results.state.unchosen(name).parameters())
    if window.under:
        carried.append(("facet_under", window.under))
    if facet.narrows:
        carried += [(_APPLIED, value) for value in applied or [""]]
    context = {
        "state": results.state,
        "facet": facet,
        "window": window,
        "within": window.under and facet.describe(results.context, window.under).label,
        "has_own_order": facet.order not in (Order.COUNT, Order.LABEL),
        "box": FacetBox(counted, results.state),
        "values": values,
        "ticked_elsewhere": [
            (value, facet.describe(results.context, value).label) for value in ticked if value not in listed
        ],
        "carried": carried,
        "page": asked.page,
        "has_more": counted.has_more,
    }
    return render(request, "catalogue/facet_list.html", context)
