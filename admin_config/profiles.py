"""A source's profile: where its export keeps record numbers, items and orders.

The admin form and the settings file are both derived from these classes, so every option is a `str`, a
`Literal` of strings, a `bool`, an `int` or a `tuple[str, ...]`, and carries a title and a help text.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct, field


class Section(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    pass


class ItemLayout(Section, frozen=True, kw_only=True):
    tag: Annotated[str, Meta(title="Item field", description="The tag of the item field, such as 945.")] = ""
    barcode: Annotated[str, Meta(title="Barcode")] = ""
    location: Annotated[str, Meta(title="Location")] = ""
    status: Annotated[str, Meta(title="Status")] = ""
    item_type: Annotated[str, Meta(title="Item type")] = ""
    call_number: Annotated[str, Meta(title="Call number")] = ""
    date_added: Annotated[str, Meta(title="Date added")] = ""
    date_format: Annotated[str, Meta(title="Spelling of the date added")] = ""


class FormatChoice(Section, frozen=True, kw_only=True):
    taken_from: Annotated[
        Literal["record", "fixed", "material_type", "item_type", "location", "collection"],
        Meta(
            title="Take the format from",
            description="Codes are turned into formats by the “Code to format” translation map. "
            "Where a code is not in the map, the record itself decides.",
        ),
    ] = "record"
    fixed: Annotated[
        str, Meta(title="Fixed format", description="The code of the format that every record gets.")
    ] = ""
    material_type: Annotated[
        str,
        Meta(title="Material type field", description="Tag and subfield of the record's code, such as 998d."),
    ] = ""


class SourceProfile(Section, frozen=True, kw_only=True):
    record_id: Annotated[str, Meta(title="Record number")] = "001"
    items: ItemLayout = field(default_factory=ItemLayout)
    format: FormatChoice = field(default_factory=FormatChoice)
