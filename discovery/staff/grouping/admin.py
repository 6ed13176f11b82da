"""The admin's list of merges and splits."""

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern
from django.utils.translation import gettext_lazy as _

from discovery.staff.grouping.conflicts import last_decided
from discovery.staff.pages import GROUP_WORKS, ReportAdmin, staff_page
from indexing.loading.store.merges import ended_merges
from indexing.models import WorkDecision


class WorkDecisionAdmin(ReportAdmin[WorkDecision]):
    summary = _("What staff have merged or split from a work’s page, and why. Each can be undone.")
    menu_position = 30
    readers = (GROUP_WORKS, "indexing.view_workdecision")
    list_per_page = 50

    def get_urls(self) -> list[URLPattern]:
        return [self.report_route("", self.listing, "changelist")]

    def listing(self, request: HttpRequest) -> HttpResponse:
        wanted = request.GET.get("q", "").replace("\0", "").strip()[:200]
        decisions = WorkDecision.objects.filter(
            Q(from_title__icontains=wanted)
            | Q(to_title__icontains=wanted)
            | Q(note__icontains=wanted)
            | Q(author__icontains=wanted)
        )
        page = Paginator(decisions, self.list_per_page).get_page(request.GET.get("page"))
        context = {
            "decisions": page,
            "ended": ended_merges(page),
            "wanted": wanted,
            "summary": self.summary,
            "last_decided": last_decided(),
        }
        return staff_page(request, "decisions", _("Merges and splits"), **context)
