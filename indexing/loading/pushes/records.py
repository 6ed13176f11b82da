"""Stores pushed records and deletions. A push is a small load that leaves no report."""

from datetime import datetime
from itertools import chain, islice

from admin_config.database.current import current_snapshot
from indexing.loading.report import Report
from indexing.loading.scan.finding_aids import stage_dropped_components
from indexing.loading.scan.later_changes import give_way_to_later_changes, note_applied
from indexing.loading.scan.scanner import Scan, count_changes
from indexing.loading.scan.staging import staging_area
from indexing.loading.store.changes import store_changes
from indexing.loading.store.presets import PEEKED_RECORDS, choose_preset
from indexing.loading.store.reread import note_reading, with_overrides
from indexing.models import Load, WaitingPush
from indexing.readers import read_bytes
from indexing.records.description import RecordKind
from indexing.support.progress import SILENT

PUSH = "push"
"""Stands in reports where a file's name would."""


def store_push(push: WaitingPush) -> Report:
    """Stores one push. The caller holds the load lock."""
    snapshot, report = current_snapshot(), Report(Load(source=push.source, files=PUSH))
    incoming = read_bytes(bytes(push.records), PUSH) if push.records else iter(())
    first = list(islice(incoming, PEEKED_RECORDS))
    choice = choose_preset(snapshot, push.source, first)
    choice.save_preset()
    settings = choice.snapshot.reading_settings(push.source)
    with staging_area() as stagings:
        scan = Scan(stagings, report)
        if first:
            scan.run(chain(first, incoming), with_overrides(settings), SILENT)
        for kind, numbers in push.deletions.items():
            scan.take_deletions(RecordKind(kind), numbers)
        give_way_to_later_changes(scan, push.source, push.pushed_at)
        report.titles = set(stagings[RecordKind.TITLE].every_number())
        stage_dropped_components(scan, push.source)
        count_changes(scan, push.source)
        note_reading(settings)
        store_changes(scan, push.source, snapshot.today(), push.pushed_at, SILENT)
        note_applied(push.source, stagings, push.pushed_at)
    return report


def store_waiting_pushes(before: datetime) -> None:
    """Stores the queued pushes in order. One that loses records leaves a report, as its sender has gone."""
    while push := WaitingPush.objects.filter(pushed_at__lte=before).order_by("pk").first():
        if push.source in current_snapshot().sources and (report := store_push(push)).load.skipped:
            report.save(Load.Outcome.APPLIED)
        push.delete()
