"""What the work page says of one edition."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple
from urllib.parse import quote

from admin_config.snapshot import SourceSettings
from discovery.views.details import detailed_display, short_display
from discovery.views.refining import control_id
from discovery.views.site import Linked, Site
from discovery.works.lookup import ShownCopy, ShownEdition, ShownWork
from indexing.description import Description, HoldingsStatement, Link
from indexing.models import Record
from indexing.readers import Serialisation

_COPIES_AT_FIRST = 8


def edition_anchor(source: str, number: str) -> str:
    return control_id("edition", f"{source}:{number}")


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

    @property
    def hold_address(self) -> str:
        return self.source.hold_url.replace("{number}", quote(self.number, safe=""))


@dataclass(frozen=True)
class EditionCard:
    shown: ShownEdition
    records: list[SourceRecord]
    """The one that speaks for the edition, then its twins."""
    site: Site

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
        return [each for each in self.records if each.hold_address and self._can_be_held(each)]

    def _can_be_held(self, record: SourceRecord) -> bool:
        if copies := [each.copy for each in self.shown.copies if each.source == record.source.name]:
            return any(copy.holdable and copy.physical for copy in copies)
        # The library's own system may have items that its export leaves out.
        return record.is_marc and not self.online

    @cached_property
    def online(self) -> list[Link]:
        """Links to the thing itself."""
        links = {each.copy.url: Link(each.copy.url, "", True) for each in self.shown.copies if each.copy.url}
        return list(
            (links | {link.url: link for link in self.description.links if link.to_resource}).values()
        )

    @property
    def related_links(self) -> list[Link]:
        return [link for link in self.description.links if not link.to_resource]

    @property
    def first_copies(self) -> list[ShownCopy]:
        return self.shown.copies[:_COPIES_AT_FIRST]

    @property
    def other_copies(self) -> list[ShownCopy]:
        return self.shown.copies[_COPIES_AT_FIRST:]

    @property
    def holdings_statements(self) -> list[tuple[HoldingsStatement, str]]:
        """Each with the name of its location."""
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


def edition_cards(shown: ShownWork, site: Site) -> list[EditionCard]:
    """A record that a load has just moved to another work is left out."""
    rows = Record.objects.filter(work=shown.work.id).values_list("source", "number", *Stored._fields)
    found = {
        f"{source}:{number}": SourceRecord(shown.scope.snapshot.source(source), number, Stored(*columns))
        for source, number, *columns in rows
    }
    return [
        EditionCard(edition, records, site)
        for edition in shown.editions
        if (records := [found[each.id] for each in edition.records if each.id in found])
    ]
