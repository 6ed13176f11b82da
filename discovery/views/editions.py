"""What the work page says of one edition."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import NamedTuple
from urllib.parse import quote

from discovery.views.details import detailed_display, short_display
from discovery.views.refining import control_id
from discovery.views.site import Linked, Site
from discovery.works.lookup import ShownCopy, ShownEdition
from indexing.description import Description, HoldingsStatement, Link
from indexing.readers import Serialisation

_COPIES_AT_FIRST = 8


def edition_anchor(source: str, number: str) -> str:
    return control_id("edition", f"{source}:{number}")


class Stored(NamedTuple):
    """Columns of a `Record`."""

    serialisation: str
    changed_at: datetime


@dataclass(frozen=True)
class EditionCard:
    shown: ShownEdition
    stored: Stored
    site: Site

    @property
    def is_marc(self) -> bool:
        return Serialisation(self.stored.serialisation).is_marc

    @property
    def source(self) -> str:
        return self.shown.edition.source

    @property
    def number(self) -> str:
        return self.shown.edition.number

    @property
    def description(self) -> Description:
        return self.shown.edition.description

    @property
    def anchor(self) -> str:
        return edition_anchor(self.source, self.number)

    @property
    def imprint(self) -> list[str]:
        about = self.description
        return [
            part for part in (about.edition, about.publisher, about.years and about.years.display) if part
        ]

    @cached_property
    def hold_address(self) -> str:
        pattern = self.shown.scope.snapshot.source(self.source).hold_url
        return pattern.replace("{number}", quote(self.number, safe="")) if self._can_be_held else ""

    @property
    def _can_be_held(self) -> bool:
        if self.shown.copies:
            return any(each.copy.holdable and each.copy.physical for each in self.shown.copies)
        # The library's own system may have items that its export leaves out.
        return self.is_marc and not self.online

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
        snapshot = self.shown.scope.snapshot
        return [
            (each, place.name if (place := snapshot.location(self.source, each.location)) else each.location)
            for each in self.description.holdings_statements
        ]

    @property
    def in_short(self) -> list[str]:
        return short_display(self.description)

    @property
    def details(self) -> list[tuple[str, list[Linked]]]:
        return detailed_display(self.description, self.site)
