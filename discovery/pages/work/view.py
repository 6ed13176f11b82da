"""The work page."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from discovery.holdings.availability import FormatAvailability
from discovery.pages import covers, pictures
from discovery.pages.paging import Pages
from discovery.pages.work.course_reserves import course_reserves
from discovery.pages.work.editions import EDITIONS_A_PAGE, EditionCard, edition_address, edition_cards
from discovery.pages.work.format_groups import FormatGroup, format_groups
from discovery.pages.work.live_status import ask_live_status, live_sources, statuses_as_of
from discovery.pages.work.structure import Parts, Unit, hosts_of, parts_in
from discovery.search.context import Context
from discovery.search.facets.chosen_copies import copy_facets, copy_filter
from discovery.search.facets.declared import facets_of
from discovery.search.hits import Hit
from discovery.search.state import LONGEST_FILTER, SearchState, read_number, read_state
from discovery.web.context import scope_of
from discovery.web.policy import Crawl, route
from discovery.web.site import Linked, Site, site_of
from discovery.web.usage import note_work_opened
from discovery.works.lookup import ShownWork, find_work
from discovery.works.related import SeriesInOrder, series_in_order, similar_works
from indexing.documents.publishing import SUBDIVISION
from indexing.documents.work import Work
from indexing.loading.store.grouping import present_work
from indexing.records.description import Copy, CopyKind, Description, Name, Series
from indexing.schemas import resource_types
from indexing.solr.errors import SolrUnavailable
from indexing.text.spellings import series_key

_SUBJECT_LEVELS = 3
_RECORDS_DESCRIBED = 30
_FURTHEST_PAGE = 100_000
_LONGEST_OPENING = 500
_WITHOUT_COVERS = (resource_types.IMAGES, resource_types.OBJECTS, resource_types.ARCHIVES)
_SCHEMA_TYPES = {
    "Books": "Book",
    "eBook": "Book",
    "Audio Books": "Audiobook",
    "Music": "MusicAlbum",
    "Movies": "Movie",
}


class Related(NamedTuple):
    series: list[SeriesInOrder]
    similar: list[Hit]


@dataclass(frozen=True)
class WorkPage:
    shown: ShownWork
    site: Site
    choices: SearchState
    """The scope and the filters on copies that the patron came with."""
    number: int = 1
    """Which page of editions is asked for."""
    record_id: str = ""
    """A record whose edition must show, in place of a page number."""
    copies_page: int = 0

    @property
    def lead(self) -> Description:
        return self.shown.work.lead

    @cached_property
    def pages(self) -> Pages:
        """Each page has the next editions of every format."""
        groups, number = self.shown.by_format, self.number
        if self.record_id:
            places = (
                at for group in groups for at, each in enumerate(group) if each.has_record(self.record_id)
            )
            number = next(places, 0) // EDITIONS_A_PAGE + 1
        return Pages.nearest(number, EDITIONS_A_PAGE, max(map(len, groups)), self._page_address)

    def _page_address(self, number: int) -> str:
        query = [*self.choices.parameters(), ("page", str(number))]
        return reverse("work", args=[self.shown.work.id], query=query, fragment="editions")

    @cached_property
    def groups(self) -> list[FormatGroup]:
        on_page = [(self.pages.cut(group), len(group)) for group in self.shown.by_format]
        editions = [edition for cut, _total in on_page for edition in cut]
        cards = edition_cards(editions, self.shown.work.id, self.site, self.record_id, self.copies_page)
        return format_groups(on_page, cards, self.record_id, folds=self.pages.number == 1)

    @property
    def editions(self) -> list[EditionCard]:
        return [card for group in self.groups for card in (*group.shown, *group.folded)]

    @property
    def filters(self) -> list[str]:
        """The patron's filters on copies, in words."""
        context, facets = Context.for_today(self.shown.scope), facets_of(self.shown.scope)
        chosen = [facets[name].describe(context, value).label for name, value in self.choices.chosen]
        excluded = [facets[name].describe(context, value).label for name, value in self.choices.excluded]
        return chosen + [_("not %s") % label for label in excluded]

    @cached_property
    def _described(self) -> ShownWork:
        """The work, cut down to the records whose names and headings the page lists."""
        if len(records := self.shown.work.editions) <= _RECORDS_DESCRIBED:
            return self.shown
        here = (each for card in self.editions for each in card.shown.records)
        kept = {each.id: each for each in (*here, *records[:_RECORDS_DESCRIBED])}
        return ShownWork(Work(self.shown.work.id, kept.values()), self.shown.scope)

    @cached_property
    def unit(self) -> Unit | None:
        for edition in self.shown.work.editions:
            if hierarchy := edition.description.hierarchy:
                return Unit(self.site, edition.source, edition.number, hierarchy)
        return None

    @property
    def hosts(self) -> list[Linked]:
        return hosts_of(self.shown.work.editions, self.site)

    @property
    def parts(self) -> list[Parts]:
        return parts_in(self.shown.work.editions, self.site)

    @property
    def formats(self) -> list[tuple[FormatAvailability, str]]:
        """The work's formats, each with the address of the first edition that has it."""
        return [(each, self._first_with(each.label)) for each in self.shown.formats]

    @property
    def has_live_status(self) -> bool:
        return bool(live_sources(self.site, self.shown.work.editions))

    @property
    def statuses_as_of(self) -> datetime | None:
        """None for a work with no copy on a shelf."""
        records = (
            each for each in self._described.work.editions if any(map(_has_status, each.description.copies))
        )
        return statuses_as_of(each.source for each in records)

    def _first_with(self, format_label: str) -> str:
        first = self.shown.first_with(format_label)
        in_view = (card for group in self.groups for card in group.shown)
        anchor = next((card.anchor for card in in_view if card.shown is first), "")
        source, number = first.edition.source, first.edition.number
        return f"#{anchor}" if anchor else edition_address(self.site, self.shown.work.id, source, number)

    @property
    def category(self) -> str:
        formats = self.shown.formats or self.shown.editions[0].formats
        return formats[0].category if formats else ""

    @property
    def schema_type(self) -> str:
        return _SCHEMA_TYPES.get(self.category, "CreativeWork")

    @cached_property
    def isbn(self) -> str:
        numbers = chain.from_iterable(each.identifiers for each in self.shown.work.descriptions)
        return next((number.value for number in numbers if number.kind == "isbn"), "")

    @property
    def cover(self) -> covers.Cover:
        snapshot = self.shown.scope.snapshot
        thumbnail = pictures.thumbnail_address(snapshot, self.shown.work.descriptions)
        formats = self.shown.formats or self.shown.editions[0].formats
        records = (each.id for each in self.shown.work.editions)
        found = covers.picture_addresses(self.site, records, covers.numbers_of(self.shown.work.descriptions))
        if self.lead.resource_type in _WITHOUT_COVERS:
            icon = formats[0].icon if formats else "image"
            return covers.icon_cover(self.lead.title, icon, thumbnail or next(iter(found), ""))
        author = self.lead.author.heading if self.lead.author else ""
        shape = covers.shape_of(formats[0] if formats else None)
        return covers.lettered_cover(self.lead.title, author, shape, [*filter(None, [thumbnail]), *found])

    @cached_property
    def summary(self) -> tuple[str, str]:
        """Its opening sentences, and the rest of one that would push everything else out of sight."""
        text = self.shown.work.summary
        end = text.rfind(". ", 0, _LONGEST_OPENING) + 1 if len(text) > 2 * _LONGEST_OPENING else 0
        return (text[:end], text[end:].strip()) if end else (text, "")

    @property
    def author_address(self) -> str:
        return self.site.facet_address("author", self.lead.author.heading) if self.lead.author else ""

    @property
    def contributors(self) -> list[tuple[Name, str]]:
        names: dict[str, Name] = {}
        for each in self._described.work.descriptions:
            for name in filter(None, (each.author, *each.contributors)):
                names.setdefault(name.heading, name)
        if self.lead.author:
            names.pop(self.lead.author.heading, None)
        return [(name, self.site.facet_address("author", heading)) for heading, name in names.items()]

    @property
    def subjects(self) -> list[list[Linked]]:
        """The subject headings. Each part of one leads to the heading as far as that part."""
        return [
            [
                Linked(
                    part,
                    self.site.facet_address(
                        "subject", SUBDIVISION.join(heading[: min(depth, _SUBJECT_LEVELS)])
                    ),
                )
                for depth, part in enumerate(heading, 1)
            ]
            for heading in self._described.subjects
        ]

    @property
    def reserves(self) -> list[list[Linked]]:
        return course_reserves(self.shown, self.site)

    @property
    def genres(self) -> list[Linked]:
        return self._linked("genre", self._described.genres)

    @property
    def languages(self) -> list[Linked]:
        languages = chain.from_iterable(each.languages for each in self._described.work.descriptions)
        return self._linked("language", dict.fromkeys(languages))

    @cached_property
    def series(self) -> list[tuple[Series, str]]:
        found: dict[str, Series] = {}
        for series in chain.from_iterable(each.series for each in self._described.work.descriptions):
            key = series_key(series.title)
            if key not in found or (series.number and not found[key].number):
                found[key] = series
        return [(series, self._series_address(series)) for series in found.values()]

    def _series_address(self, series: Series) -> str:
        """With its author, if it is one person's, since another may have a series of the same name."""
        state = self.site.blank.choose("series", series.title[:LONGEST_FILTER])
        author = self.lead.author
        is_own = author and series.author == author.heading
        return (state.choose("author", series.author[:LONGEST_FILTER]) if is_own else state).address()

    @cached_property
    def contents(self) -> tuple[str, ...]:
        return self.shown.work.contents

    @cached_property
    def related(self) -> Related | None:
        """Its series and similar titles. None while Solr is away: the rest of the page still shows."""
        try:
            series, similar = series_in_order(self._described), similar_works(self._described)
        except SolrUnavailable:
            return None
        in_series = {entry.hit.id for each in series for entry in each.entries}
        return Related(series, [hit for hit in similar if hit.id not in in_series])

    def _linked(self, facet: str, values: Iterable[str]) -> list[Linked]:
        return [Linked(value, self.site.facet_address(facet, value)) for value in values]


