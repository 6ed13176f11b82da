"""What the work page says of one edition."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from admin_config.snapshot import SourceSettings
from discovery.pages.hold_links import outside_hold_address, own_hold_address
from discovery.pages.paging import Pages
from discovery.pages.results.facet_controls import control_id
from discovery.pages.work.details import detailed_display, short_display
from discovery.pages.work.vendors import vendor_label
from discovery.web.site import Linked, Site
from discovery.works.lookup import ShownCopy, ShownEdition
from indexing.models import Record
from indexing.readers import Serialisation
from indexing.records.description import Description, HoldingsStatement, Link

EDITIONS_A_PAGE = 10
EDITIONS_IN_VIEW = 3
COPIES_A_PAGE = 40
_COPIES_AT_FIRST = 8


def edition_anchor(source: str, number: str) -> str:
    return control_id("edition", f"{source}:{number}")


def edition_address(site: Site, work_id: str, source: str, number: str, **more: int) -> str:
    """The page of the work that has this record, at its edition."""
    query = urlencode([*site.blank.parameters(), ("record", f"{source}:{number}"), *more.items()])
    return f"{reverse('work', args=[work_id])}?{query}#{edition_anchor(source, number)}"


def record_address(site: Site, record: Record) -> str:
    """As `edition_address`, but plainer for a work of one record, which is never folded away."""
    if Record.objects.filter(work=record.work)[1:].exists():
        return edition_address(site, record.work, record.source, record.number)
    return f"{site.work_address(record.work)}#{edition_anchor(record.source, record.number)}"


class Stored(NamedTuple):
    """Columns of a `Record`."""

    serialisation: str
    changed_at: datetime


class SourceRecord(NamedTuple):
    """One source's record of the edition."""

    source: SourceSettings
    number: str
    stored: Stored

    @property
    def source_label(self) -> str:
        return self.source.label or self.source.name

    @property
    def is_marc(self) -> bool:
        return Serialisation(self.stored.serialisation).is_marc

    @property
    def anchor(self) -> str:
        return edition_anchor(self.source.name, self.number)


@dataclass(frozen=True)
class EditionCard:
    shown: ShownEdition
    records: list[SourceRecord]
    """The one that speaks for the edition, then its twins."""
    site: Site
    work_id: str
    copies_page: int = 0
    """Unless one is asked for, the first page of copies shows, and most of it folded away."""

    @property
    def description(self) -> Description:
        return self.shown.edition.description

    @property
    def anchor(self) -> str:
        return self.records[0].anchor

    @property
    def imprint(self) -> list[str]:
        about = self.description
        return [
            part for part in (about.edition, about.publisher, about.years and about.years.display) if part
        ]

    @cached_property
    def holdable(self) -> list[SourceRecord]:
        return [each for each in self.records if self.hold_address(each) and self._can_be_held(each)]

    def hold_address(self, record: SourceRecord) -> str:
        source, about = record.source, self.description
        own = own_hold_address(self.site, source.name, self.work_id, record=f"{source.name}:{record.number}")
        return own or outside_hold_address(source, record.number, about.isbn, about.title)

    def _can_be_held(self, record: SourceRecord) -> bool:
        if copies := [each.copy for each in self.shown.copies if each.source == record.source.name]:
            return any(copy.holdable and copy.physical for copy in copies)
        # The library's own system may have items that its export leaves out.
        return record.is_marc and not self.online

    @cached_property
    def online(self) -> list[Link]:
        """Links to the thing itself."""
        links = {each.copy.url: Link(each.copy.url, "", True) for each in self._copies if each.copy.url}
        return list(
            (links | {link.url: link for link in self.description.links if link.to_resource}).values()
        )

    def link_label(self, link: Link) -> str:
        """Names the vendor, where the address shows who that is."""
        return vendor_label(link.url)

    @property
    def related_links(self) -> list[Link]:
        return [link for link in self.description.links if not link.to_resource]

    @cached_property
    def pages(self) -> Pages:
        """The pages of its copies."""
        source, number = self.records[0].source.name, self.records[0].number
        return Pages.nearest(
            self.copies_page or 1,
            COPIES_A_PAGE,
            len(self.shown.copies),
            lambda page: edition_address(self.site, self.work_id, source, number, copies=page),
        )

    @property
    def pages_label(self) -> str:
        return (
            ", ".join([*(each.label for each in self.shown.formats), *self.imprint]) or self.description.title
        )

    @property
    def _copies(self) -> list[ShownCopy]:
        return self.pages.cut(self.shown.copies)

    @property
    def first_copies(self) -> list[ShownCopy]:
        return self._copies if self.copies_page else self._copies[:_COPIES_AT_FIRST]

    @property
    def other_copies(self) -> list[ShownCopy]:
        return self._copies[len(self.first_copies) :]

    @property
    def folded_total(self) -> int:
        """The copies out of plain view, on this page of them and on later ones."""
        return len(self.shown.copies) - len(self.first_copies)

    @property
    def holdings_statements(self) -> list[tuple[HoldingsStatement, str]]:
        """The statements of volumes held, each with the name of its location."""
        snapshot, source = self.shown.scope.snapshot, self.shown.edition.source
        return [
            (each, place.name if (place := snapshot.location(source, each.location)) else each.location)
            for each in self.description.holdings_statements
        ]

    @property
    def in_short(self) -> list[str]:
        return short_display(self.description)

    @property
    def details(self) -> list[tuple[str, list[Linked]]]:
        return detailed_display(self.description, self.site)


def edition_cards(
    editions: list[ShownEdition], work_id: str, site: Site, record_id: str, copies_page: int
) -> list[EditionCard]:
    """The cards of some editions, less any record that a load has just moved to another work.

    The edition of `record_id` shows the copies on `copies_page`.
    """
    numbers = {each.number for edition in editions for each in edition.records}
    rows = Record.objects.filter(work=work_id, number__in=numbers)
    found = {
        f"{source}:{number}": SourceRecord(site.scope.snapshot.source(source), number, Stored(*columns))
        for source, number, *columns in rows.values_list("source", "number", *Stored._fields)
    }
    return [
        EditionCard(edition, records, site, work_id, copies_page if edition.has_record(record_id) else 0)
        for edition in editions
        if (records := [found[each.id] for each in edition.records if each.id in found])
    ]
