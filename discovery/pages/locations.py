"""The page of addresses and opening hours."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from discovery.content.hours import Branch, branches_of
from discovery.web.context import scope_of
from discovery.web.policy import Crawl, route
from discovery.web.site import site_of


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
def locations(request: HttpRequest) -> HttpResponse:
    scope = scope_of(request)
    by_library: dict[str, list[Branch]] = {code: [] for code in scope.snapshot.libraries}
    for branch in branches_of(scope, site_of(request).content.all.hours):
        by_library[branch.location.library].append(branch)
    libraries = [(scope.snapshot.libraries[code], each) for code, each in by_library.items() if each]
    return render(request, "catalogue/locations.html", {"libraries": libraries, "scope_action": request.path})
