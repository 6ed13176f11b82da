"""The background worker: runs jobs and harvests, and applies changes of settings to records and index."""

import logging
import threading
import time
from contextlib import suppress

from django.conf import settings
from django.db import close_old_connections
from django.utils.module_loading import import_string

from admin_config.database.current import current_snapshot
from indexing.harvesting.schedule import Scheduler, harvest_due_sources
from indexing.ils.polling import due_connections, poll
from indexing.jobs.locks import Lock, load_lock
from indexing.jobs.periodic import Periodic, Timetable
from indexing.jobs.queue import enqueue, next_job, run_job
from indexing.loading.backlog import catch_up, is_behind
from indexing.loading.failed_works import is_retry_due
from indexing.loading.publish.ownership import require_own_index
from indexing.loading.publish.rebuild import index_is_sound
from indexing.meaning.model import ModelUnavailable
from indexing.meaning.upkeep import keep_vectors, update_vectors
from indexing.models import Job
from indexing.solr.client import managed_solr
from indexing.solr.errors import ForeignIndex, SolrUnavailable
from indexing.support.progress import Progress

CATCH_UP = "catch_up"
POLL_SECONDS = 0.25
RETRY_SECONDS = 5
INDEX_CHECK_SECONDS = 10


def apply_changes(job: Job, progress: Progress) -> None:
    with load_lock(progress):
        catch_up(progress)


def work_until_idle(*, check_index: bool = False) -> bool:
    """Runs jobs until none is left and the index is up to date. Says whether all went well."""
    well = True
    while job := next_job() or (well and _job_for_changes(check_index)):
        run_job(job)
        well = well and not (job.kind == CATCH_UP and job.state == Job.State.FAILED)
    return well


def _job_for_changes(check_index: bool) -> Job | None:
    if not is_behind() and not (check_index and (is_retry_due() or not index_is_sound())):
        return None
    # A load that is running takes the changes in before it ends.
    if Lock("load").is_taken():
        return None
    # A job would only fail, again and again.
    with suppress(SolrUnavailable):
        require_own_index()
    return enqueue(CATCH_UP, "Applying changes to the catalogue")


def work_once(progress: Progress) -> bool:
    """Does all that is waiting, vectors too, even beside a running worker. Says whether all went well."""
    lock, well = Lock("worker"), True
    if lock.try_to_take():
        try:
            well = work_until_idle(check_index=True)
        finally:
            lock.release()
    harvest_due_sources()
    for source, connection in current_snapshot().connections.items():
        if connection.poll_seconds:
            poll(source)
    with load_lock(progress):
        if is_behind():
            catch_up(progress)
    try:
        update_vectors(progress)
    except ModelUnavailable as error:
        progress.say(f"Searching by meaning is not in use. {error}")
    for name in settings.WORKER_TASKS:
        _run_task(name)
    return well


def _run_task(name: str) -> None:
    import_string(name)()


def run_worker(stop: threading.Event, *, keeps_solr_up: bool = False) -> None:
    """Works until it is told to stop. If several servers each run one, all but the first stand by."""
    lock = Lock("worker")
    harvests, polls = Scheduler(), Periodic(due_connections, poll)
    tasks = Periodic(Timetable(settings.WORKER_TASKS).due, _run_task)
    vectors = threading.Thread(target=keep_vectors, args=[stop], name="vectors", daemon=True)
    index_checked_at = 0.0
    try:
        while not stop.is_set():
            well = False
            try:
                close_old_connections()
                # These come first, since an alert must go out even while Solr is down.
                tasks.start_what_is_due()
                if keeps_solr_up and (solr := managed_solr()):
                    solr.revive()
                if check_index := time.monotonic() - index_checked_at > INDEX_CHECK_SECONDS:
                    index_checked_at = time.monotonic()
                well = (lock.is_held() or lock.try_to_take()) and work_until_idle(check_index=check_index)
                if well and not vectors.ident:
                    vectors.start()
                if well:
                    harvests.start_what_is_due()
                    polls.start_what_is_due()
            except (SolrUnavailable, ForeignIndex) as error:
                logging.getLogger(__name__).warning("The worker is waiting for Solr: %s", error)
            except Exception:
                logging.getLogger(__name__).exception("The worker met an error, and goes on.")
            stop.wait(POLL_SECONDS if well else RETRY_SECONDS)
    finally:
        lock.release()
