"""The browse pages, and the shelf that a work's page loads."""

from string import ascii_uppercase
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from discovery.browse.entries import BrowseList, Entry
from discovery.browse.headings import HeadingList
from discovery.browse.lists import AUTHORS, CALL_NUMBERS, LISTS, LONGEST_START, browse, read_start
from discovery.browse.references import with_references
from discovery.browse.shelf import shelf_around, shelved_at
from discovery.web.context import scope_of
from discovery.web.policy import ORDINARY, route
from discovery.web.site import Site, site_of
from discovery.works.lookup import find_work
from indexing.solr.errors import SolrUnavailable

DEWEY_CLASSES = tuple(f"{digit}00" for digit in range(10))


@route(cost=ORDINARY)
@require_safe
def browse_page(request: HttpRequest, name: str = AUTHORS.name) -> HttpResponse:
    if not (listing := LISTS.get(name)):
        raise Http404
    scope, site = scope_of(request), site_of(request)
    typed = request.GET.get("from", "").strip()
    place, direction = read_start(request.GET, listing, scope)
    page = browse(listing, scope, place, direction)
    entries = page.entries
    if isinstance(listing, HeadingList):
        entries = with_references(page, listing, scope, place, direction)
    found = typed in ("", *DEWEY_CLASSES) or any(entry.place.startswith(place) for entry in entries)
    context = {
        "listing": listing,
        "tabs": [(each, _address(site, each)) for each in LISTS.values()],
        "shortcuts": _shortcuts(site, listing),
        "typed": typed,
        "found": found,
        "rows": [(entry, _destination(site, listing, entry)) for entry in entries],
        "shows_call_numbers": listing is CALL_NUMBERS,
        "scope_action": request.path,
        "scope_carried": [
            (name, request.GET[name]) for name in ("from", "after", "before") if name in request.GET
        ],
        "previous": page.before and _address(site, listing, before=page.before),
        "next": page.after and _address(site, listing, after=page.after),
    }
    return render(request, "browse/list.html", context)


@require_safe
@vary_on_headers("HX-Request")
def shelf(request: HttpRequest, work_id: str) -> HttpResponse:
    """A work's neighbours on the shelf. Without scripts, it leads to that place among the call numbers."""
    if not (shown := find_work(work_id, scope_of(request))):
        raise Http404
    if not request.headers.get("HX-Request"):
        return redirect(_shelf_address(request, shelved_at(shown)))
    try:
        around = shelf_around(shown)
    except SolrUnavailable:
        # The work's page is whole without its neighbours, so this is not worth an alarm.
        around = None
    onward = around and _shelf_address(request, around.call_number)
    return render(request, "browse/neighbours.html", {"shelf": around, "onward": onward})


def _shelf_address(request: HttpRequest, call_number: str) -> str:
    return _address(site_of(request), CALL_NUMBERS, **{"from": call_number[:LONGEST_START]})


def _shortcuts(site: Site, listing: BrowseList) -> list[tuple[str, list[tuple[str, str]]]]:
    """Rows of places to start at, each with its address."""
    rows = [(_("Start at a letter"), tuple(ascii_uppercase))]
    if listing is CALL_NUMBERS:
        rows.append((_("Start at a Dewey class"), DEWEY_CLASSES))
    return [
        (label, [(start, _address(site, listing, **{"from": start})) for start in starts])
        for label, starts in rows
    ]


def _address(site: Site, listing: BrowseList, **start: str) -> str:
    query = urlencode([*site.blank.parameters(), *start.items()])
    return f"{reverse('browse:list', args=[listing.name])}?{query}".removesuffix("?")


def _destination(site: Site, listing: BrowseList, entry: Entry) -> str:
    if entry.hit:
        return site.work_address(entry.hit.id)
    return site.blank.choose(listing.facet, entry.label).address()
