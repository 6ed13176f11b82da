"""All settings as one document of plain values. The settings file and the history are both built on it.

A new field of a model joins both by itself, and a new model by a line in `SECTIONS`.
"""

from typing import Any

from admin_config.document.catalogue import CatalogueSection
from admin_config.document.checking import Position, SettingsError, Table
from admin_config.document.content import ContentSection, ShelfSection
from admin_config.document.entries import EntrySection, Later, Section, SingleSection
from admin_config.document.facets import FacetSection
from admin_config.document.formats import FormatSection, RuleSection
from admin_config.document.maps import MapSection
from admin_config.document.reserves import ReserveSection
from admin_config.document.scopes import LocationSection
from admin_config.document.sources import SourceSection
from admin_config.models import (
    Catalogue,
    Connection,
    FacetSetting,
    Format,
    FormatRule,
    Library,
    Link,
    LocalFacet,
    Location,
    Notice,
    OpeningHours,
    Portal,
    Promotion,
    Protection,
    RequestWord,
    SearchCheck,
    Shelf,
    Source,
    UploadedCover,
)

__all__ = ["SECTIONS", "EntrySection", "SettingsError", "Table", "apply_document"]

SECTIONS: dict[str, Section] = {
    "catalogue": CatalogueSection(Catalogue),
    "libraries": EntrySection(Library, "code"),
    "locations": LocationSection(Location, "code"),
    "formats": FormatSection(Format, "code"),
    "sources": SourceSection(Source, "name"),
    "connections": EntrySection(Connection, "source"),
    "maps": MapSection(),
    "format_rules": RuleSection(FormatRule, "name"),
    "local_facets": EntrySection(LocalFacet, "name"),
    "facets": FacetSection(FacetSetting),
    "request_words": EntrySection(RequestWord, "words"),
    "search_checks": EntrySection(SearchCheck, "search"),
    "portals": EntrySection(Portal, "code"),
    "hours": ContentSection(OpeningHours),
    "links": ContentSection(Link),
    "notices": ContentSection(Notice),
    "shelves": ShelfSection(Shelf),
    "promotions": ContentSection(Promotion),
    "covers": ContentSection(UploadedCover),
    "reserves": ReserveSection(),
    "protection": SingleSection(Protection),
}
"""In the order in which they are applied: a section may need what an earlier one has made."""


def apply_document(document: dict[str, Any], name: str) -> list[str]:
    """Creates or updates what the document names, and returns warnings.

    The caller's transaction undoes it all on an error.
    """
    position = Position(name)
    position.table(document, SECTIONS)
    later: Later = []
    for key, section in SECTIONS.items():
        if key in document:
            section.apply(document[key], position.at(key), later)
    for step in later:
        step()
    return position.warnings
