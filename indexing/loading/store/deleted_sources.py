"""Sets a deleted source's records aside, puts them back when it is restored, and purges them when it expires.

Each record leaves the usual tombstone, which keeps its first-seen date, pushed statuses and decisions.
Each batch is a transaction, so an interrupted run goes on where it stopped.
"""

from collections.abc import Iterator
from datetime import date
from typing import Any

import msgspec
from django.db import transaction
from django.db.models import Sum

from admin_config.database.current import current_snapshot
from admin_config.models import DeletedSource
from admin_config.snapshot import Snapshot
from indexing.jobs.locks import records_transaction
from indexing.loading.rows import Packed, PackedSupporting, Reading, read_all, unpack_raw
from indexing.loading.scan.existing import live_numbers, stored_rows, stored_supporting
from indexing.loading.store.changes import delete
from indexing.loading.store.reread import note_reading, with_overrides
from indexing.loading.store.supporting import store_supporting
from indexing.loading.store.titles import store_records
from indexing.models import Harvest, HarvestedRecord, Record, SetAsideBatch, SourceReading
from indexing.records.description import RecordKind
from indexing.support.batches import BATCH_SIZE
from indexing.support.parallel import map_batches
from indexing.support.progress import Progress

State = DeletedSource.State
IDENTIFIERS = "identifier"
"""The kind of a batch of harvested identifiers. The others are of a `RecordKind`."""


def keep_harvest(deleted: DeletedSource, **_signal: Any) -> None:
    """Takes the place of its harvest away at once, so that a new source of that name fetches everything."""
    harvests = Harvest.objects.filter(source=deleted.name)
    deleted.harvest = harvests.values().first() or {}
    deleted.save(update_fields=["harvest"])
    harvests.delete()


def restore_harvest(deleted: DeletedSource, **_signal: Any) -> None:
    if deleted.harvest:
        Harvest(**deleted.harvest).save()


def count_records(deleted: DeletedSource) -> int:
    """How many a restore would bring back."""
    batches = SetAsideBatch.objects.filter(deleted_source=deleted, kind=RecordKind.TITLE)
    waiting = count_live_records(deleted.name) if deleted.state == State.DELETED else 0
    return int(batches.aggregate(total=Sum("count", default=0))["total"]) + waiting


def count_live_records(source: str) -> int:
    return Record.objects.filter(source=source, deleted__in=[False]).count()


def deleted_sources_wait() -> bool:
    return DeletedSource.objects.exclude(state=State.SET_ASIDE).exists() or DeletedSource.expired().exists()


def set_aside_deleted_sources(progress: Progress) -> None:
    """Takes the records of deleted sources out of the catalogue.

    The holder of the load lock calls it before storing anything in a new source of the same name.
    """
    for reading in SourceReading.objects.exclude(source__in=current_snapshot().sources):
        # A load that was running when its source was deleted may have stored more since.
        kept = DeletedSource.objects.filter(name=reading.source)
        latest = kept.first() or DeletedSource.objects.create(
            name=reading.source, settings={"name": reading.source}
        )
        kept.filter(pk=latest.pk, state=State.SET_ASIDE).update(state=State.DELETED)
    for deleted in DeletedSource.objects.filter(state=State.DELETED).order_by("deleted_at"):
        _set_aside(deleted, progress)
    for deleted in DeletedSource.expired():
        for pk in _batches_of(deleted):
            SetAsideBatch.objects.filter(pk=pk).delete()
        deleted.delete()


def _set_aside(deleted: DeletedSource, progress: Progress) -> None:
    source = deleted.name
    still_deleted = DeletedSource.objects.filter(pk=deleted.pk, state=State.DELETED)
    progress.begin(f"Removing the records of “{source}”", count_live_records(source), "records")
    for kind in RecordKind:
        for numbers in live_numbers(source, kind):
            with records_transaction():
                if not still_deleted.exists():
                    return
                _move_records(deleted, kind, numbers)
            progress.advance(len(numbers), len(numbers))
    harvested = HarvestedRecord.objects.filter(source=source)
    while rows := list(
        harvested.values("id", "source", "identifier", "kind", "number", "round")[:BATCH_SIZE]
    ):
        with transaction.atomic():
            HarvestedRecord.objects.filter(pk__in=[row["id"] for row in rows]).delete()
            _keep(deleted, IDENTIFIERS, rows)
    with transaction.atomic():
        SourceReading.objects.filter(source=source).delete()
        still_deleted.update(state=State.SET_ASIDE)


