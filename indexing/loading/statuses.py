"""Item statuses that a library system pushes between its exports."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from admin_config.current import note_seen_codes
from admin_config.snapshot import CodeKind
from indexing.description import Copy, CopyKind, RecordKind
from indexing.loading.attaching import attach
from indexing.loading.attachments import item_key
from indexing.loading.batches import BATCH_SIZE, batched
from indexing.loading.locks import records_transaction
from indexing.loading.staging import Staging
from indexing.models import PushedStatus, Record
from indexing.structure.numbers import records_indexed_under

_BARCODES_AT_ONCE = 200
_WORKS_FOR_A_BARCODE = 10


class StatusChange(NamedTuple):
    status: str
    due: date | None = None
    record: str = ""
    barcode: str = ""
    item_id: str = ""


class _NoSuchItem(Exception):
    pass


def set_statuses(source: str, changes: Sequence[StatusChange]) -> dict[int, str]:
    """Needs no load lock. Returns why not, by place in `changes`, for each that was not made."""
    holders = _records_by_barcode(source, [change.barcode for change in changes if not change.record])
    problems: dict[int, str] = {}
    rows: dict[tuple[str, str], PushedStatus] = {}
    with records_transaction():
        records = _live(source, {*(change.record for change in changes)}.union(*holders.values()))
        for place, change in enumerate(changes):
            numbers = [change.record] if change.record else holders.get(_unspaced(change.barcode), [])
            try:
                pushed = _statuses([records[each] for each in numbers if each in records], change)
            except _NoSuchItem as error:
                problems[place] = str(error)
            else:
                rows |= {(each.record.number, each.item): each for each in pushed}
        PushedStatus.objects.bulk_create(
            rows.values(),
            update_conflicts=True,
            unique_fields=["record", "item"],
            update_fields=["holdings", "status", "due", "pushed_at"],
        )
        note_seen_codes((CodeKind.STATUS, source, each.status) for each in rows.values())
        attach(source, {number for number, _item in rows})
    return problems


def _records_by_barcode(source: str, barcodes: list[str]) -> dict[str, set[str]]:
    """Titles that are bound together share a barcode."""
    holders = defaultdict(set)
    for some in batched(set(map(_unspaced, barcodes)), _BARCODES_AT_ONCE):
        for record in records_indexed_under(some, _WORKS_FOR_A_BARCODE * _BARCODES_AT_ONCE):
            for copy in record.description().copies if record.source == source else ():
                if (barcode := _unspaced(copy.barcode)) in some:
                    holders[barcode].add(record.number)
    return holders


def _live(source: str, numbers: set[str]) -> dict[str, Record]:
    found = (
        record
        for some in batched(numbers)
        for record in Record.objects.filter(source=source, number__in=some)
    )
    return {record.number: record for record in found if not record.deleted}


def _statuses(records: list[Record], change: StatusChange) -> list[PushedStatus]:
    if change.record and not records:
        raise _NoSuchItem("the source has no record with that number")
    items = [
        (record, copy)
        for record in records
        for copy in record.description().copies
        if _is_meant(copy, change)
    ]
    if not items:
        raise _NoSuchItem("the record has no such item" if change.record else "no item has that barcode")
    if len(items) > 1 and not (change.barcode or change.item_id):
        raise _NoSuchItem("the record has several items, so give a barcode or an item_id")
    return [
        PushedStatus(
            record=record,
            item=item_key(copy),
            holdings=_holdings_with(record, item_key(copy)),
            status=change.status,
            due=change.due,
        )
        for record, copy in items
    ]


def _is_meant(copy: Copy, change: StatusChange) -> bool:
    return (
        copy.kind is CopyKind.ITEM
        and _unspaced(change.barcode) in ("", _unspaced(copy.barcode))
        and change.item_id in ("", copy.item_id)
    )


def _unspaced(barcode: str) -> str:
    return barcode.replace(" ", "")


def _holdings_with(record: Record, key: str) -> str:
    attached = record.attachments
    own = (item_key(copy) for copy in record.own_description().copies if copy.kind is CopyKind.ITEM)
    if not attached or key in own:
        return ""
    return next((each.number for each in attached.holdings if key in map(item_key, each.copies)), "")


def expire_statuses(source: str, stagings: Mapping[RecordKind, Staging], exported_at: datetime) -> None:
    """An export has the last word on its items, unless a status was pushed after it arrived."""
    older = PushedStatus.objects.filter(pushed_at__lte=exported_at)
    in_order = older.order_by("pk").values_list("pk", "record__source", "record__number", "holdings")
    last = 0
    while rows := list(in_order.filter(pk__gt=last)[:BATCH_SIZE]):
        last = rows[-1][0]
        own = [(pk, number, holdings) for pk, its_source, number, holdings in rows if its_source == source]
        no_title = set(stagings[RecordKind.TITLE].lacking([number for _pk, number, _holdings in own]))
        no_holdings = set(stagings[RecordKind.HOLDINGS].lacking([holdings for *_, holdings in own]))
        expired = {
            pk: number
            for pk, number, holdings in own
            if (holdings not in no_holdings if holdings else number not in no_title)
        }
        if expired:
            with records_transaction():
                older.filter(pk__in=expired).delete()
                attach(source, set(expired.values()))
