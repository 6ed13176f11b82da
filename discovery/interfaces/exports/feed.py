"""Atom feeds: of any search, with the newest arrivals first, and of a shelf."""

from dataclasses import replace
from datetime import date, datetime, time
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from discovery.content.shelves import titles_on
from discovery.interfaces.exports import xml
from discovery.pages.shelves import shelf_or_404
from discovery.search.hits import Hit
from discovery.search.names import search_name
from discovery.search.pipeline import last_page, run_search
from discovery.search.sorting import NEWEST
from discovery.search.state import SearchState
from discovery.web.context import snapshot_of, state_of
from discovery.web.policy import route
from discovery.web.protection.costs import cost_of_search, cost_of_shelf
from discovery.web.site import site_of

_ATOM = "http://www.w3.org/2005/Atom"
OPENSEARCH = "http://a9.com/-/spec/opensearch/1.1/"
CONTENT_TYPE = "application/atom+xml"


class Listing(NamedTuple):
    name: str
    address: str
    """Of the page that shows the same."""
    total: int
    hits: list[Hit]
    notes: dict[str, str]


@route(cost=cost_of_search)
@require_safe
def feed(request: HttpRequest) -> HttpResponse:
    site, asked = site_of(request), state_of(request)
    state = asked if request.GET.get("sort") else replace(asked, sort=NEWEST)
    results = run_search(site.scope.snapshot, state, {})
    listing = Listing(search_name(state, site.scope), state.address(), results.total, results.hits, {})
    return _atom(request, asked, listing)


@route(cost=cost_of_shelf)
@require_safe
def shelf_feed(request: HttpRequest, name: str) -> HttpResponse:
    shelf, site, asked = shelf_or_404(request, name), site_of(request), state_of(request)
    found = titles_on(shelf, site.scope, asked.page, asked.per_page)
    listing = Listing(found.title, site.shelf_address(name), found.total, found.hits, found.notes)
    return _atom(request, asked, listing)


def _atom(request: HttpRequest, state: SearchState, listing: Listing) -> HttpResponse:
    snapshot, site = snapshot_of(request), site_of(request)
    absolute, zone = request.build_absolute_uri, ZoneInfo(snapshot.time_zone)

    def moment(day: date) -> str:
        return datetime.combine(day, time(), zone).isoformat()

    element = xml.root(_ATOM, "feed", opensearch=OPENSEARCH)
    xml.add(element, "id", absolute(replace(state, page=1).address(request.path)))
    xml.add(element, "title", f"{site.scope.name}: {listing.name}")
    xml.add(element, "updated", moment(max(map(_day_added, listing.hits), default=snapshot.today())))
    xml.add(xml.add(element, "author"), "name", site.name)
    xml.add(element, "link", rel="self", type=CONTENT_TYPE, href=absolute())
    xml.add(element, "link", rel="alternate", type="text/html", href=absolute(listing.address))
    if state.page < last_page(listing.total, state.per_page):
        following = request.GET.copy()
        following["page"] = str(state.page + 1)
        xml.add(element, "link", rel="next", type=CONTENT_TYPE, href=absolute(f"?{following.urlencode()}"))
    xml.add(element, f"{{{OPENSEARCH}}}totalResults", listing.total)
    xml.add(element, f"{{{OPENSEARCH}}}startIndex", (state.page - 1) * state.per_page + 1)
    xml.add(element, f"{{{OPENSEARCH}}}itemsPerPage", state.per_page)
    for hit in listing.hits:
        entry = xml.add(element, "entry")
        xml.add(entry, "id", absolute(reverse("work", args=[hit.id])))
        xml.add(entry, "link", rel="alternate", type="text/html", href=absolute(site.work_address(hit.id)))
        xml.add(entry, "updated", moment(_day_added(hit)))
        _describe(entry, hit, listing.notes.get(hit.id, ""))
    return xml.response(element, CONTENT_TYPE)


def _describe(entry: xml.Element, hit: Hit, note: str) -> None:
    summary, formats = hit.summary, [each.label for each in hit.formats]
    xml.add(entry, "title", summary.title)
    if summary.author:
        xml.add(xml.add(entry, "author"), "name", summary.author)
    for label in formats:
        xml.add(entry, "category", term=label)
    facts = (note, ", ".join(formats), summary.year_display, summary.blurb)
    xml.add(entry, "summary", " · ".join(filter(None, facts)))


def _day_added(hit: Hit) -> date:
    """When the scope got its first copy."""
    days = (holding.day_added for holding in hit.holdings)
    today = hit.scope.snapshot.today().toordinal()
    return date.fromordinal(min((today, *days)))
