"""Help with putting a search: suggestions while typing, and the advanced form."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from discovery.search.facets.areas import area_value, read_area
from discovery.search.facets.collections import BBOX
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import Order
from discovery.search.facets.window import Window
from discovery.search.pipeline import run_search
from discovery.search.query import DEFAULT_FIELD, SEARCH_TYPES
from discovery.search.query.advanced import Row, compose, decompose
from discovery.search.sorting import SORTS
from discovery.search.suggestions import suggest
from discovery.web.context import snapshot_of, state_of
from discovery.web.site import site_of

_ROW_TYPES = (DEFAULT_FIELD, "title", "author", "subject")
_LIMITS = {
    "prefilter": Order.LISTED,
    "format": Order.LABEL,
    "language": Order.LABEL,
    "audience": Order.LISTED,
}
_MOST_CHOICES = 1000
_AVAILABLE = ("availability", "available")
_EDGES = {
    "west": (_("West"), 180),
    "south": (_("South"), 90),
    "east": (_("East"), 180),
    "north": (_("North"), 90),
}
"""The label of each, and its greatest number of degrees."""


@require_safe
@cache_control(private=True, max_age=60)
def suggestions(request: HttpRequest) -> HttpResponse:
    found = [
        {"kind": SEARCH_TYPES[each.kind].label, "label": each.label, "address": each.state.address()}
        for each in suggest(snapshot_of(request), state_of(request))
    ]
    return JsonResponse({"suggestions": found})


@require_safe
def advanced(request: HttpRequest) -> HttpResponse:
    """The advanced form. Once filled in, it leads to an ordinary search that shows what was asked."""
    state, site = state_of(request), site_of(request)
    if "words" in request.GET:
        if any(edges := [request.GET.get(edge, "").strip() for edge in _EDGES]):
            state = state.choose(BBOX, area_value(read_area(",".join(edges))))
        typed = zip(*(request.GET.getlist(name) for name in ("operator", "where", "words")), strict=False)
        return redirect(replace(state, query=compose(typed), field=DEFAULT_FIELD).address())
    facets = facets_of(site.scope)
    windows = {
        name: replace(Window.usual(facets[name]), limit=_MOST_CHOICES, order=order)
        for name, order in _LIMITS.items()
    }
    rows = decompose(state.query) if state.field == DEFAULT_FIELD else [Row("AND", state.field, state.query)]
    rows = [row for row in rows if row.words]
    # The form has room for one value of each limit. What else the search had goes along unseen.
    shown = {(name, values[0]) for name in _LIMITS if (values := state.chosen_in(name))} | {_AVAILABLE}
    others = replace(
        site.blank, chosen=tuple(each for each in state.chosen if each not in shown), excluded=state.excluded
    )
    context = {
        "rows": rows + [Row("AND", search_type, "") for search_type in _ROW_TYPES[min(len(rows), 3) :]],
        "asked": state,
        "others": others,
        "limits": run_search(site.scope.snapshot, site.blank, windows, with_hits=False).facets.values(),
        "sorts": SORTS,
        "edges": _EDGES,
        "scope_action": request.path,
        "scope_carried": replace(state, scope=state.default_scope).parameters(),
    }
    return render(request, "catalogue/advanced.html", context)


@require_safe
def tips(request: HttpRequest) -> HttpResponse:
    return render(request, "catalogue/tips.html", {"scope_action": request.path})
