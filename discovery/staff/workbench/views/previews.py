"""The effect of a rule or a source's profile: in its form in the admin, and on a page of its own."""

from typing import Any, NamedTuple

from django.db.models import Model
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from admin_config.snapshot import Snapshot
from admin_config.spreadsheets import csv_response
from discovery.project.requests import snapshot_of
from discovery.staff.access import needs_any
from discovery.staff.workbench.preview import PREVIEW, Example, Formats, effect_found_by, start_preview
from discovery.staff.workbench.views.common import wants_csv, workbench_page
from indexing.models import Job

for_editors = needs_any(
    *(f"admin_config.{verb}_{model}" for verb in ("add", "change") for model in ("formatrule", "source"))
)


class MoveRow(NamedTuple):
    before: str
    after: str
    records: int
    examples: list[Example]


def preview_in_form(request: HttpRequest, row: Model, present: Snapshot, proposed: Snapshot) -> SafeString:
    job = start_preview(str(row), present, proposed, request.user.get_username())
    return render_to_string("workbench/admin/preview.html", _context(job, present), request)


@for_editors
def preview_page(request: HttpRequest, key: int) -> HttpResponseBase:
    context = _context(get_object_or_404(Job, pk=key, kind=PREVIEW), snapshot_of(request))
    if wants_csv(request):
        cells = (
            [row.before, row.after, row.records, " ".join(f"{e.source}:{e.number}" for e in row.examples)]
            for row in context["rows"]
        )
        return csv_response("preview.csv", [_("From"), _("To"), _("Records"), _("Examples")], cells)
    return workbench_page(request, "preview", "", **context)


@for_editors
def preview_progress(request: HttpRequest, key: int) -> HttpResponseBase:
    context = _context(get_object_or_404(Job, pk=key, kind=PREVIEW), snapshot_of(request))
    return render(request, "workbench/parts/effect.html", context)


def _context(job: Job, snapshot: Snapshot) -> dict[str, Any]:
    def named(formats: Formats) -> str:
        return " + ".join(snapshot.format(code).label for code in formats) or _("Not shown to patrons")

    effect = effect_found_by(job)
    moves = effect.moves if effect else []
    rows = [MoveRow(named(move.before), named(move.after), move.records, move.examples) for move in moves]
    return {"job": job, "effect": effect, "rows": rows}
