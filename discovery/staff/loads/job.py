"""Loads an upload in the background."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from discovery.staff.loads.first_load import set_first_load_dates
from discovery.staff.loads.uploads import Upload, discard_old_uploads, find_upload
from indexing.jobs.queue import JobFailed, enqueue
from indexing.loading.load import load_records
from indexing.models import Job, Load
from indexing.support.progress import Progress

LOAD_UPLOAD = "load_upload"


def unfinished_jobs() -> QuerySet[Job]:
    return Job.objects.filter(state__in=(Job.State.WAITING, Job.State.RUNNING)).order_by("id")


def job_loading(token: str) -> Job | None:
    return unfinished_jobs().filter(kind=LOAD_UPLOAD, arguments__upload=token).first()


def start_load(upload: Upload, source: str, *, full: bool, force: bool, author: str, dates: str = "") -> Job:
    """`dates` is the rule for the dates of a first load, if one was chosen."""
    title = _("Loading %(file)s into “%(source)s”") % {"file": upload.name, "source": source}
    arguments = {"upload": upload.token, "source": source, "full": full, "force": force, "dates": dates}
    return job_loading(upload.token) or enqueue(LOAD_UPLOAD, title, arguments, author)


def load_of(job: Job) -> Load | None:
    if job.kind != LOAD_UPLOAD or not job.result:
        return None
    return Load.objects.filter(pk=job.result["load"]).first()


def tidy_uploads() -> None:
    waiting = unfinished_jobs().filter(kind=LOAD_UPLOAD)
    discard_old_uploads(except_for={job.arguments["upload"] for job in waiting})


def load_upload(job: Job, progress: Progress) -> dict[str, int]:
    upload = find_upload(job.arguments["upload"])
    load = load_of(job) or _run_load(job, upload, progress)
    if load.outcome != Load.Outcome.APPLIED:
        # The file stays for a day, so that it can be loaded with other options.
        raise JobFailed(load.message)
    if upload:
        upload.discard()
    return {"load": load.pk}


def _run_load(job: Job, upload: Upload | None, progress: Progress) -> Load:
    if upload is None:
        raise JobFailed(_("The uploaded file is no longer on the server. Please upload it again."))
    options = job.arguments
    progress.begin(_("Reading"), upload.size, "records")
    records = upload.records(lambda size: progress.advance(size, 0))
    load = load_records(
        records,
        options["source"],
        upload.name,
        full=options["full"],
        force=options["force"],
        progress=progress,
        arrived_at=job.created_at,
    )
    if options.get("dates"):
        # The source may be new, so it can take the setting only now.
        set_first_load_dates(options["source"], options["dates"], job.author)
    # Saved before the file goes, so that a job cut short between the two knows that it is done.
    job.result = {"load": load.pk}
    job.save(update_fields=["result"])
    return load
