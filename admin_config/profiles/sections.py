"""The options of a profile, section by section."""

from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from admin_config.profiles import notation
from admin_config.profiles.date_patterns import date_spellings


def _option(title: str, description: str, parse: notation.Parser) -> Meta:
    """Describes an option. `parse` reads one value, and raises ValueError in a librarian's words."""
    return Meta(title=title, description=description, extra={"parse": parse})


def _tag(title: str, description: str) -> Meta:
    return _option(title, description, notation.tag)


def _codes(title: str, description: str) -> Meta:
    return _option(title, description, notation.subfield_codes)


def _place(title: str, description: str) -> Meta:
    return _option(title, description, notation.place)


def _pattern(title: str, description: str) -> Meta:
    return _option(title, description, notation.code_pattern)


_INDICATORS = _option(
    "Indicators",
    "Read only fields with these two indicators; # is a blank and ? is anything. Empty reads every field.",
    notation.indicators,
)


class Section(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    pass


class ItemLayout(Section, frozen=True, kw_only=True):
    """Where the export describes each copy. Give a subfield as its letter or digit, such as l. Where you give
    several, the first that has a value is used. Leave empty whatever your export does not have."""

    tag: Annotated[str, _tag("Item field", "The tag of the item field, such as 945.")] = ""
    indicators: Annotated[str, _INDICATORS] = ""
    required: Annotated[
        str, _codes("Required subfields", "Where the tag has other uses too: an item has one of these.")
    ] = ""
    item_id: Annotated[str, _codes("Item number", "The number that your system gives the item.")] = ""
    barcode: Annotated[str, _codes("Barcode", "Patrons and staff can search for it.")] = ""
    location: Annotated[str, _codes("Location", "The code that says which branch has the copy.")] = ""
    location_repeat: Annotated[
        Literal["first", "last"],
        Meta(title="Repeated location", description="Which one counts when the location subfield repeats."),
    ] = "first"
    shelving_location: Annotated[str, _codes("Shelving location", "Where it stands in the building.")] = ""
    collection: Annotated[str, _codes("Collection", "Such as adult fiction or local history.")] = ""
    item_type: Annotated[str, _codes("Item type", "The loan or material type of the copy.")] = ""
    record_item_type: Annotated[
        str, _place("Record's item type", "Tag and subfield, such as 942c, for items that have no type.")
    ] = ""
    status: Annotated[str, _codes("Status", "The status map says what each code means.")] = ""
    status_rules: Annotated[
        tuple[str, ...],
        _option(
            "Status from other subfields",
            "Tried in order before the status subfield. “1 = lost” gives the status lost when subfield 1 "
            "is neither empty nor 0. “7:-.* = ordered” asks that subfield 7 match a pattern. Without “= …” "
            "the subfield's own value is the status.",
            notation.status_rule,
        ),
    ] = ()
    on_loan_statuses: Annotated[
        str, _pattern("Checked-out statuses", "A pattern for the statuses of a copy that is on loan.")
    ] = ""
    due_date: Annotated[str, _codes("Due date", "A copy with a due date is on loan.")] = ""
    due_date_format: Annotated[
        str, _option("Spelling of the due date", "Leave empty if it is like the date added.", date_spellings)
    ] = ""
    date_added: Annotated[
        str, _codes("Date added", "Without one, the day that the record was first loaded is used.")
    ] = ""
    date_format: Annotated[
        str,
        _option(
            "Spelling of the date added",
            "Such as MM-dd-yy or %m-%d-%y; put | between alternatives. "
            "Left empty, only dates that can mean just one day are read.",
            date_spellings,
        ),
    ] = ""
    last_check_in: Annotated[str, _codes("Last check-in", "When it last came back. Only staff see it.")] = ""
    last_check_in_format: Annotated[
        str,
        _option("Spelling of the last check-in", "Leave empty if it is like the date added.", date_spellings),
    ] = ""
    loan_count: Annotated[str, _codes("Loan count", "How often it has been lent. Only staff see it.")] = ""
    call_number: Annotated[
        str, _codes("Call number", "All its parts, in order: prefix, number, cutter and suffix.")
    ] = ""
    placeholder_call_numbers: Annotated[
        str, _pattern("Placeholder call numbers", "A pattern for call numbers that only stand in for one.")
    ] = ""
    record_call_number: Annotated[
        tuple[str, ...],
        _place("Record's call number", "Tags and subfields to try in turn for a copy with no call number."),
    ] = ("099a", "092ab", "090ab", "050ab", "082a", "086a")
    volume: Annotated[str, _codes("Volume", "Which volume or issue it is: all its parts, in order.")] = ""
    public_note: Annotated[str, _codes("Public note", "Patrons see it: never name a staff note here.")] = ""
    public_note_prefix: Annotated[
        str,
        Meta(title="Mark of a public note", description="Show only notes that start so, such as .PUBLIC."),
    ] = ""
    url: Annotated[str, _codes("Link", "A web address at which the item can be used online.")] = ""
    copies: Annotated[str, _codes("Number of copies", "Where one field stands for several copies.")] = ""
    copies_out: Annotated[str, _codes("Copies out", "How many of those are not on the shelf.")] = ""


class HoldingsLayout(Section, frozen=True, kw_only=True):
    """Some systems export a holdings field beside the items. An item takes from it whatever it lacks."""

    tag: Annotated[str, _tag("Holdings field", "The tag of the holdings field, such as 852.")] = ""
    holdings_id: Annotated[str, _codes("Holdings number", "Its subfield in the holdings field.")] = ""
    item_link: Annotated[str, _codes("Holdings number in the item", "Its subfield in the item field.")] = ""
    location: Annotated[str, _codes("Location", "The code that says which branch has the copies.")] = ""
    shelving_location: Annotated[str, _codes("Shelving location", "Where they stand in the building.")] = ""
    call_number: Annotated[str, _codes("Call number", "All its parts, in order.")] = ""


class OrderLayout(Section, frozen=True, kw_only=True):
    """Where the export describes copies that are ordered but have not arrived. If your system shows them as
    ordinary items, leave this empty and map their status to On order."""

    tag: Annotated[str, _tag("Order field", "The tag of the order field, such as 960.")] = ""
    indicators: Annotated[str, _INDICATORS] = ""
    order_id: Annotated[str, _codes("Order number", "The number that your system gives the order.")] = ""
    location: Annotated[str, _codes("Location", "It may repeat; (3)main is three copies for main.")] = ""
    copies: Annotated[str, _codes("Number of copies", "Used when the order has one location.")] = ""
    status: Annotated[str, _codes("Status", "Left empty, every order counts.")] = ""
    open_statuses: Annotated[
        tuple[str, ...],
        Meta(title="Statuses that count", description="Orders with any other status are left out."),
    ] = ("o", "1")


class EContentLayout(Section, frozen=True, kw_only=True):
    """Which items are used online rather than taken from a shelf. They count as Online, never as Available
    Now. A pattern is a regular expression for the whole code, such as web|net.*; case does not matter."""

    locations: Annotated[str, _pattern("Online locations", "Matches a location or shelving location.")] = ""
    item_types: Annotated[str, _pattern("Online item types", "Matches the item type.")] = ""
    descriptor: Annotated[str, _codes("eContent subfield", "An item with anything in it is online.")] = ""
    format_from: Annotated[
        Literal["item_type", "record"],
        Meta(
            title="Take the format of online items from",
            description="Item types are looked up in the “eContent type to format” translation map. "
            "Choose the record if they do not tell an e-book from a video.",
        ),
    ] = "item_type"
    tag: Annotated[str, _tag("eContent field", "Where online copies have their own field, such as AVE.")] = ""
    status: Annotated[str, _codes("Status", "Its subfield in the eContent field.")] = ""
    collection: Annotated[str, _codes("Collection", "Its subfield in the eContent field.")] = ""
    public_note: Annotated[str, _codes("Public note", "Its subfields in the eContent field.")] = ""
    url: Annotated[str, _codes("Link", "Its subfield in the eContent field.")] = ""


class Suppression(Section, frozen=True, kw_only=True):
    """What to keep out of the catalogue. A record whose items are all suppressed shows nowhere. A pattern is
    a regular expression for the whole code, such as w|lost.*; case does not matter."""

    statuses: Annotated[str, _pattern("Statuses", "Hide items with a matching status.")] = ""
    locations: Annotated[
        str, _pattern("Locations", "Hide items and orders with a matching location or shelving location.")
    ] = ""
    collections: Annotated[str, _pattern("Collections", "Hide items in a matching collection.")] = ""
    item_types: Annotated[str, _pattern("Item types", "Hide items of a matching type.")] = ""
    item_subfield: Annotated[str, _codes("Item's suppression subfield", "Such as Sierra's iCode2.")] = ""
    item_codes: Annotated[str, _pattern("Item codes", "Hide items where that subfield matches.")] = ""
    order_subfield: Annotated[str, _codes("Order's suppression subfield", "Such as Sierra's code 3.")] = ""
    order_codes: Annotated[str, _pattern("Order codes", "Hide orders where that subfield matches.")] = ""
    record_field: Annotated[
        str, _place("Record's suppression field", "Tag and subfield, such as 998e for Sierra's bCode3.")
    ] = ""
    record_codes: Annotated[str, _pattern("Record codes", "Hide records where that field matches.")] = ""
    link_subfield: Annotated[str, _codes("Link's suppression subfield", "In 856, such as FOLIO's t.")] = ""
    link_codes: Annotated[str, _pattern("Link codes", "Hide links where that subfield matches.")] = ""
    records_without_copies: Annotated[
        bool,
        Meta(
            title="Hide records without copies",
            description="Hide records that have no item, no order and no link to the resource itself.",
        ),
    ] = False


class HoldLimits(Section, frozen=True, kw_only=True):
    """Which copies patrons cannot place a hold on. Each is a pattern for the whole code, such as ref.*."""

    statuses: Annotated[str, _pattern("Statuses", "No holds on items with a matching status.")] = ""
    locations: Annotated[str, _pattern("Locations", "Matches a location or shelving location.")] = ""
    item_types: Annotated[str, _pattern("Item types", "No holds on items of a matching type.")] = ""
    item_subfield: Annotated[str, _codes("Item's flag subfield", "Such as Evergreen's x.")] = ""
    item_codes: Annotated[str, _pattern("Item flags", "No holds on items where that subfield matches.")] = ""


class FormatChoice(Section, frozen=True, kw_only=True):
    """Formats are worked out from the record itself, unless your own codes are more reliable."""

    taken_from: Annotated[
        Literal["record", "fixed", "material_type", "item_type", "location", "collection", "item_subfield"],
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
        str, _place("Material type field", "Tag and subfield of the record's code, such as 998d.")
    ] = ""
    item_subfield: Annotated[
        str, _codes("Item's format subfield", "Where each item has a code for its format alone.")
    ] = ""


class SourceProfile(Section, frozen=True, kw_only=True, cache_hash=True):
    """How to read the records of this source."""

    record_id: Annotated[
        str,
        _place(
            "Record number",
            "Tag and subfield of the number that stays with a record from one export to the next, "
            "such as 907a. A record without it is known by its 001.",
        ),
    ] = "001"
    record_id_prefix: Annotated[
        str,
        Meta(
            title="Start of the record number",
            description="Where that field repeats, take the value that starts so, such as .b.",
        ),
    ] = ""
    encoding: Annotated[
        str,
        _option(
            "Encoding",
            "The code page of ISO 2709 records that are not in UTF-8, such as Windows-1250. "
            "Leave it empty for MARC-8, or to have it guessed.",
            notation.code_page,
        ),
    ] = ""
    items: ItemLayout = field(default_factory=ItemLayout)
    holdings: HoldingsLayout = field(default_factory=HoldingsLayout)
    orders: OrderLayout = field(default_factory=OrderLayout)
    econtent: EContentLayout = field(default_factory=EContentLayout)
    suppression: Suppression = field(default_factory=Suppression)
    not_holdable: HoldLimits = field(default_factory=HoldLimits)
    format: FormatChoice = field(default_factory=FormatChoice)

    def has_copy_fields(self) -> bool:
        return bool(self.items.tag or self.orders.tag or self.econtent.tag)