def _move_records(deleted: DeletedSource, kind: RecordKind, numbers: list[str]) -> None:
    titles = Record.objects.filter(source=deleted.name)
    stored = titles if kind is RecordKind.TITLE else stored_supporting(deleted.name, kind)
    _keep(deleted, kind, list(stored.filter(number__in=numbers).values_list("serialisation", "packed_raw")))
    delete(deleted.name, kind, numbers)


def _keep(deleted: DeletedSource, kind: str, rows: list[Any]) -> None:
    content = msgspec.msgpack.encode(rows)
    SetAsideBatch.objects.create(deleted_source=deleted, kind=kind, count=len(rows), content=content)


def put_back_restored_sources(progress: Progress) -> None:
    """Stores the records of restored sources, but for any that have been loaded again meanwhile.

    The caller holds the load lock.
    """
    for deleted in DeletedSource.objects.filter(state=State.RESTORED):
        # The caller's snapshot may be older than the restore.
        _put_back(deleted, current_snapshot(), progress)


def _put_back(deleted: DeletedSource, snapshot: Snapshot, progress: Progress) -> None:
    still_restored = DeletedSource.objects.filter(pk=deleted.pk, state=State.RESTORED)
    settings = snapshot.reading_settings(deleted.name)
    progress.begin(f"Restoring the records of “{deleted.name}”", count_records(deleted), "records")
    for batch, readings in map_batches(read_all, with_overrides(settings), _unpacked(deleted)):
        with records_transaction():
            if not still_restored.exists():
                return
            note_reading(settings)
            if batch.kind == IDENTIFIERS:
                _put_back_identifiers(deleted.name, batch)
            elif batch.kind == RecordKind.TITLE:
                _put_back_titles(deleted.name, readings, snapshot.today())
            else:
                _put_back_supporting(deleted.name, RecordKind(batch.kind), readings)
            batch.delete()
        progress.advance(len(readings), len(readings))
    with records_transaction():
        still_restored.delete()


def _batches_of(deleted: DeletedSource) -> list[int]:
    """The ids of its batches, the newest first, since that wins where a record is in two."""
    batches = SetAsideBatch.objects.filter(deleted_source=deleted)
    return list(batches.order_by("-pk").values_list("pk", flat=True))


def _unpacked(deleted: DeletedSource) -> Iterator[tuple[SetAsideBatch, list[tuple[str, bytes]]]]:
    """Each batch with its raw records, ready for `map_batches`."""
    for pk in _batches_of(deleted):
        batch = SetAsideBatch.objects.get(pk=pk)
        records = [] if batch.kind == IDENTIFIERS else msgspec.msgpack.decode(batch.content)
        yield batch, [(serialisation, unpack_raw(raw)) for serialisation, raw in records]


def _put_back_titles(source: str, readings: list[Reading], today: date) -> None:
    found = {each.number: each for each in readings if isinstance(each, Packed)}
    live = {number for number, row in stored_rows(source, list(found)).items() if not row.deleted}
    store_records(source, [found[number] for number in found if number not in live], today)


def _put_back_supporting(source: str, kind: RecordKind, readings: list[Reading]) -> None:
    found = {each.number: each for each in readings if isinstance(each, PackedSupporting)}
    live = set(stored_supporting(source, kind).filter(number__in=found).values_list("number", flat=True))
    store_supporting(source, kind, [found[number] for number in found if number not in live])


def _put_back_identifiers(source: str, batch: SetAsideBatch) -> None:
    """Restores harvested identifiers, in place of those of a new source of the same name."""
    rows = [HarvestedRecord(**row | {"id": None}) for row in msgspec.msgpack.decode(batch.content)]
    identifiers, numbers = {row.identifier for row in rows}, {row.number for row in rows}
    HarvestedRecord.objects.filter(source=source, identifier__in=identifiers, number__in=numbers).delete()
    HarvestedRecord.objects.bulk_create(rows)
