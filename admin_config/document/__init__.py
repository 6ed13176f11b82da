"""All settings as one document of plain values. The settings file and the history are both built on it.

A new kind of setting joins both by a line in `SECTIONS`.
"""

from typing import Any

from admin_config import service_settings
from admin_config.document.catalogue import CatalogueSection
from admin_config.document.checking import Position, SettingsError, Table
from admin_config.document.entries import EntrySection, Later, Section, SingleSection
from admin_config.document.facets import FacetSection
from admin_config.document.formats import FormatSection, RuleSection
from admin_config.document.maps import MapSection
from admin_config.document.reserves import ReserveSection
from admin_config.document.scopes import LocationSection
from admin_config.document.sources import SourceSection
from admin_config.models import (
    Catalogue,
    Format,
    FormatRule,
    Library,
    LocalFacet,
    Location,
    Protection,
    Source,
)

__all__ = ["SECTIONS", "EntrySection", "SettingsError", "Table", "apply_document"]

_CATALOGUE_KEYS = (
    "include_on_order_in_date_added",
    "time_zone",
    "max_deleted_percent",
    "authors_by_initials",
    "cover_url",
    "show_record_images",
    "contact_email",
)
_SCOPE_KEYS = ("include_on_order_in_date_added", "includes", "count_included_in_date_added")
_RULE_KEYS = ("enabled", "tags", "subfields", "phrases", "format", "rank", "only_formats", "position")

SECTIONS: dict[str, Section] = {
    "catalogue": CatalogueSection(Catalogue, "name", *_CATALOGUE_KEYS),
    "libraries": EntrySection(Library, "code", "name", *_SCOPE_KEYS, "colour", "host_name", "logo"),
    "locations": LocationSection(Location, "code", "library", "name", "item_locations", *_SCOPE_KEYS),
    "formats": FormatSection(Format, "code", "label", "category", "icon", "group", "hidden"),
    "sources": SourceSection(Source, "name", "label", "libraries", "hold_url"),
    "maps": MapSection(),
    "format_rules": RuleSection(FormatRule, "name", *_RULE_KEYS),
    "local_facets": EntrySection(LocalFacet, "name", "label", "fields"),
    "facets": FacetSection(),
    "reserves": ReserveSection(),
    "protection": SingleSection(Protection, *service_settings.Protection.__struct_fields__),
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
