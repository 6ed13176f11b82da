"""Puts what searches, lists and works have found into the API's shapes."""

from collections.abc import Iterable

from django.urls import reverse
from msgspec import UNSET
from msgspec.structs import replace

from discovery.browse.entries import BrowseList, Entry
from discovery.browse.lists import BrowsePage
from discovery.content.shelves import Shelved
from discovery.holdings.availability import FormatAvailability
from discovery.interfaces.api import shapes
from discovery.search.facets.kinds import FacetValue, Showing
from discovery.search.hits import Hit
from discovery.search.recovery import WayOut
from discovery.search.results import Results
from discovery.search.state import SearchState
from discovery.search.suggestions import Suggestion
from discovery.search.understanding.explanation import Understood
from discovery.web.site import Site
from discovery.works.lookup import ShownCopy, ShownEdition, ShownWork
from indexing.documents.publishing import SUBDIVISION
from indexing.records.description import CANCELLED


def search(results: Results, ways_out: Iterable[WayOut]) -> shapes.Search:
    bars = (bar for counted in results.facets.values() for bar in counted.bars)
    return shapes.Search(
        total=results.total,
        page=results.state.page,
        per_page=results.state.per_page,
        results=list(map(_result, results.hits)),
        facets={
            name: list(map(facet_value, counted.values))
            for name, counted in results.facets.items()
            if counted.values or counted.facet.showing is not Showing.WITH_VALUES
        },
        histogram=[shapes.Bar(year_from=bar.first, year_to=bar.last, count=bar.count) for bar in bars],
        suggestion=results.suggestion,
        ways_out=[
            shapes.WayOut(label=way.label, count=way.count, address=_search_address(way.state))
            for way in ways_out
        ],
        loosened=results.loosened or UNSET,
        understood=UNSET if results.understood is None else _understood(results.understood),
    )


def _understood(parts: Iterable[Understood]) -> list[shapes.Understood]:
    return [
        shapes.Understood(words=part.words, facet=part.facet, value=value, label=label)
        for part in parts
        for value, label in part.labels.items()
    ]


def shelf_in_brief(shelved: Shelved, site: Site) -> shapes.ShelfInBrief:
    name = shelved.shelf.name
    return shapes.ShelfInBrief(
        name=name, title=shelved.title, total=shelved.total, address=site.shelf_address(name, "api:shelf")
    )


def shelf(shelved: Shelved, state: SearchState) -> shapes.Shelf:
    return shapes.Shelf(
        name=shelved.shelf.name,
        title=shelved.title,
        total=shelved.total,
        page=state.page,
        per_page=state.per_page,
        results=[replace(_result(hit), note=shelved.notes.get(hit.id) or UNSET) for hit in shelved.hits],
    )


def facet_value(value: FacetValue) -> shapes.Value:
    return shapes.Value(
        value=value.value,
        label=value.label,
        count=value.count,
        selected=value.selected,
        own=value.own or UNSET,
        children=list(map(facet_value, value.children)) or UNSET,
        has_more=value.has_more_children if value.children else UNSET,
    )


def suggestion(found: Suggestion) -> shapes.Suggestion:
    return shapes.Suggestion(kind=found.kind, label=found.label, address=_search_address(found.state))


def browse_page(listing: BrowseList, page: BrowsePage, blank: SearchState, size: int) -> shapes.BrowsePage:
    """`blank` is the search for everything in the scope, which every address stays in."""

    def address(**start: str) -> str:
        return reverse("api:browse", args=[listing.name], query=dict(blank.parameters(), **start))

    return shapes.BrowsePage(
        entries=[_entry(listing, entry, blank) for entry in page.entries],
        previous=address(per_page=str(size), before=page.before) if page.before else None,
        next=address(per_page=str(size), after=page.after) if page.after else None,
    )


def _entry(listing: BrowseList, entry: Entry, blank: SearchState) -> shapes.Entry:
    if entry.hit:
        address = blank.address(reverse("api:work", args=[entry.hit.id]))
    else:
        address = _search_address(blank.choose(listing.facet, entry.label))
    work = _result(entry.hit) if entry.hit else None
    return shapes.Entry(label=entry.label, count=entry.works, address=address, work=work)


def _search_address(state: SearchState) -> str:
    return state.address(reverse("api:search"))


def _result(hit: Hit) -> shapes.Result:
    return shapes.Result(
        id=hit.id,
        title=hit.summary.title,
        author=hit.summary.author or None,
        year=hit.summary.year,
        formats=[each.label for each in hit.formats],
        records=hit.records,
        availability=list(map(_availability, hit.formats)),
    )


def _availability(found: FormatAvailability) -> shapes.Availability:
    return shapes.Availability(
        format=found.label,
        copies=found.in_scope.copies,
        available=found.in_scope.available,
        on_order=found.on_order,
        online=found.online,
        text=found.text,
    )


def work(shown: ShownWork) -> shapes.Work:
    lead, years = shown.work.lead, shown.work.years
    editions = [each for each in shown.editions if each.in_scope]
    return shapes.Work(
        id=shown.work.id,
        title=lead.title,
        author=lead.author.heading if lead.author else None,
        year=years.first if years else None,
        summary=shown.work.summary,
        subjects=list(map(SUBDIVISION.join, shown.subjects)),
        genres=shown.genres,
        formats=[each.label for each in shown.formats],
        records=sorted(record.id for each in editions for record in each.records_in_scope),
        availability=list(map(_availability, shown.formats)),
        editions=list(map(_edition, editions)),
    )


def _edition(shown: ShownEdition) -> shapes.Edition:
    description = shown.edition.description
    return shapes.Edition(
        id=shown.edition.id,
        title=description.title,
        formats=[each.label for each in shown.formats],
        edition=description.edition,
        publisher=description.publisher,
        year=description.years.first if description.years else None,
        year_display=description.years.display if description.years else "",
        extent=description.extent,
        languages=list(description.languages),
        identifiers=[
            shapes.Identifier(each.kind, each.value)
            for each in description.identifiers
            if each.kind != CANCELLED
        ],
        links=[shapes.Link(link.url, link.text, link.to_resource) for link in description.links],
        copies=[_copy(each) for each in shown.copies if each.in_scope],
    )


def _copy(shown: ShownCopy) -> shapes.Copy:
    copy, location = shown.copy, shown.location
    return shapes.Copy(
        format=shown.format_label,
        library=location.library if location else None,
        location=location.code if location else None,
        location_name=location.name if location else None,
        shelf=shown.shelf,
        call_number=copy.call_number,
        volume=copy.volume,
        status=shown.status,
        status_label=shown.status_label,
        due=copy.due,
        quantity=copy.quantity,
    )
