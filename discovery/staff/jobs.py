"""Background jobs in the admin, with their progress."""

from http import HTTPStatus
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import URLPattern
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from discovery.staff.loads.job import LOAD_UPLOAD, load_of, unfinished_jobs
from discovery.staff.loads.uploads import find_upload
from discovery.staff.loads.views import preview_url
from discovery.staff.pages import LOAD_RECORDS, ReportAdmin, permitted, staff_page
from indexing.models import Job

READERS = (LOAD_RECORDS, "indexing.view_job")


class JobAdmin(ReportAdmin[Job]):
    summary = _("Loads and changes of settings that are being applied, and those that were.")
    menu_position = 20
    readers = READERS
    change_list_template = "staff/jobs.html"
    list_display = ["title", "standing", "author", "created_at", "finished_at"]

    def get_urls(self) -> list[URLPattern]:
        return [
            self.report_route("", self.changelist_view, "changelist"),
            self.report_route("progress/", self.progress, "progress"),
            self.report_route("<int:pk>/", self.detail, "change"),
            self.report_route("<int:pk>/progress/", self.progress, "progress"),
        ]

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        return super().changelist_view(request, {"jobs": unfinished_jobs()} | (extra_context or {}))

    def detail(self, request: HttpRequest, pk: int) -> HttpResponse:
        job = get_object_or_404(Job, pk=pk)
        load, may_load = load_of(job), permitted(request, LOAD_RECORDS)
        if load and may_load and job.state == Job.State.DONE and not job.message:
            return redirect("admin:indexing_load_change", load.pk)
        retry_url = _retry_url(job) if may_load else ""
        return staff_page(request, "job", job.title, watched=job, jobs=[job], load=load, retry_url=retry_url)

    def progress(self, request: HttpRequest, pk: int | None = None) -> HttpResponse:
        """The part of a page that its script keeps fresh. No content means that the work is over."""
        jobs = list(unfinished_jobs() if pk is None else unfinished_jobs().filter(pk=pk))
        if not jobs:
            return HttpResponse(status=HTTPStatus.NO_CONTENT)
        return render(request, "staff/_progress.html", {"jobs": jobs})

    @admin.display(description=_("state"), ordering="state")
    def standing(self, job: Job) -> str:
        return format_html('<span class="tag {}">{}</span>', job.state, job.get_state_display())


def _retry_url(job: Job) -> str:
    if job.kind == LOAD_UPLOAD and job.state == Job.State.FAILED and find_upload(job.arguments["upload"]):
        return preview_url(job.arguments["upload"], job.arguments["source"])
    return ""
