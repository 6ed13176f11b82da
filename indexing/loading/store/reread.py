"""Reads stored records again when the settings for reading them have changed."""

import hashlib
from collections.abc import Iterator, Sequence

import msgspec
from django.db.models import QuerySet
from msgspec.structs import replace

from admin_config.snapshot import Snapshot
from admin_config.snapshot.derived import built_once
from admin_config.snapshot.reading import ReadingSettings
from indexing.jobs.locks import records_transaction
from indexing.loading.rows import Packed, PackedSupporting, Reading, read_all, unpack_raw
from indexing.loading.store.grouping import carry_merges_over
from indexing.loading.store.holdings_and_statuses import attach
from indexing.loading.store.supporting import delete_supporting, store_supporting
from indexing.loading.store.titles import store_records
from indexing.models import FormatReview, PushedStatus, Record, SourceReading, StaleRecord, SupportingRecord
from indexing.schemas import READING_VERSION
from indexing.support.batches import BATCH_SIZE, batched
from indexing.support.parallel import map_batches
from indexing.support.progress import Progress


def fingerprint(settings: ReadingSettings) -> str:
    return hashlib.sha256(msgspec.json.encode((READING_VERSION, settings), order="deterministic")).hexdigest()


def note_reading(settings: ReadingSettings) -> None:
    """Remembers the settings with which a source's first records were read."""
    SourceReading.objects.get_or_create(
        source=settings.source, defaults={"fingerprint": fingerprint(settings)}
    )


def with_overrides(settings: ReadingSettings) -> ReadingSettings:
    """Adds the staff's overrides, apart from those whose format has been deleted."""
    overridden = FormatReview.objects.filter(record__source=settings.source, override__in=settings.groups)
    return replace(settings, overrides=dict(overridden.values_list("record__number", "override")))


@built_once
def _wanted_fingerprint(snapshot: Snapshot, source: str) -> str:
    return fingerprint(snapshot.reading_settings(source))


def outdated_readings(snapshot: Snapshot) -> list[SourceReading]:
    return [
        reading
        for reading in SourceReading.objects.order_by("source")
        if reading.source not in snapshot.sources
        or reading.read_up_to is not None
        or reading.fingerprint != _wanted_fingerprint(snapshot, reading.source)
    ]


def reread_source(reading: SourceReading, snapshot: Snapshot, progress: Progress) -> None:
    """Reads a source's records again. It resumes an interrupted run, unless the settings have changed."""
    settings = snapshot.reading_settings(reading.source)
    if reading.fingerprint != fingerprint(settings):
        reading.fingerprint, reading.read_up_to = fingerprint(settings), 0
        reading.save()
    live = Record.objects.filter(source=reading.source, deleted=False)
    progress.begin(f"Reading the records of “{reading.source}” again", live.count(), "records")
    progress.advance(live.filter(pk__lte=reading.read_up_to or 0).count(), 0)
    batches = stored_batches(reading.source, after=reading.read_up_to or 0)
    for records, readings in map_batches(read_all, with_overrides(settings), batches):
        with records_transaction():
            _store_changes(reading.source, records, readings, snapshot)
            reading.read_up_to = records[-1].pk
            reading.save()
        progress.advance(len(records), len(records))
    _reread_supporting(settings)
    # What another version of Pressmark packed beside a record must be packed afresh.
    with_statuses = PushedStatus.objects.filter(record__source=reading.source)
    for numbers in batched(set(with_statuses.values_list("record__number", flat=True))):
        with records_transaction():
            attach(reading.source, numbers)
    reading.read_up_to = None
    reading.save()


def _reread_supporting(settings: ReadingSettings) -> None:
    source = settings.source
    ids = list(SupportingRecord.objects.filter(source=source).values_list("pk", flat=True))
    stored = (list(SupportingRecord.objects.filter(pk__in=some)) for some in batched(ids))
    for rows, readings in map_batches(read_all, settings, ((rows, _raw(rows)) for rows in stored)):
        changed = [
            (row, reading)
            for row, reading in zip(rows, readings, strict=True)
            if isinstance(reading, PackedSupporting) and reading.packed_content != bytes(row.packed_content)
        ]
        for kind in {reading.kind for _row, reading in changed}:
            of_kind = [(row, reading) for row, reading in changed if reading.kind is kind]
            with records_transaction():
                delete_supporting(
                    source, kind, [row.number for row, new in of_kind if row.number != new.number]
                )
                store_supporting(source, kind, list({new.number: new for _row, new in of_kind}.values()))


def reread_stale_records(snapshot: Snapshot) -> None:
    while marks := dict(StaleRecord.objects.values_list("id", "record_id")[:BATCH_SIZE]):
        stale = list(Record.objects.filter(pk__in=marks.values(), deleted=False))
        for source in {record.source for record in stale}:
            records = [record for record in stale if record.source == source]
            readings = read_all(with_overrides(snapshot.reading_settings(source)), _raw(records))
            with records_transaction():
                _store_changes(source, records, readings, snapshot)
        StaleRecord.objects.filter(pk__in=marks).delete()


def stored_batches(source: str, after: int = 0) -> Iterator[tuple[list[Record], list[tuple[str, bytes]]]]:
    """A source's live records with their raw bytes, ready for `map_batches`."""
    ids = _ids_after(source, after)
    for start in range(0, len(ids), BATCH_SIZE):
        batch: QuerySet[Record] = Record.objects.filter(pk__in=ids[start : start + BATCH_SIZE]).order_by("pk")
        if records := [record for record in batch if not record.deleted]:
            yield records, _raw(records)


def _ids_after(source: str, after: int) -> list[int]:
    # Sorted here: asked to order them, a database would walk the whole table, stored records and all.
    ids = Record.objects.filter(source=source, deleted__in=[False]).values_list("pk", flat=True)
    return sorted(pk for pk in ids.iterator() if pk > after)


def _raw(records: Sequence[Record | SupportingRecord]) -> list[tuple[str, bytes]]:
    return [(record.serialisation, unpack_raw(record.packed_raw)) for record in records]


def _store_changes(source: str, records: list[Record], readings: list[Reading], snapshot: Snapshot) -> None:
    changed, new_keys, renumbered = [], {}, []
    for record, reading in zip(records, readings, strict=True):
        if not isinstance(reading, Packed) or reading.packed_description == bytes(record.packed_description):
            continue
        if reading.number != record.number:
            if Record.objects.filter(source=source, number=reading.number).exists():
                reading = replace(reading, number=record.number)
            else:
                Record.objects.filter(pk=record.pk).update(number=reading.number)
                renumbered.append(reading.number)
        if reading.group_key != record.group_key:
            new_keys[record.group_key] = reading.group_key
        changed.append(reading)
    if changed:
        store_records(source, changed, snapshot.today())
        attach(source, renumbered)
        carry_merges_over(new_keys)
