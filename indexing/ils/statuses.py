"""Compares what a library system says of its items with the stored records, and stores what differs."""

from collections.abc import Collection, Iterator, Mapping

from admin_config.snapshot import MapKind, Snapshot, Status
from indexing.ils.interface import Item, Shelf
from indexing.loading.pushes.waiting_statuses import take_statuses
from indexing.loading.store.statuses import StatusChange
from indexing.models import Record
from indexing.records.description import Copy, Description
from indexing.schemas.attachments import every_item
from indexing.schemas.marc.items.subfields import matches
from indexing.solr import fields
from indexing.structure.numbers import records_indexed_under
from indexing.support.batches import batched

_IDS_AT_ONCE = 200
_ON_THE_SHELF = (Status.AVAILABLE, Status.LIBRARY_USE)


def stored_titles(source: str, numbers: Collection[str]) -> dict[str, Description]:
    records = Record.objects.filter(source=source, number__among=set(numbers), deleted=False)
    return {record.number: record.description() for record in records}


def records_with_ids(source: str, system_ids: Collection[str]) -> Iterator[tuple[str, Record]]:
    """Each id of an item or a FOLIO instance, with a record that has it."""
    for some in batched(set(system_ids), _IDS_AT_ONCE):
        for record in records_indexed_under(some, 10 * len(some), fields.SYSTEM_IDS):
            if record.source == source:
                about = record.description()
                own = {about.system_id, *(copy.item_id for copy in about.copies)}
                yield from ((each, record) for each in own.intersection(some))


def _paired(about: Description, shelf: Shelf) -> list[tuple[Item, Copy | None]]:
    copies = every_item(about)
    by_barcode, by_id = {each.barcode: each for each in copies}, {each.item_id: each for each in copies}
    return [
        (
            item,
            (item.item_id and by_id.get(item.item_id))
            or (item.barcode and by_barcode.get(item.barcode))
            or None,
        )
        for item in shelf.items
    ]


def has_other_items(about: Description, shelf: Shelf) -> bool:
    """Whether an item is new, gone, moved or relabelled, so that the whole record must be fetched."""
    pairs = _paired(about, shelf)
    return len(pairs) != len(every_item(about)) or any(
        not copy
        or item.location not in (None, copy.location)
        or item.call_number not in (None, copy.call_number)
        for item, copy in pairs
    )


def store_statuses(
    snapshot: Snapshot, source: str, shelves: Mapping[str, Shelf], *, every: bool = False
) -> int:
    """Pushes the statuses that differ from those stored, or `every` one. Returns how many."""
    changes = [
        StatusChange(status, item.due, number, copy.barcode, copy.item_id)
        for number, about in stored_titles(source, shelves).items()
        for item, copy in _paired(about, shelves[number])
        if copy and (status := _code_for(snapshot, source, item, copy)) is not None
        if every or (status, item.due) != (copy.status, copy.due)
    ]
    if changes:
        take_statuses(source, changes)
    return len(changes)


def _code_for(snapshot: Snapshot, source: str, item: Item, copy: Copy) -> str | None:
    """A code that has the item's meaning in this source. None where the stored one must stand."""
    if item.meaning is None or snapshot.translate(MapKind.STATUS, source, item.status, wildcard=False):
        return item.status
    profile, present = snapshot.source(source).profile, snapshot.status(source, copy.status)
    if present is Status.HIDDEN or matches(profile.suppression.statuses, copy.status):
        # A word such as "available" does not say that staff want it shown.
        return None
    if item.due or present is item.meaning or (present in _ON_THE_SHELF and item.meaning is Status.AVAILABLE):
        return copy.status
    mapped = (*snapshot.source(source).maps.get(MapKind.STATUS, ()), *snapshot.maps.get(MapKind.STATUS, ()))
    codes = [item.status, *(code for code in mapped if code != "*"), ""]
    return next((code for code in codes if snapshot.status(source, code) is item.meaning), item.status)
