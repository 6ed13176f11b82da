"""The kinds of fact, date and staff field. Pages, search and facets are driven by these tables."""

from typing import NamedTuple


def gettext_noop(label: str) -> str:
    """Marks a label for translators without importing Django. Pages translate it."""
    return label


class FactKind(NamedTuple):
    label: str
    shown: bool = True
    searchable: bool = True
    faceted: bool = False
    is_everyday: bool = False
    """Ordinary books and films have it, so its facet stands with the library's, not the museum's."""


# In the order of a page.
FACT_KINDS = {
    # Titles and languages
    "former_title": FactKind(gettext_noop("Continues")),
    "later_title": FactKind(gettext_noop("Continued by")),
    "host_reference": FactKind(gettext_noop("Found at"), searchable=False),
    "host_volume": FactKind(gettext_noop("Volume"), searchable=False),
    "host_issue": FactKind(gettext_noop("Issue"), searchable=False),
    "host_pages": FactKind(gettext_noop("Pages"), searchable=False),
    "original_language": FactKind(
        gettext_noop("Original language"), searchable=False, faceted=True, is_everyday=True
    ),
    "subtitle_language": FactKind(
        gettext_noop("Subtitles"), searchable=False, faceted=True, is_everyday=True
    ),
    # Archives and museums
    "collection": FactKind(gettext_noop("Part of collection"), faceted=True),
    "reference_code": FactKind(gettext_noop("Reference code")),
    "inventory_number": FactKind(gettext_noop("Inventory number")),
    "container": FactKind(gettext_noop("Box and folder"), searchable=False),
    "material": FactKind(gettext_noop("Material"), faceted=True),
    "technique": FactKind(gettext_noop("Technique"), faceted=True),
    "measurements": FactKind(gettext_noop("Measurements")),
    "inscription": FactKind(gettext_noop("Inscription")),
    "culture": FactKind(gettext_noop("Culture"), faceted=True),
    "classification": FactKind(gettext_noop("Object class"), faceted=True),
    "place_made": FactKind(gettext_noop("Place made")),
    "place_found": FactKind(gettext_noop("Place found")),
    "exhibition": FactKind(gettext_noop("Exhibition"), faceted=True),
    "history": FactKind(gettext_noop("Biography or history")),
    "arrangement": FactKind(gettext_noop("Arrangement"), searchable=False),
    "provenance": FactKind(gettext_noop("Provenance")),
    "related_material": FactKind(gettext_noop("Related material")),
    # Makers by role. A page shows them among the names.
    "artist": FactKind(gettext_noop("Artist"), shown=False, searchable=False, faceted=True),
    "photographer": FactKind(gettext_noop("Photographer"), shown=False, searchable=False, faceted=True),
    "designer": FactKind(gettext_noop("Designer"), shown=False, searchable=False, faceted=True),
    "manufacturer": FactKind(gettext_noop("Manufacturer"), shown=False, searchable=False, faceted=True),
    "finder": FactKind(gettext_noop("Finder"), shown=False, searchable=False, faceted=True),
    # Learning materials
    "educational_audience": FactKind(gettext_noop("Meant for"), faceted=True),
    "educational_level": FactKind(gettext_noop("Educational level"), faceted=True),
    "educational_subject": FactKind(gettext_noop("School subject"), faceted=True),
    "educational_aim": FactKind(gettext_noop("Teaches"), faceted=True),
    "educational_use": FactKind(gettext_noop("Use in teaching"), faceted=True),
    "learning_resource_type": FactKind(gettext_noop("Kind of learning material"), faceted=True),
    "accessibility": FactKind(gettext_noop("Accessibility")),
    # Use
    "access": FactKind(gettext_noop("Access"), searchable=False),
    "rights": FactKind(gettext_noop("Rights"), searchable=False),
    "rights_holder": FactKind(gettext_noop("Rights holder"), faceted=True),
    "citation": FactKind(gettext_noop("Cite as"), searchable=False),
    "source": FactKind(gettext_noop("Source")),
    # Choosing a book or a film
    "reading_level": FactKind(
        gettext_noop("Reading level"), searchable=False, faceted=True, is_everyday=True
    ),
    "rating": FactKind(gettext_noop("Film or game rating"), searchable=False, faceted=True, is_everyday=True),
    "awards": FactKind(gettext_noop("Awards"), faceted=True, is_everyday=True),
    # Only for citations
    "host_imprint": FactKind(gettext_noop("Published by"), shown=False, searchable=False),
    "thesis": FactKind(gettext_noop("Thesis"), shown=False, searchable=False),
    # Only to be found by
    "related_title": FactKind(gettext_noop("Related title"), shown=False),
    "related_name": FactKind(gettext_noop("Related name"), shown=False),
    "related_issn": FactKind(gettext_noop("Related ISSN"), shown=False),
    "control_number": FactKind(gettext_noop("Control number"), shown=False),
    "class_number": FactKind(gettext_noop("Class number"), shown=False),
    "subject_id": FactKind(gettext_noop("Subject identifier"), shown=False),
    "place_id": FactKind(gettext_noop("Place identifier"), shown=False),
    "other_text": FactKind(gettext_noop("Other text"), shown=False),
}
LANGUAGE_FACTS = frozenset(("original_language", "subtitle_language"))
MAKER_ROLES = frozenset(("artist", "photographer", "designer", "manufacturer", "finder"))

DATE_KINDS = {
    "creation": gettext_noop("Made"),
    "use": gettext_noop("In use"),
    "finding": gettext_noop("Found"),
    "coverage": gettext_noop("Period covered"),
}

STAFF_FIELDS = {
    "source": gettext_noop("Source"),
    "record_type": gettext_noop("Record type"),
    "encoding_level": gettext_noop("Encoding level"),
    "receipt_status": gettext_noop("Receipt status"),
    "acquisition_method": gettext_noop("Acquisition method"),
    "policy_type": gettext_noop("Policy type"),
    "copies_reported": gettext_noop("Copies reported"),
    "barcode": gettext_noop("Barcode"),
    "call_number": gettext_noop("Call number"),
    "item_type": gettext_noop("Item type"),
    "location": gettext_noop("Location"),
    "location_status": gettext_noop("Location status"),
    "shelving_scheme": gettext_noop("Shelving scheme"),
    "shelving_order": gettext_noop("Shelving order"),
    "address": gettext_noop("Address"),
    "copy_number": gettext_noop("Copy number"),
    "volume_number": gettext_noop("Volume number"),
    "staff_note": gettext_noop("Staff note"),
}
