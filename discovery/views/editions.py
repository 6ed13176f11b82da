"""What the work page says of one edition."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote

from django.utils.translation import gettext as _

from discovery.views.refining import control_id
from discovery.works.lookup import ShownCopy, ShownEdition
from indexing.description import Description, Link
from indexing.schemas.facts import DATE_KINDS, FACT_KINDS

_COPIES_AT_FIRST = 8
_NUMBERS = ("isbn", "issn", "ismn", "isrc", "doi", "upc", "lccn", "oclc")


def edition_anchor(source: str, number: str) -> str:
    return control_id("edition", f"{source}:{number}")


@dataclass(frozen=True)
class EditionCard:
    shown: ShownEdition
    is_marc: bool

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
        return not self.online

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
    def details(self) -> list[tuple[str, list[str]]]:
        found = ((label, [value for value in values if value]) for label, values in self._details())
        return [(label, values) for label, values in found if values]

    def _details(self) -> Iterator[tuple[str, list[str]]]:
        about = self.description
        yield _("Credits"), [about.responsibility]
        yield _("Also known as"), list(about.other_titles)
        yield _("Published in"), [about.publication_place]
        yield _("Part of"), [about.host_title]
        yield _("Description"), [about.extent]
        yield _("Held by"), [", ".join(about.institution)]
        for kind, label in DATE_KINDS.items():
            yield _(label), [each.years.display for each in about.date_ranges if each.kind == kind]
        for kind, known in FACT_KINDS.items() if about.facts else ():
            if known.shown:
                yield _(known.label), [fact.value for fact in about.facts if fact.kind == kind]
        yield _("Notes"), list(about.notes)
        yield _("Classification"), [each.number for each in about.class_numbers]
        for kind in _NUMBERS:
            yield kind.upper(), [each.value for each in about.identifiers if each.kind == kind]
