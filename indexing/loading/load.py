"""A load from beginning to end: scan, check, store, publish."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import chain, islice
from pathlib import Path

from django.db import DatabaseError, transaction
from django.dispatch import Signal
from django.utils import timezone

from admin_config.database.current import current_snapshot
from admin_config.snapshot import Snapshot
from admin_config.sources import check_source_name
from indexing.jobs.locks import load_lock
from indexing.loading.backlog import catch_up, read_again_where_needed
from indexing.loading.publish.ownership import require_own_index
from indexing.loading.publish.pushed_statuses import StatusPublisher
from indexing.loading.pushes.records import store_waiting_pushes
from indexing.loading.report import Report
from indexing.loading.scan.absent_records import LoadRefused, stage_absent_records
from indexing.loading.scan.finding_aids import stage_dropped_components
from indexing.loading.scan.later_changes import give_way_to_later_changes, note_applied
from indexing.loading.scan.scanner import Incoming, Scan, count_changes
from indexing.loading.scan.staging import staging_area
from indexing.loading.store.changes import store_changes
from indexing.loading.store.first_load import begin_if_first_load, end_first_load
from indexing.loading.store.presets import PEEKED_RECORDS, choose_preset
from indexing.loading.store.reread import note_reading, with_overrides
from indexing.models import Load
from indexing.readers import read_paths, total_bytes
from indexing.solr.errors import ForeignIndex, SolrUnavailable
from indexing.support.progress import SILENT, Progress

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
    """Loads files into a source. The report says if that was refused; if not, all is searchable."""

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
    arrived_at: datetime | None = None,
) -> Load:
    """Loads records that are already split. `arrived_at` is their place among other changes, if not now."""
    check_source_name(source)
    arrived_at = arrived_at or timezone.now()
    with load_lock(progress):
        report = Report.begin(source, origin, full)
        has_begun = False
        try:
            # Storing needs no Solr. If that is down, the index is checked before it is written to.
            with suppress(SolrUnavailable):
                require_own_index()
            has_begun = True
            # An unchanged record is not parsed, so it must already have been read with these settings.
            read_again_where_needed(progress)
            store_waiting_pushes(before=arrived_at)
            snapshot = current_snapshot()
            with staging_area() as stagings:
                scan, publish_statuses = Scan(stagings, report), StatusPublisher().publish_if_due
                _scan_and_check(
                    iter(incoming), snapshot, scan, full, force, arrived_at, progress, publish_statuses
                )
                store_changes(scan, source, snapshot.today(), arrived_at, progress, publish_statuses)
                note_applied(source, stagings, arrived_at)
            end_first_load(source)
            report.save()
            catch_up(progress)
            report.note_failed_works()
        except LoadRefused as refusal:
            report.note(str(refusal))
            report.save(Load.Outcome.REFUSED)
        except BaseException as error:
            # The database may be the very thing that failed; the next load then closes this report.
            with suppress(DatabaseError):
                report.note(str(error) if isinstance(error, Exception) else "It was stopped.")
                is_refused = isinstance(error, ForeignIndex) and not has_begun
                report.save(Load.Outcome.REFUSED if is_refused else Load.Outcome.INTERRUPTED)
            raise
        else:
            report.save(Load.Outcome.APPLIED)
            load_applied.send_robust(Load, load=report.load)
    return report.load


def _scan_and_check(
    incoming: Iterator[Incoming],
    snapshot: Snapshot,
    scan: Scan,
    full: bool,
    force: bool,
    arrived_at: datetime,
    progress: Progress,
    after_batch: Callable[[], None],
) -> None:
    source = scan.report.load.source
    first = list(islice(incoming, PEEKED_RECORDS))
    is_new = source not in snapshot.sources
    choice = choose_preset(snapshot, source, first)
    settings = choice.snapshot.reading_settings(source)
    scan.run(chain(first, incoming), with_overrides(settings), progress, after_batch)

    if not scan.readable and not (full and force and not scan.unreadable and not is_new):
        raise LoadRefused("No catalogue records could be read. Nothing was changed.")
    give_way_to_later_changes(scan, source, arrived_at)
    if full:
        stage_absent_records(scan, source, max_percent=snapshot.max_deleted_percent, force=force)
    stage_dropped_components(scan, source)
    count_changes(scan, source)

    with transaction.atomic():
        if (is_new or choice.preset) and (note := choice.save()):
            scan.report.note(note)
        note_reading(settings)
        begin_if_first_load(source)
