"""The queue of background jobs.

The setting `JOB_HANDLERS` names the function for each kind of job. It takes the job and a `Progress`, and
returns the job's result as JSON. An interrupted job is run again, so the function must bear that.
"""

import logging
import threading
import time
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.module_loading import import_string

from indexing.models import Job
from indexing.solr.errors import SolrUnavailable
from indexing.support.progress import Progress

JOBS_KEPT = 200


class JobFailed(Exception):
    """A job cannot be done. The message is for whoever asked for it."""


def enqueue(kind: str, title: str, arguments: dict[str, Any] | None = None, author: str = "") -> Job:
    over = Job.objects.filter(state__in=(Job.State.DONE, Job.State.FAILED))
    Job.objects.filter(pk__in=list(over.values_list("pk", flat=True)[JOBS_KEPT:])).delete()
    return Job.objects.create(kind=kind, title=title[:300], arguments=arguments or {}, author=author)


def next_job() -> Job | None:
    """The oldest unfinished job. There is one worker, so one that is marked as running was interrupted."""
    return Job.objects.filter(state__in=(Job.State.RUNNING, Job.State.WAITING)).order_by("id").first()


def run_job(job: Job) -> None:
    """Runs a job and saves its outcome. If Solr is down, it is left waiting and the error is raised."""
    job.state, job.message = Job.State.RUNNING, ""
    job.save()
    try:
        job.result = import_string(settings.JOB_HANDLERS[job.kind])(job, JobProgress(job))
        job.state, job.steps_done = Job.State.DONE, job.steps
    except SolrUnavailable as error:
        job.state, job.message = Job.State.WAITING, f"{error} It will be tried again."
        job.save()
        raise
    except Exception as error:
        if not isinstance(error, JobFailed):
            logging.getLogger(__name__).exception("The job “%s” failed.", job)
        job.state, job.message = Job.State.FAILED, str(error)
    job.stage, job.finished_at = "", timezone.now()
    job.save()


class JobProgress(Progress):
    def __init__(self, job: Job) -> None:
        self._job = job
        self._saved_at = 0.0
        self._own_thread = threading.current_thread()

    def begin(self, stage: str, total: int, unit: str) -> None:
        self._job.stage, self._job.steps, self._job.steps_done = stage[:300], total, 0
        self._save()

    def advance(self, steps: int, things: int) -> None:
        self._job.steps_done += steps
        if time.monotonic() - self._saved_at > 0.5:
            self._save()

    def say(self, message: str) -> None:
        self._job.message = f"{self._job.message}\n{message}".strip()[-5000:]
        # Other threads have no connection of their own to spare; what they say is saved with the next step.
        if threading.current_thread() is self._own_thread:
            self._save()

    def _save(self) -> None:
        self._job.save(update_fields=["stage", "steps", "steps_done", "message"])
        self._saved_at = time.monotonic()
