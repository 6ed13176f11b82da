"""The JSON API. It needs no key."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from discovery.api.shapes import results_json, value_json, work_json
from discovery.project.requests import scope_of, snapshot_of, state_of, window_of
from discovery.search import searching
from discovery.search.facets.declared import facets_of
from discovery.works.lookup import find_work
from indexing.loading.grouping import present_work

ALWAYS_COUNTED = ("category", "format", "added", "subject", "availability", "library", "location")
"""Outside programs rely on these, whatever a library's pages hide."""


def error(message: str, status: int) -> JsonResponse:
    return JsonResponse({"error": message}, status=status)


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    facets = facets_of(scope_of(request))
    asked = {name.strip() for names in request.GET.getlist("facets") for name in names.split(",")} - {""}
    if not asked <= facets.keys():
        return error(f"“facets” can name only these: {', '.join(facets)}.", 400)
    results = searching.search(snapshot_of(request), state_of(request), [*ALWAYS_COUNTED, *asked])
    return JsonResponse(results_json(results))


@require_safe
def facet(request: HttpRequest, name: str) -> HttpResponse:
    facets = facets_of(scope_of(request))
    if name not in facets:
        return error(f"There is no such facet. There are: {', '.join(facets)}.", 404)
    state = state_of(request)
    window = window_of(request, facets[name], state.page, state.per_page)
    counted = searching.count_facet(snapshot_of(request), replace(state, page=1), name, window)
    return JsonResponse(
        {
            "values": list(map(value_json, counted.values)),
            "page": state.page,
            "per_page": state.per_page,
            "has_more": counted.has_more,
        }
    )


@require_safe
def work(request: HttpRequest, work_id: str) -> HttpResponse:
    if shown := find_work(work_id, scope_of(request)):
        return JsonResponse(work_json(shown))
    if present := present_work(work_id):
        return redirect(reverse("api:work", args=[present], query=request.GET))
    return error("There is no such work.", 404)


def unknown(request: HttpRequest) -> HttpResponse:
    return error("There is no such route in the API.", 404)
