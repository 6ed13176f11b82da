"""What is stored with a work in Solr, so that a results page needs no record parsed."""

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from indexing.documents.work import Edition, Work
from indexing.records.description import Copy, CopyKind
from indexing.solr import fields

BLURB_LENGTH = 280


class Holding(Struct, frozen=True, array_like=True, gc=False):
    """Copies of one record that no search can tell apart. Each is a child document in Solr."""

    format: str
    location: str
    status: str | None
    """Only an item has one."""
    traits: tuple[str, ...]
    quantity: int = 1
    day_added: int = 0
    call_number: str = ""


class RecordSummary(Struct, frozen=True, array_like=True, gc=False):
    source: str
    number: str
    holdings: tuple[Holding, ...]


class Summary(Struct, frozen=True, array_like=True, gc=False):
    title: str
    original_script_title: str
    author: str
    year: int | None
    year_display: str
    blurb: str
    isbn: str
    records: tuple[RecordSummary, ...]


class Kind(Struct, frozen=True, gc=False):
    """A holding, with the codes that only Solr needs."""

    holding: Holding
    format_rule: str
    collection: str
    item_type: str


decode_summary = msgspec.json.Decoder(Summary).decode


def holding_of(copy: Copy, edition: Edition) -> Holding:
    return Holding(
        copy.format,
        copy.location,
        status_code(copy),
        _traits(copy, edition),
        copy.quantity,
        (copy.added or edition.first_seen).toordinal(),
        copy.call_number[:100],
    )


def status_code(copy: Copy) -> str | None:
    return copy.status if copy.kind is CopyKind.ITEM else None


def status_traits(copy: Copy) -> tuple[str, ...]:
    """Those of its traits that bear on its status."""
    if copy.kind is CopyKind.ITEM and copy.physical:
        return (fields.ON_LOAN if copy.on_loan else fields.SHELVED,)
    return (fields.ORDERED,) if copy.kind is CopyKind.ORDER else ()


def _traits(copy: Copy, edition: Edition) -> tuple[str, ...]:
    traits = status_traits(copy)
    if copy.online:
        traits += (fields.ONLINE,)
    return (*traits, fields.MUSIC) if edition.description.format.music else traits


def kinds_of_copy(edition: Edition) -> list[Kind]:
    """Collapses like copies into one, which has the earliest day that any of them was added."""
    kinds: dict[tuple[object, ...], Kind] = {}
    for copy in edition.description.copies:
        new = holding_of(copy, edition)
        codes = (copy.format_rule, copy.collection, copy.item_type)
        key = (new.format, new.location, new.status, new.traits, codes)
        if like := kinds.get(key):
            old = like.holding
            new = replace(
                old,
                quantity=old.quantity + new.quantity,
                day_added=min(old.day_added, new.day_added),
                call_number=old.call_number or new.call_number,
            )
        kinds[key] = Kind(new, *codes)
    return list(kinds.values())


def summarise(work: Work, records: tuple[RecordSummary, ...]) -> Summary:
    lead, years, blurb = work.lead, work.years, work.summary
    if len(blurb) > BLURB_LENGTH:
        blurb = blurb[:BLURB_LENGTH].rsplit(" ", 1)[0] + "…"
    isbns = (found.value for each in work.descriptions for found in each.identifiers if found.kind == "isbn")
    return Summary(
        title=lead.title,
        original_script_title=lead.original_script_title,
        author=lead.author.heading if lead.author else "",
        year=years.first if years else None,
        year_display=years.display if years else "",
        blurb=blurb,
        isbn=next(isbns, ""),
        records=records,
    )
