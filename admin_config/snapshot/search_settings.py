"""What librarians decide about searching and facets, as plain values."""

from typing import Any

from msgspec import Struct

facet_names: dict[str, Any] = {}
"""The label of each shipped facet, by its name, in the shipped order. `discovery.apps` fills it."""
NEWER_FACETS = ("reading_level", "rating", "awards")
"""Shipped since version 0.1.0. A library's own facet of the same name takes the place of one."""
FACET_ORDERS = ("count", "label")
"""The Library facet has three more, which put the patron's own first: own_count, own_label and own."""


class FacetSettings(Struct, frozen=True, kw_only=True):
    """Changes to one facet. What is left empty stays as the catalogue has it, or else as it is shipped."""

    facet: str
    library: str = ""
    """Empty for the whole catalogue, and for every library that has no entry of its own."""
    label: str = ""
    position: int | None = None
    """Lower comes first. The shipped facets stand at 10, 20, 30 and so on."""
    visible: bool | None = None
    order: str = ""
    limit: int | None = None
    narrows: bool | None = None
    """True for AND, False for OR."""


class LocalFacet(Struct, frozen=True, kw_only=True):
    name: str
    """Its parameter in addresses: lower-case letters, digits and underscores."""
    label: str
    fields: tuple[str, ...]
    """Each a tag with subfield codes (590a, 690ax), a tag alone (590), or positions (008/35-37, LDR/06)."""


class Reserve(Struct, frozen=True, kw_only=True):
    """A title that is on reserve for a course."""

    record: str
    """`source:number`, a record number alone, or an ISBN."""
    course_id: str = ""
    course_name: str = ""
    department: str = ""
    instructor: str = ""
