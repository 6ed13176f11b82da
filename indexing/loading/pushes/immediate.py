"""Makes a pushed change searchable while its sender waits, or leaves it to the load that is running."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime

from admin_config.database.current import current_snapshot
from indexing.jobs.locks import Lock
from indexing.loading.publish.affected_works import affects_every_work, mark_affected_works
from indexing.loading.publish.rebuild import FEW_WORKS, index_is_sound
from indexing.loading.publish.send import publish_pending
from indexing.loading.pushes.records import store_push
from indexing.loading.pushes.waiting_statuses import apply_waiting_statuses
from indexing.loading.report import Report
from indexing.loading.store.reread import outdated_readings
from indexing.models import PendingWork, WaitingPush
from indexing.solr.errors import SolrProblem
from indexing.support.progress import SILENT

PATIENCE_SECONDS = 1.5
"""Long enough to wait for another push, but not for a load."""


def take_push(push: WaitingPush) -> tuple[Report | None, bool]:
    """Stores or queues a push. Returns its report, unless it was queued, and whether it is searchable."""
    with _turn() as has_turn:
        # A push must not overtake an earlier one, nor be compared with records that are read the old way.
        if not has_turn or WaitingPush.objects.exists() or outdated_readings(current_snapshot()):
            push.save()
            return None, False
        return store_push(push), _publish(pushed_at=push.pushed_at)


def publish_promptly() -> bool:
    """Publishes what is pending, and says if it could. If not, the running load or the worker will."""
    if not PendingWork.objects.exists():
        return True
    with _turn() as has_turn:
        return has_turn and _publish()


@contextmanager
def _turn() -> Iterator[bool]:
    lock, deadline = Lock("load"), time.monotonic() + PATIENCE_SECONDS
    while not (taken := lock.try_to_take()) and time.monotonic() < deadline:
        time.sleep(0.02)
    try:
        yield taken
    finally:
        if taken:
            lock.release()


def _publish(pushed_at: datetime | None = None) -> bool:
    """Publishes what is pending, unless that is too long for a request, as a rebuild is."""
    snapshot = current_snapshot()
    try:
        if outdated_readings(snapshot) or affects_every_work(snapshot) or not index_is_sound():
            return False
        mark_affected_works(snapshot)
        if PendingWork.objects.count() > FEW_WORKS:
            return False
        publish_pending(snapshot, SILENT)
        if pushed_at:
            apply_waiting_statuses(since=pushed_at)
    except SolrProblem as error:
        logging.getLogger(__name__).warning("A pushed change is stored, and waits for Solr: %s", error)
        return False
    return True
