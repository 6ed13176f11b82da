"""A shelf's own page, and the row of it that a library's website can embed."""

from dataclasses import replace

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from admin_config.models import Shelf
from discovery.content.shelves import first_rows, titles_on
from discovery.holdings.scopes import Scope
from discovery.pages.paging import Pages
from discovery.search.facets.fixed_search import read_fixed
from discovery.search.state import DEEPEST_RESULT, read_number
from discovery.web.context import scope_of
from discovery.web.policy import Crawl, route
from discovery.web.protection.content_security import allow_framing
from discovery.web.protection.costs import cost_of_shelf
from discovery.web.site import site_of

PER_PAGE = 24


def shelf_or_404(request: HttpRequest, name: str) -> Shelf:
    scope_of(request)
    if not (found := site_of(request).content.shelf(name)):
        raise Http404
    return found


@route(cost=cost_of_shelf, crawl=Crawl.WITHOUT_QUERY)
@require_safe
def shelf(request: HttpRequest, name: str) -> HttpResponse:
    found, site = shelf_or_404(request, name), site_of(request)
    number = read_number(request.GET, "page", 1, DEEPEST_RESULT // PER_PAGE) or 1
    shelved = titles_on(found, site.scope, number, PER_PAGE)
    pages = Pages.nearest(
        number, PER_PAGE, shelved.total, lambda page: replace(site.blank, page=page).address(request.path)
    )
    if number > pages.last:
        return redirect(pages.address(pages.last))
    as_search = (
        site.address_of(read_fixed(found.search, site.scope)) if found.search and shelved.total else ""
    )
    return render(
        request, "catalogue/shelf.html", {"shelved": shelved, "pages": pages, "as_search": as_search}
    )


@require_safe
def embedded(request: HttpRequest, name: str) -> HttpResponse:
    """A shelf that is empty, out of season or gone gives a blank page, and no error on the library's site."""
    scope = scope_of(request)
    found = site_of(request).content.shelf(name)
    rows = first_rows([found] if found else [], scope)
    response = render(request, "catalogue/embedded_shelf.html", {"shelved": rows[0] if rows else None})
    allow_framing(response, embedding_sites(scope))
    return response


def embedding_sites(scope: Scope) -> list[str]:
    own = scope.library.settings.embedding_sites if scope.library else []
    return [*scope.snapshot.catalogue.embedding_sites, *own]
