"""Item statuses that a library system pushes between its exports."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from django.utils import timezone

from admin_config.database.current import note_seen_codes
from admin_config.snapshot import CodeKind
from indexing.jobs.locks import records_transaction
from indexing.loading.scan.later_changes import is_overtaken
from indexing.loading.scan.staging import Staging
from indexing.loading.store.holdings_and_statuses import attach
from indexing.models import IndexState, PushedStatus, Record, Withheld
from indexing.records.description import Copy, RecordKind
from indexing.schemas.attachments import every_item, item_key
from indexing.structure.numbers import records_indexed_under
from indexing.support.batches import BATCH_SIZE, batched

SEVERAL_ITEMS = "the record has several items, so give a barcode or an item_id"

_BARCODES_AT_ONCE = 200
_WORKS_FOR_A_BARCODE = 10


class StatusChange(NamedTuple):
    status: str
    due: date | None = None
    record: str = ""
    barcode: str = ""
    item_id: str = ""
    pushed_at: datetime | None = None
    """When it came, if it has had to wait."""


class _NoSuchItem(Exception):
    pass


def set_statuses(source: str, changes: Sequence[StatusChange]) -> dict[int, str]:
    """Stores statuses, without the load lock. Returns the cause of each failure, by its place."""
    now = timezone.now()
    holders = _records_by_barcode(source, [change.barcode for change in changes if not change.record])
    problems: dict[int, str] = {}
    found: list[PushedStatus] = []
    with records_transaction():
        records = _live(source, {*(change.record for change in changes)}.union(*holders.values()))
        for place, change in enumerate(changes):
            numbers = [change.record] if change.record else holders.get(_unspaced(change.barcode), [])
            try:
                found += _statuses([records[each] for each in numbers if each in records], change, now)
            except _NoSuchItem as error:
                problems[place] = str(error)
        rows = _latest([each for each in found if each.pushed_at == now or not _is_outdated(source, each)])
        PushedStatus.objects.bulk_create(
            rows,
            update_conflicts=True,
            unique_fields=["record", "item"],
            update_fields=["holdings", "status", "due", "pushed_at"],
        )
        note_seen_codes((CodeKind.STATUS, source, each.status) for each in rows)
        attach(source, {each.record.number for each in rows})
    return problems


def _is_outdated(source: str, status: PushedStatus) -> bool:
    """Whether an export or push that came after the status has held its item."""
    if status.holdings:
        return is_overtaken(source, RecordKind.HOLDINGS, status.holdings, status.pushed_at)
    return is_overtaken(source, RecordKind.TITLE, status.record.number, status.pushed_at)


def _latest(statuses: list[PushedStatus]) -> list[PushedStatus]:
    """The latest status of each item, unless a still later one is stored."""
    stored = PushedStatus.objects.filter(record__in={each.record_id for each in statuses})
    latest = {(each.record_id, each.item): each for each in stored}
    new = {}
    for each in statuses:
        key = each.record_id, each.item
        if latest.get(key, each).pushed_at <= each.pushed_at:
            latest[key] = new[key] = each
    return list(new.values())


def _records_by_barcode(source: str, barcodes: list[str]) -> dict[str, set[str]]:
    """The numbers of the records that have each barcode. Titles that are bound together share one."""
    holders = defaultdict(set)
    for some in batched(set(map(_unspaced, barcodes)), _BARCODES_AT_ONCE):
        withheld = Withheld.objects.filter(barcode__in=some).values("record")
        candidates = set(Record.objects.filter(pk__in=withheld).exclude(deleted=True))
        # There is no index until the first load has ended.
        if IndexState.get().built_as:
            candidates.update(records_indexed_under(some, _WORKS_FOR_A_BARCODE * _BARCODES_AT_ONCE))
        for record in candidates:
            for copy in every_item(record.description()) if record.source == source else ():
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


def _statuses(records: list[Record], change: StatusChange, now: datetime) -> list[PushedStatus]:
    if change.record and not records:
        raise _NoSuchItem("the source has no record with that number")
    items = [
        (record, copy)
        for record in records
        for copy in every_item(record.description())
        if _is_meant(copy, change)
    ]
    if not items:
        raise _NoSuchItem("the record has no such item" if change.record else "no item has that barcode")
    if len(items) > 1 and not (change.barcode or change.item_id):
        # A sender need not know of suppressed items.
        items = [(record, copy) for record, copy in items if copy in record.description().copies]
        if len(items) != 1:
            raise _NoSuchItem(SEVERAL_ITEMS)
    return [
        PushedStatus(
            record=record,
            item=item_key(copy),
            holdings=_holdings_with(record, item_key(copy)),
            status=change.status,
            due=change.due,
            pushed_at=change.pushed_at or now,
        )
        for record, copy in items
    ]


def _is_meant(copy: Copy, change: StatusChange) -> bool:
    return _unspaced(change.barcode) in ("", _unspaced(copy.barcode)) and change.item_id in ("", copy.item_id)


def _unspaced(barcode: str) -> str:
    return barcode.replace(" ", "")


def _holdings_with(record: Record, key: str) -> str:
    attached = record.attachments
    own = map(item_key, every_item(record.own_description()))
    if not attached or key in own:
        return ""
    return next((each.number for each in attached.holdings if key in map(item_key, every_item(each))), "")


def expire_statuses(source: str, stagings: Mapping[RecordKind, Staging], exported_at: datetime) -> None:
    """Drops the statuses pushed before an export arrived, for the records that it holds or deletes."""
    older = PushedStatus.objects.filter(pushed_at__lte=exported_at)
    in_order = older.order_by("pk").values_list(
        "pk", "record__source", "record__number", "holdings", "record__deleted"
    )
    last = 0
    while rows := list(in_order.filter(pk__gt=last)[:BATCH_SIZE]):
        last = rows[-1][0]
        own = [(pk, number, holdings, gone) for pk, its, number, holdings, gone in rows if its == source]
        no_title = set(stagings[RecordKind.TITLE].lacking([number for _pk, number, *_ in own]))
        no_holdings = set(stagings[RecordKind.HOLDINGS].lacking([holdings for *_, holdings, _deleted in own]))
        expired = {
            pk: number
            for pk, number, holdings, deleted in own
            if deleted or (holdings not in no_holdings if holdings else number not in no_title)
        }
        if expired:
            with records_transaction():
                older.filter(pk__in=expired).delete()
                attach(source, set(expired.values()))
