"""Brings stored records and the index into line with the settings and with each other."""

from django.utils import timezone

from admin_config.database.current import current_snapshot
from indexing.loading.failed_works import retry_failed_works
from indexing.loading.publish.affected_works import mark_affected_works, publishing_has_changed
from indexing.loading.publish.pushed_statuses import StatusPublisher
from indexing.loading.publish.rebuild import needs_rebuilding, rebuild_index
from indexing.loading.publish.send import publish_pending
from indexing.loading.pushes.records import store_waiting_pushes
from indexing.loading.pushes.waiting_statuses import apply_waiting_statuses
from indexing.loading.store.deleted_sources import (
    deleted_sources_wait,
    put_back_restored_sources,
    set_aside_deleted_sources,
)
from indexing.loading.store.first_load import date_first_loads, wrongly_dated
from indexing.loading.store.presets import fit_stored_sources
from indexing.loading.store.reread import outdated_readings, reread_source, reread_stale_records
from indexing.loading.store.spellings import choose_spellings, has_new_spellings
from indexing.models import PendingWork, StaleRecord, WaitingPush
from indexing.solr.client import managed_solr
from indexing.solr.errors import SolrUnavailable
from indexing.support.progress import SILENT, Progress

SOLR_REVIVALS = 2


def is_behind() -> bool:
    """Whether any change is still to be stored or published. It asks only the database."""
    snapshot = current_snapshot()
    return (
        PendingWork.objects.exists()
        or StaleRecord.objects.exists()
        or WaitingPush.objects.exists()
        or deleted_sources_wait()
        or bool(outdated_readings(snapshot))
        or bool(wrongly_dated(snapshot))
        or has_new_spellings()
        or publishing_has_changed(snapshot)
    )


def catch_up(progress: Progress = SILENT, *, rebuild: bool = False, take_over: bool = False) -> None:
    """Stores and publishes all that is waiting, or comes meanwhile. The caller holds the load lock.

    `take_over` lets a rebuild replace an index that is someone else's.
    """
    retry_failed_works()
    for _attempt in range(SOLR_REVIVALS):
        try:
            return _catch_up(progress, rebuild, take_over)
        except SolrUnavailable:
            if not (solr := managed_solr()) or not solr.state():
                raise
            solr.revive(progress)
    return _catch_up(progress, rebuild, take_over)


def _catch_up(progress: Progress, rebuild: bool, take_over: bool) -> None:
    while True:
        read_again_where_needed(progress)
        store_waiting_pushes(before=timezone.now())
        date_first_loads(current_snapshot())
        choose_spellings()
        snapshot = current_snapshot()
        if rebuild or needs_rebuilding(snapshot, progress):
            rebuild_index(snapshot, progress, StatusPublisher().publish_if_due, take_over=take_over)
        else:
            mark_affected_works(snapshot)
            publish_pending(snapshot, progress)
        apply_waiting_statuses()
        rebuild = take_over = False
        if not is_behind():
            return


def read_again_where_needed(progress: Progress) -> None:
    set_aside_deleted_sources(progress)
    fit_stored_sources()
    snapshot = current_snapshot()
    for reading in outdated_readings(snapshot):
        if reading.source in snapshot.sources:
            reread_source(reading, snapshot, progress)
    put_back_restored_sources(progress)
    reread_stale_records(snapshot)
    # Those steps can be long, and a load must not take up the name of a source that was deleted meanwhile.
    set_aside_deleted_sources(progress)
