"""A signed-in patron's saved searches, and what is new in each since their last look."""

from dataclasses import replace
from urllib.parse import urlsplit

from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from discovery.account.access import Desk, came_from, for_patrons, own_address
from discovery.models import SavedSearch
from discovery.pages.paging import Pages
from discovery.search.facets.declared import facets_of
from discovery.search.hits import Hit
from discovery.search.pipeline import run_search
from discovery.search.reading import scope_or_refusal
from discovery.search.sorting import NEWEST
from discovery.search.state import BadSearch, read_number, read_state
from discovery.web.errors import refusal
from discovery.web.policy import COSTLY, route
from discovery.web.site import Linked

MOST_SEARCHES = 200
SEARCHES_A_PAGE = 10
MOST_NEW = 50
REMEMBERED = 100
"""More than are compared, so that a work does not look new because others before it have left."""
_LONGEST_ADDRESS = 4000


def keep_search(desk: Desk, address: str, title: str) -> SavedSearch | None:
    """None if there is no room, or the address is not that of a search."""
    others = desk.visit.account.searches.exclude(address=own_address(address))
    is_search = (
        own_address(address).partition("?")[0] == reverse("search") and len(address) <= _LONGEST_ADDRESS
    )
    if not is_search or others.count() >= MOST_SEARCHES:
        return None
    known = desk.visit.account.searches.filter(address=address).first()
    return known or desk.visit.account.searches.create(
        address=address, title="".join(filter(str.isprintable, title))[:300]
    )


def _newest(desk: Desk, saved: SavedSearch) -> list[Hit]:
    parameters, default = QueryDict(urlsplit(saved.address).query), desk.site.default_scope
    try:
        scope = scope_or_refusal(desk.snapshot, parameters.get("scope", default))
        state = replace(
            read_state(parameters, facets_of(scope), default), sort=NEWEST, page=1, per_page=REMEMBERED
        )
        return run_search(desk.snapshot, state, {}).hits
    except BadSearch:
        return []


def _new_in(desk: Desk, saved: SavedSearch, *, is_a_look: bool = False) -> list[Hit]:
    newest, seen = _newest(desk, saved), saved.seen
    if is_a_look or seen is None:
        SavedSearch.objects.filter(pk=saved.pk).update(seen=[hit.id for hit in newest])
    return [] if seen is None else [hit for hit in newest[:MOST_NEW] if hit.id not in seen]


@route(cost=COSTLY)
@require_safe
@for_patrons
def searches(desk: Desk) -> HttpResponse:
    saved, start = list(desk.visit.account.searches.all()), dict(desk.site.blank.parameters())
    pages = Pages.nearest(
        read_number(desk.request.GET, "page", 1, MOST_SEARCHES) or 1,
        SEARCHES_A_PAGE,
        len(saved),
        lambda number: reverse("account:searches", query=start | {"page": str(number)}),
    )
    return desk.page(
        "searches", pages=pages, rows=[(each, len(_new_in(desk, each))) for each in pages.cut(saved)]
    )


@require_safe
@for_patrons
def what_is_new(desk: Desk) -> HttpResponse:
    number = read_number(desk.request.GET, "search", 1, 10**9 - 1)
    saved = get_object_or_404(desk.visit.account.searches, pk=number)
    return desk.page("what_is_new", saved=saved, hits=_new_in(desk, saved, is_a_look=True))


@require_POST
@for_patrons
def save(desk: Desk) -> HttpResponse:
    search = Linked(desk.request.POST.get("title", ""), desk.request.POST.get("address", ""))
    if not desk.request.POST.get("saved"):
        desk.visit.account.searches.filter(address=search.address).delete()
    elif saved := keep_search(desk, search.address, search.label):
        _new_in(desk, saved)
    else:
        return refusal(desk.request, _("Your list is full. Remove something from it first."), 400)
    if "HX-Request" in desk.request.headers:
        return render(desk.request, "account/save_search_button.html", {"search": search})
    return redirect(back) if (back := came_from(desk.request)) else desk.go_to("searches")
