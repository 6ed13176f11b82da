"""A load from beginning to end: scan, check, store, publish."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path

from django.db import DatabaseError, transaction
from django.dispatch import Signal

from admin_config.current import current_snapshot
from admin_config.presets import PRESETS
from admin_config.sources import check_source_name, ensure_source
from indexing.loading.absence import LoadRefused, stage_absent_records
from indexing.loading.batches import batched
from indexing.loading.catch_up import catch_up, read_again_where_needed
from indexing.loading.locks import load_lock
from indexing.loading.new_sources import PEEKED_RECORDS, fitting_preset, settings_of_preset
from indexing.loading.report import Report
from indexing.loading.reread import note_reading, with_overrides
from indexing.loading.scan import Incoming, Scan
from indexing.loading.staging import Found, Staging, staging_area
from indexing.loading.store import delete_records, store_records, stored_rows
from indexing.models import Load
from indexing.progress import SILENT, Progress
from indexing.readers import read_paths, total_bytes

DEFAULT_SOURCE = "main"

load_applied = Signal()
"""Sent with `load` when its records are searchable, while the load lock is still held."""


def load_files(
    paths: Sequence[Path],
    source: str = DEFAULT_SOURCE,
    *,
    full: bool = False,
    force: bool = False,
    progress: Progress = SILENT,
) -> Load:
    """The report says whether the load was applied or refused. When applied, its records are searchable."""

    def incoming() -> Iterator[Incoming]:
        progress.begin("Reading", total_bytes(paths), "records")
        yield from read_paths(paths, lambda size: progress.advance(size, 0))

    names = "\n".join(str(path).encode(errors="replace").decode() for path in paths)
    return load_records(incoming(), source, names, full=full, force=force, progress=progress)


def load_records(
    incoming: Iterable[Incoming],
    source: str,
    origin: str,
    *,
    full: bool = False,
    force: bool = False,
    progress: Progress = SILENT,
) -> Load:
    check_source_name(source)
    with load_lock(progress):
        report = Report(source, origin, full)
        try:
            with staging_area() as staging:
                _scan_and_store(iter(incoming), source, Scan(staging, report), full, force, progress)
            report.save()
            catch_up(progress)
        except LoadRefused as refusal:
            report.note(str(refusal))
            report.save(Load.Outcome.REFUSED)
        except BaseException as error:
            # The database may be the very thing that failed; the next load then closes this report.
            with suppress(DatabaseError):
                report.note(str(error) if isinstance(error, Exception) else "It was stopped.")
                report.save(Load.Outcome.INTERRUPTED)
            raise
        else:
            report.save(Load.Outcome.APPLIED)
            load_applied.send_robust(Load, load=report.load)
    return report.load


def _scan_and_store(
    incoming: Iterator[Incoming], source: str, scan: Scan, full: bool, force: bool, progress: Progress
) -> None:
    # An unchanged record is not parsed, so it must already have been read with these settings.
    snapshot = current_snapshot()
    read_again_where_needed(snapshot, progress)
    first = list(islice(incoming, PEEKED_RECORDS))
    is_new = source not in snapshot.sources
    preset = fitting_preset(first) if is_new else ""
    settings = settings_of_preset(snapshot, source, preset)
    scan.run(chain(first, incoming), with_overrides(settings), progress)

    staging = scan.staging
    if not scan.readable and not (full and force and not scan.unreadable and not is_new):
        raise LoadRefused("No catalogue records could be read. Nothing was changed.")
    deletions = _count_stored(source, staging.numbers(Found.DELETION))
    absent = 0
    if full:
        limit = snapshot.max_deleted_percent
        absent = stage_absent_records(scan, source, deletions=deletions, max_percent=limit, force=force)
    _count(scan.report.load, staging, deletions, absent)

    with transaction.atomic():
        if is_new and ensure_source(source, preset):
            fit = f"Its records fit the preset “{PRESETS[preset].title}”, so it has that." if preset else ""
            scan.report.note(f"The source “{source}” is new. {fit}")
        note_reading(settings)
    progress.begin("Storing", staging.count(Found.CHANGED)[0] + deletions + absent, "records")
    for records in batched(staging.changed()):
        store_records(source, records, snapshot.today())
        progress.advance(len(records), len(records))
    for numbers in batched(chain(staging.numbers(Found.DELETION), staging.absent())):
        delete_records(source, numbers)
        progress.advance(len(numbers), len(numbers))


def _count(load: Load, staging: Staging, deletions: int, absent: int) -> None:
    """A record that a later one replaced counts as updated, unless in the end nothing changed."""
    changed, replaced = staging.count(Found.CHANGED)
    stored_already = _count_stored(load.source, staging.numbers(Found.CHANGED))
    load.added = changed - stored_already
    load.updated = stored_already + replaced
    load.deleted = deletions + absent
    load.unchanged = load.read - load.skipped - load.added - load.updated - deletions


def _count_stored(source: str, numbers: Iterable[str]) -> int:
    return sum(not row.deleted for batch in batched(numbers) for row in stored_rows(source, batch).values())
