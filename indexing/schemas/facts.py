"""The kinds of fact, date and staff field. Pages, search and facets are driven by these tables."""

from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class FactKind(NamedTuple):
    label: "StrOrPromise"
    shown: bool = True
    searchable: bool = True
    faceted: bool = False


# In the order of a page.
FACT_KINDS = {
    # Titles and languages
    "former_title": FactKind(_("Continues")),
    "later_title": FactKind(_("Continued by")),
    "host_reference": FactKind(_("Found at"), searchable=False),
    "original_language": FactKind(_("Original language"), searchable=False, faceted=True),
    "subtitle_language": FactKind(_("Subtitles"), searchable=False, faceted=True),
    # Archives and museums
    "collection": FactKind(_("Part of collection"), faceted=True),
    "reference_code": FactKind(_("Reference code")),
    "inventory_number": FactKind(_("Inventory number")),
    "container": FactKind(_("Box and folder"), searchable=False),
    "material": FactKind(_("Material"), faceted=True),
    "technique": FactKind(_("Technique"), faceted=True),
    "measurements": FactKind(_("Measurements")),
    "inscription": FactKind(_("Inscription")),
    "culture": FactKind(_("Culture"), faceted=True),
    "classification": FactKind(_("Object class"), faceted=True),
    "place_made": FactKind(_("Place made")),
    "place_found": FactKind(_("Place found")),
    "exhibition": FactKind(_("Exhibition"), faceted=True),
    "history": FactKind(_("Biography or history")),
    "arrangement": FactKind(_("Arrangement"), searchable=False),
    "provenance": FactKind(_("Provenance")),
    "related_material": FactKind(_("Related material")),
    # Makers by role. A page shows them among the names.
    "artist": FactKind(_("Artist"), shown=False, searchable=False, faceted=True),
    "photographer": FactKind(_("Photographer"), shown=False, searchable=False, faceted=True),
    "designer": FactKind(_("Designer"), shown=False, searchable=False, faceted=True),
    "manufacturer": FactKind(_("Manufacturer"), shown=False, searchable=False, faceted=True),
    "finder": FactKind(_("Finder"), shown=False, searchable=False, faceted=True),
    # Learning materials
    "educational_audience": FactKind(_("Meant for"), faceted=True),
    "educational_level": FactKind(_("Educational level"), faceted=True),
    "educational_subject": FactKind(_("School subject"), faceted=True),
    "educational_aim": FactKind(_("Teaches"), faceted=True),
    "educational_use": FactKind(_("Use in teaching"), faceted=True),
    "learning_resource_type": FactKind(_("Kind of learning material"), faceted=True),
    "accessibility": FactKind(_("Accessibility")),
    # Use
    "access": FactKind(_("Access"), searchable=False),
    "rights": FactKind(_("Rights"), searchable=False),
    "rights_holder": FactKind(_("Rights holder"), faceted=True),
    "citation": FactKind(_("Cite as"), searchable=False),
    "source": FactKind(_("Source")),
    # Only to be found by
    "related_title": FactKind(_("Related title"), shown=False),
    "related_name": FactKind(_("Related name"), shown=False),
    "related_issn": FactKind(_("Related ISSN"), shown=False),
    "control_number": FactKind(_("Control number"), shown=False),
    "class_number": FactKind(_("Class number"), shown=False),
    "subject_id": FactKind(_("Subject identifier"), shown=False),
    "place_id": FactKind(_("Place identifier"), shown=False),
    "other_text": FactKind(_("Other text"), shown=False),
}
MAKER_ROLES = frozenset(("artist", "photographer", "designer", "manufacturer", "finder"))

DATE_KINDS = {
    "creation": _("Made"),
    "use": _("In use"),
    "finding": _("Found"),
    "coverage": _("Period covered"),
}

STAFF_FIELDS = {
    "source": _("Source"),
    "record_type": _("Record type"),
    "encoding_level": _("Encoding level"),
    "receipt_status": _("Receipt status"),
    "acquisition_method": _("Acquisition method"),
    "policy_type": _("Policy type"),
    "copies_reported": _("Copies reported"),
    "barcode": _("Barcode"),
    "item_type": _("Item type"),
    "location": _("Location"),
    "location_status": _("Location status"),
    "shelving_scheme": _("Shelving scheme"),
    "shelving_order": _("Shelving order"),
    "address": _("Address"),
    "copy_number": _("Copy number"),
    "volume_number": _("Volume number"),
    "staff_note": _("Staff note"),
}
