"""What the workbench's pages share: who may see them, the progress notice, and paging."""

from typing import Any, NamedTuple

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from discovery.search.state import BadSearch
from discovery.staff.pages import USE_WORKBENCH
from discovery.staff.workbench.reviews import queue_size
from discovery.web.access import needs_any
from discovery.web.context import snapshot_of
from indexing.loading.backlog import is_behind
from indexing.models import Job
from indexing.worker import CATCH_UP

PER_PAGE = 50


class Update(NamedTuple):
    """Changes that patrons do not see yet."""

    job: Job | None
    """The job that applies them. None until the worker takes them up."""


for_staff = needs_any(USE_WORKBENCH)


def workbench_page(request: HttpRequest, template: str, tab: str, **context: Any) -> HttpResponse:
    shared = {"tab": tab, "queue_size": queue_size(), "update": _update_under_way()}
    return render(request, f"workbench/{template}.html", shared | context)


@for_staff
def progress(request: HttpRequest) -> HttpResponse:
    return render(request, "workbench/parts/update.html", {"update": _update_under_way()})


def _update_under_way() -> Update | None:
    if not is_behind():
        return None
    job = Job.objects.filter(kind=CATCH_UP).first()
    return Update(job if job and job.state != Job.State.DONE else None)


def chosen_source(request: HttpRequest) -> str:
    source = request.GET.get("source", "")
    if source and source not in snapshot_of(request).sources:
        raise BadSearch(_("No source has the name “%s”.") % source[:100])
    return source


def wants_csv(request: HttpRequest, name: str = "csv") -> bool:
    return request.GET.get("download") == name


def page_of(request: HttpRequest, total: int) -> tuple["Page[int]", slice]:
    """The page that is asked for, or the nearest that exists, and its part of the list."""
    page = Paginator(range(total), PER_PAGE).get_page(request.GET.get("page"))
    return page, slice((page.number - 1) * PER_PAGE, page.number * PER_PAGE)
