"""The report of each load, in the admin."""

from collections.abc import Iterator
from typing import NamedTuple

from django.contrib import admin
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404
from django.urls import URLPattern
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.files.spreadsheets import csv_response
from admin_config.models import Source
from discovery.staff.loads import first_load, views
from discovery.staff.pages import LOAD_RECORDS, ReportAdmin, staff_page
from indexing.models import Load, LoadProblem

READERS = (LOAD_RECORDS, "indexing.view_load")
CAUSES_SHOWN = 50
EXAMPLES_SHOWN = 5


class Cause(NamedTuple):
    number: int
    """Its place among the load's causes, by which a download names it."""
    severity: LoadProblem.Severity
    text: str
    records: int
    examples: list[LoadProblem]


class LoadAdmin(ReportAdmin[Load]):
    summary = _("Upload an export, and see what each load added, changed and could not read.")
    menu_position = 10
    readers = READERS
    change_list_template = "staff/loads.html"
    list_display = [
        "started_at",
        "source",
        "result",
        "read",
        "added",
        "updated",
        "deleted",
        "skipped",
        "took",
    ]
    list_filter = ["outcome", "source"]

    def get_urls(self) -> list[URLPattern]:
        return [
            self.report_route("", self.changelist_view, "changelist"),
            self.report_route("upload/", views.upload, "upload", LOAD_RECORDS),
            self.report_route("upload/<slug:token>/", views.preview, "preview", LOAD_RECORDS),
            self.report_route("<int:pk>/", self.report, "change"),
            self.report_route("<int:pk>/dates/", first_load.choose_dates, "dates", first_load.CHANGE_SOURCE),
            self.report_route("<int:pk>/problems.csv", self.download, "problems"),
            self.report_route("<int:pk>/problems-<int:cause>.csv", self.download, "problems"),
        ]

    def report(self, request: HttpRequest, pk: int) -> HttpResponse:
        load = get_object_or_404(Load, pk=pk)
        source = Source.objects.filter(name=load.source).first() if load.undated else None
        return staff_page(
            request,
            "load",
            gettext("Load of “%s”") % load.source,
            load=load,
            form=source and first_load.FirstLoadForm(instance=source),
            took=self.took(load),
            counts={capfirst(_count_name(name)): count for name, count in load.counts.items()},
            causes=list(_causes(load)),
            problems_kept=load.problems.count(),
            problems_met=sum(count for _severity, _cause, count in load.causes),
        )

    def download(self, request: HttpRequest, pk: int, cause: int | None = None) -> StreamingHttpResponse:
        load = get_object_or_404(Load, pk=pk)
        problems = load.problems.order_by("severity", "cause", "id")
        if cause is not None:
            if not 0 < cause <= len(load.causes):
                raise Http404
            severity, text, _count = load.causes[cause - 1]
            problems = problems.filter(severity=severity, cause=text)
        header = [_("Outcome"), _("Cause"), _("Detail"), _("Record number"), _("File"), _("Position")]
        rows = (
            (each.get_severity_display(), each.cause, each.detail, each.number, each.file, each.position)
            for each in problems.iterator()
        )
        return csv_response(f"load-{load.pk}-problems.csv", header, rows)

    @admin.display(description=_("outcome"), ordering="outcome")
    def result(self, load: Load) -> str:
        return format_html('<span class="tag {}">{}</span>', load.outcome, load.get_outcome_display())

    @admin.display(description=_("duration"), ordering="seconds")
    def took(self, load: Load) -> str:
        if load.seconds < 60:
            return gettext("%.1f s") % load.seconds
        minutes, seconds = divmod(round(load.seconds), 60)
        return gettext("%(minutes)d min %(seconds)d s") % {"minutes": minutes, "seconds": seconds}


def _count_name(name: str) -> str:
    return str(getattr(Load, name).field.verbose_name)


def _causes(load: Load) -> Iterator[Cause]:
    for number, (severity, text, count) in enumerate(load.causes[:CAUSES_SHOWN], 1):
        examples = load.problems.filter(severity=severity, cause=text)[: min(count, EXAMPLES_SHOWN)]
        yield Cause(number, LoadProblem.Severity(severity), text, count, list(examples))
