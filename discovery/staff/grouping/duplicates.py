"""The queue of likely duplicates: pairs of works that the rules nearly joined."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import F, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from discovery.staff.grouping.works import staff_work
from discovery.staff.pages import GROUP_WORKS, ReportAdmin, staff_page
from discovery.web.context import snapshot_of
from indexing.models import LikelyDuplicate, Record


def open_pairs(*, dismissed: bool = False) -> "QuerySet[LikelyDuplicate, tuple[int, str, str, str]]":
    """Each pair's primary key, its two works and who dismissed it. A pair that is merged drops out."""

    def work_of(key: str) -> Subquery:
        return Subquery(
            Record.objects.filter(group_key=OuterRef(key), family=OuterRef("family")).values("work")[:1]
        )

    pairs = (
        LikelyDuplicate.objects.exclude(dismissed_by="")
        if dismissed
        else LikelyDuplicate.objects.filter(dismissed_by="")
    )
    apart = pairs.annotate(one=work_of("key"), two=work_of("other")).exclude(one=F("two"))
    return (
        apart.filter(one__isnull=False, two__isnull=False)
        .order_by("-pk")
        .values_list("pk", "one", "two", "dismissed_by")
    )


class LikelyDuplicateAdmin(ReportAdmin[LikelyDuplicate]):
    summary = _("Titles that are so alike that they may be one work. Merge them, or say that they differ.")
    menu_position = 31
    readers = (GROUP_WORKS,)
    list_per_page = 20

    def get_urls(self) -> list[URLPattern]:
        return [
            self.report_route("", self.listing, "changelist"),
            self.report_route("<int:pk>/dismiss/", require_POST(self.dismiss), "dismiss"),
        ]

    def listing(self, request: HttpRequest) -> HttpResponse:
        dismissed, snapshot = "dismissed" in request.GET, snapshot_of(request)
        page = Paginator(open_pairs(dismissed=dismissed), self.list_per_page).get_page(
            request.GET.get("page")
        )
        pairs = [(pk, staff_work(one, snapshot), staff_work(two, snapshot), by) for pk, one, two, by in page]
        return staff_page(
            request,
            "duplicates",
            _("Likely duplicates"),
            summary=self.summary,
            page=page,
            pairs=[(pk, (one, two), by) for pk, one, two, by in pairs if one and two],
            dismissed=dismissed,
        )

    def dismiss(self, request: HttpRequest, pk: int) -> HttpResponse:
        pair, listing = LikelyDuplicate.objects.filter(pk=pk), "admin:indexing_likelyduplicate_changelist"
        if "undo" in request.POST:
            pair.update(dismissed_by="")
            messages.success(request, gettext("That pair is back in the queue."))
        elif pair.filter(dismissed_by="").update(dismissed_by=request.user.get_username()):
            messages.success(request, gettext("That pair will not be offered again."))
        else:
            messages.info(request, gettext("That pair had left the queue already."))
        return redirect(reverse(listing, query={"page": request.POST.get("page", "1")}))
