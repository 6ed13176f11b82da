"""The page of reports."""

from contextlib import suppress
from datetime import date

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.own_libraries import own_rows
from admin_config.files.spreadsheets import csv_response
from admin_config.models import Library
from admin_config.permissions import is_limited
from discovery.models import UsageTally
from discovery.search import log as search_log
from discovery.search.reading import scope_or_refusal
from discovery.staff.pages import ReportAdmin, staff_page
from discovery.staff.reports import figures
from discovery.staff.reports.collection import count_collection
from discovery.web import usage
from discovery.web.context import snapshot_of
from indexing.solr.errors import SolrProblem


class ReportsAdmin(ReportAdmin[UsageTally]):
    summary = _("Searches, titles opened, holds and the collection, by library and month.")
    menu_heading = _("Your library’s pages")
    menu_position = 8
    readers = ("discovery.view_usagetally",)

    def get_urls(self) -> list[URLPattern]:
        return [
            self.report_route("", self.charts, "changelist"),
            self.report_route("download/", self.download, "download"),
        ]

    def charts(self, request: HttpRequest) -> HttpResponse:
        snapshot, (libraries, library) = snapshot_of(request), _libraries(request)
        this_month = snapshot.today().replace(day=1)
        usage.flush()
        search_log.forget_old_searches()
        with suppress(SolrProblem):
            count_collection(scope_or_refusal(snapshot, library))
        months: list[date] = sorted({this_month, *UsageTally.objects.dates("month", "month")}, reverse=True)
        month = next((each for each in months if f"{each:%Y-%m}" == request.GET.get("month")), this_month)
        return staff_page(
            request,
            "reports",
            gettext("Reports"),
            libraries=libraries,
            library=library,
            months=months,
            month=month,
            over_time=figures.charts_over_time(library, month),
            of_month=figures.charts_of_month(library, month),
            in_vain=figures.words_in_vain(library, snapshot),
            days=search_log.DAYS_KEPT,
        )

    def download(self, request: HttpRequest) -> StreamingHttpResponse:
        usage.flush()
        rows = list(figures.spreadsheet_rows(_libraries(request)[1], snapshot_of(request)))
        return csv_response("pressmark-reports.csv", ["month", "library", "measure", "item", "count"], rows)


def _libraries(request: HttpRequest) -> tuple[dict[str, str], str]:
    """The names of those that the account may see, by code, and the code of the one that it asks for."""
    names = {} if is_limited(request.user) else {"": gettext("Whole catalogue")}
    names |= dict(own_rows(request, Library.objects.all()).values_list("code", "name"))
    if (code := request.GET.get("library", next(iter(names), ""))) not in names:
        raise PermissionDenied
    return names, code