def _has_status(copy: Copy) -> bool:
    return copy.kind is CopyKind.ITEM and copy.physical


@route(crawl=Crawl.WITHOUT_QUERY)
@require_safe
def work(request: HttpRequest, work_id: str) -> HttpResponse:
    if not (page := _page(request, work_id)):
        if work_id.isprintable() and (present := present_work(work_id)):
            # Not permanent, since staff can undo a merge.
            return redirect(site_of(request).work_address(present))
        raise Http404
    note_work_opened(request, page.site.scope)
    context = {
        "shown": page.shown,
        "page": page,
        "scope_action": request.path,
        "canonical": request.build_absolute_uri(reverse("work", args=[work_id])),
        "status_address": f"{reverse('live_status', args=[work_id])}?{request.GET.urlencode()}".removesuffix(
            "?"
        ),
    }
    return render(request, "catalogue/work.html", context)


@require_safe
@never_cache
def live_status(request: HttpRequest, work_id: str) -> HttpResponse:
    """The line that says how fresh the statuses are and, if they have changed, the copies again."""
    if not (page := _page(request, work_id)):
        raise Http404
    live = ask_live_status(page.site, page.editions)
    if live.has_changed:
        page = _page(request, work_id) or page
    return render(request, "catalogue/live_status.html", {"page": page, "live": live})


def _page(request: HttpRequest, work_id: str) -> WorkPage | None:
    site = site_of(request)
    if not (shown := find_work(work_id, scope_of(request))):
        return None
    number, copies = (read_number(request.GET, name, 1, _FURTHEST_PAGE) for name in ("page", "copies"))
    choices = _choices(request, site)
    if choices.is_filtered:
        shown = ShownWork(shown.work, shown.scope, copy_filter(shown.scope, choices))
    return WorkPage(shown, site, choices, number or 1, request.GET.get("record", ""), copies or 0)


def _choices(request: HttpRequest, site: Site) -> SearchState:
    """The filters on copies in the address. Its page number is of editions, and no search's."""
    parameters = request.GET.copy()
    parameters.pop("page", None)
    asked = read_state(parameters, copy_facets(site.scope))
    return replace(site.blank, chosen=asked.chosen, excluded=asked.excluded)
