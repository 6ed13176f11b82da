"""Attaches the workbench to the admin and to loads."""

from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from admin_config import extensions
from admin_config.models import FormatRule, Source
from discovery.staff.pages import USE_WORKBENCH
from discovery.staff.workbench.reviews import queue_size
from discovery.staff.workbench.tally import keep_tally
from discovery.staff.workbench.views.previews import preview_in_form
from indexing.loading.load import load_applied


def workbench_section(request: HttpRequest) -> SafeString | None:
    """The workbench's panel on the admin's first page."""
    if not request.user.has_perm(USE_WORKBENCH):
        return None
    return render_to_string("workbench/admin/section.html", {"queue_size": queue_size()})


def attach_workbench() -> None:
    extensions.index_sections.append(workbench_section)
    extensions.previewers.update({FormatRule: preview_in_form, Source: preview_in_form})
    load_applied.connect(keep_tally)
