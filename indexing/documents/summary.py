"""What is stored with a work in Solr, so that a results page needs no record parsed."""

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from indexing.documents.work import Edition, Work
from indexing.formats import is_online_format
from indexing.records.description import Copy, CopyKind, Description
from indexing.solr import fields
from indexing.text.folding import call_number_key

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
    """The first in shelf order. Empty for what stands on no shelf."""
    collection: str = ""
    item_type: str = ""


class RecordSummary(Struct, frozen=True, array_like=True, gc=False):
    source: str
    number: str
    holdings: tuple[Holding, ...]
    isbn: str = ""


class Summary(Struct, frozen=True, array_like=True, gc=False):
    title: str
    original_script_title: str
    author: str
    year: int | None
    year_display: str
    blurb: str
    isbn: str
    records: tuple[RecordSummary, ...]
    part_of: str = ""
    """The archival collection that it is a component of."""
    upc: str = ""
    oclc: str = ""
    issn: str = ""


class Kind(Struct, frozen=True, gc=False):
    """A holding, with what only Solr needs."""

    holding: Holding
    format_rule: str
    demand: int = 0


decode_summary = msgspec.json.Decoder(Summary).decode


def holding_of(copy: Copy, edition: Edition) -> Holding:
    return Holding(
        copy.format,
        copy.location,
        status_code(copy),
        _traits(copy, edition),
        copy.quantity,
        (copy.added or edition.first_seen).toordinal(),
        copy.call_number[:100] if stands_on_a_shelf(copy) else "",
        copy.collection,
        copy.item_type,
    )


def stands_on_a_shelf(copy: Copy) -> bool:
    """An export without items still says where its books stand, but an e-book's class number is no place."""
    if copy.kind is CopyKind.STAND_IN:
        return not is_online_format(copy.format)
    return copy.kind is CopyKind.ITEM and copy.physical


def can_be_held(copy: Copy, about: Description) -> bool:
    """A library's system may have items that its export leaves out, but nobody borrows a museum's vase."""
    if copy.kind is CopyKind.STAND_IN:
        return not (copy.online or is_online_format(copy.format) or about.specific_type or about.hierarchy)
    return copy.holdable and copy.physical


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
    if not can_be_held(copy, edition.description):
        traits += (fields.NO_HOLDS,)
    return (*traits, fields.MUSIC) if edition.description.format.music else traits


def kinds_of_copy(edition: Edition) -> list[Kind]:
    """Collapses like copies into one, which has the earliest day that any of them was added."""
    kinds: dict[tuple[object, ...], Kind] = {}
    for copy in edition.description.copies:
        new = holding_of(copy, edition)
        key = (
            new.format,
            new.location,
            new.status,
            new.traits,
            new.collection,
            new.item_type,
            copy.format_rule,
        )
        if like := kinds.get(key):
            old = like.holding
            new = replace(
                old,
                quantity=old.quantity + new.quantity,
                day_added=min(old.day_added, new.day_added),
                call_number=first_on_shelf(old.call_number, new.call_number),
            )
        kinds[key] = Kind(new, copy.format_rule, demand_for(copy) + (like.demand if like else 0))
    return list(kinds.values())


def demand_for(copy: Copy) -> int:
    """See `fields.DEMAND`. The limits keep one mistyped count from deciding every search."""
    return 10 * min(copy.quantity, 100) + max(0, min(copy.loan_count or 0, 1000))


def first_on_shelf(one: str, other: str) -> str:
    return min(one, other, key=call_number_key) if one and other and one != other else one or other


def summarise(work: Work, records: tuple[RecordSummary, ...]) -> Summary:
    lead, years, blurb = work.lead, work.years, work.summary
    if len(blurb) > BLURB_LENGTH:
        blurb = blurb[:BLURB_LENGTH].rsplit(" ", 1)[0] + "…"
    numbers = {
        found.kind: found.value for each in work.descriptions[::-1] for found in each.identifiers[::-1]
    }
    above = lead.hierarchy.ancestors if lead.hierarchy else ()
    return Summary(
        title=lead.title,
        original_script_title=lead.original_script_title,
        author=lead.author.heading if lead.author else "",
        year=years.first if years else None,
        year_display=years.display if years else "",
        blurb=blurb,
        isbn=numbers.get("isbn", ""),
        records=records,
        part_of=above[0].title[:BLURB_LENGTH] if above else "",
        upc=numbers.get("upc", ""),
        oclc=numbers.get("oclc", ""),
        issn=numbers.get("issn", ""),
    )
