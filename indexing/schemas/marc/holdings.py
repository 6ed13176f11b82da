"""Holdings records, and the holdings statements in a record of any kind."""

import re
from collections.abc import Iterator
from hashlib import sha256

from msgspec.structs import replace

from admin_config.profiles import SourceProfile
from indexing.records.description import Copy, CopyKind, Fact, Holdings, HoldingsStatement
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.enumeration import enumeration
from indexing.schemas.marc.items.item_fields import ItemReader
from indexing.schemas.marc.items.record_fields import is_suppressed
from indexing.schemas.marc.links import read_links
from indexing.schemas.marc.spec import Spec, distinct, fixed_data, joined

# Aleph has its own field for the link.
RECORD_LINKS = Spec("LKRb")
STAFF_FIELDS = {
    "location": Spec("852bc"),
    "address": Spec("852e"),
    "copy_number": Spec("852t 876t"),
    "staff_note": Spec("852x 866x 867x 868x 876x 877x 878x"),
}
CODED_STAFF_FIELDS = {
    "receipt_status": slice(6, 7),
    "acquisition_method": slice(7, 8),
    "policy_type": slice(13, 14),
    "copies_reported": slice(17, 20),
}

_TEXTUAL = {"866": "volumes", "867": "supplements", "868": "indexes"}
_CODED = {"863": "volumes", "864": "supplements", "865": "indexes"}
_STATEMENT_TAGS = frozenset((*_TEXTUAL, *_CODED))
# Symphony gives holdings the 001 of their record, and no number of their own.
_SYMPHONY_KEY = re.compile(r"[au][0-9]+")
_MARKS = Spec("852abchit 901a")
_ITEM_TAGS = ("876", "877", "878")


def read_holdings(record: MarcRecord, profile: SourceProfile) -> Holdings:
    number, numbers = _numbers(record)
    holdings = Holdings(
        number,
        for_record=numbers[0] if numbers else "",
        bound_with=numbers[1:],
        deleted=record.leader[5] == "d",
    )
    if holdings.deleted:
        return holdings
    reader = ItemReader(record, profile)
    copies = _copies(record, reader)
    staff_fields = distinct(
        [*_staff_fields(record), *(Fact("barcode", c.barcode) for c in copies if c.barcode)]
    )
    if is_suppressed(record, profile):
        return replace(holdings, staff_fields=staff_fields, suppressed=True)
    return replace(
        holdings,
        copies=copies,
        statements=read_statements(record),
        links=read_links(record, []),
        staff_fields=staff_fields,
        suppressed=bool(reader.suppressed) and not copies,
        suppressed_items=tuple(reader.suppressed_items),
    )


def read_statements(record: MarcRecord) -> tuple[HoldingsStatement, ...]:
    """Reads which volumes are held. Each statement is at the location of the 852 that shares its $0 or $8, or
    else of the 852 before it."""
    if _STATEMENT_TAGS.isdisjoint(record.by_tag):
        return ()
    linked = {link: field for field in record.get("852") if (link := field.first("08"))}
    shelf = next(iter(record.get("852")), Field("852"))
    statements = []
    for field in record.fields:
        if field.tag == "852":
            shelf = field
        elif field.tag in _STATEMENT_TAGS:
            text = joined(field, "a") if field.tag in _TEXTUAL else enumeration(record, field)
            kind = _TEXTUAL.get(field.tag) or _CODED[field.tag]
            location = linked.get(field.first("08"), shelf).first("b").strip()
            if text or field.first("z"):
                statements.append(HoldingsStatement(text, kind, location, joined(field, "z")))
    return distinct(statements)


def _numbers(record: MarcRecord) -> tuple[str, tuple[str, ...]]:
    """Its own, and those of its records."""
    own = record.control("001").strip()
    linked = distinct([*(field.data.strip() for field in record.get("004")), *RECORD_LINKS.texts(record)])
    if not linked and len(record.fields) > 1 and _SYMPHONY_KEY.fullmatch(own):
        own, linked = "", (own,)
    if not own:
        marks = [*linked, *(field.data for field in record.get("001")), *_MARKS.texts(record)]
        text = "|".join(marks or record.values("866", "a"))
        own = f"auto-{sha256(text.encode()).hexdigest()[:16]}"
    return own, linked


def _copies(record: MarcRecord, reader: ItemReader) -> tuple[Copy, ...]:
    """The profile's item fields; or else the standard's; or else one copy for each location."""
    if (items := reader.read()) or reader.suppressed:
        return tuple(items)
    shelves = [_shelf(field) for field in record.get("852") if joined(field, "abchjp")]
    shelf = shelves[0] if shelves else Copy(CopyKind.ITEM, "", "")
    return tuple([_item(field, shelf) for tag in _ITEM_TAGS for field in record.get(tag)] or shelves)


def _shelf(field: Field) -> Copy:
    return Copy(
        CopyKind.ITEM,
        format="",
        format_rule="",
        location=(field.first("b") or field.first("a")).strip(),
        shelving_location=field.first("c").strip(),
        call_number=" ".join(filter(None, (joined(field, codes) for codes in ("k", "hijl", "m")))),
        barcode=field.first("p").strip(),
        public_note=joined(field, "z"),
    )


def _item(field: Field, shelf: Copy) -> Copy:
    return replace(
        shelf,
        item_id=field.first("a").strip(),
        barcode=field.first("p").strip(),
        status=field.first("j").strip(),
        location=field.first("l").strip() or shelf.location,
        volume=joined(field, "3"),
        public_note=joined(field, "z") or shelf.public_note,
    )


def _staff_fields(record: MarcRecord) -> Iterator[Fact]:
    shelf = next(iter(record.get("852")), Field("852"))
    coded = {
        "record_type": record.leader[6],
        "encoding_level": record.leader[17],
        **{kind: fixed_data(record)[place] for kind, place in CODED_STAFF_FIELDS.items()},
        "shelving_scheme": shelf.indicators[0],
        "shelving_order": shelf.indicators[1],
    }
    yield from (Fact(kind, value) for kind, code in coded.items() if (value := code.strip(" |")))
    yield from (Fact(kind, text) for kind, spec in STAFF_FIELDS.items() for text in spec.texts(record))
