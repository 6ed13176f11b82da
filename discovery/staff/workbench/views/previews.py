"""The effect of a rule or a source's profile: in its form in the admin, and on a page of its own."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import Model
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from admin_config.files.spreadsheets import csv_response
from admin_config.snapshot import Snapshot
from discovery.staff.workbench.preview import (
    PREVIEW,
    Effect,
    Example,
    Formats,
    effect_found_by,
    labels_of,
    start_preview,
)
from discovery.staff.workbench.views.common import wants_csv, workbench_page
from discovery.web.access import needs_any
from discovery.web.context import snapshot_of
from indexing.models import Job, Record
from indexing.support.batches import batched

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
    return render_to_string("workbench/admin/preview.html", _context(job), request)


@for_editors
def preview_page(request: HttpRequest, key: int) -> HttpResponseBase:
    job = get_object_or_404(Job, pk=key, kind=PREVIEW)
    if wants_csv(request):
        header = [_("From"), _("To"), _("Source"), _("Number"), _("Title"), _("Returns to the queue")]
        rows = _every_record(effect_found_by(job) or Effect(0, []), snapshot_of(request))
        return csv_response("preview.csv", header, rows)
    return workbench_page(request, "preview", "", **_context(job))


@for_editors
def preview_progress(request: HttpRequest, key: int) -> HttpResponseBase:
    context = _context(get_object_or_404(Job, pk=key, kind=PREVIEW))
    return render(request, "workbench/parts/effect.html", context)


def _context(job: Job) -> dict[str, Any]:
    effect = effect_found_by(job)
    moves = effect.moves if effect else []
    rows = [MoveRow(_named(move.before), _named(move.after), move.records, move.examples) for move in moves]
    return {"job": job, "effect": effect, "rows": rows}


def _named(formats: Formats) -> str:
    return " + ".join(formats) or _("Not shown to patrons")


def _every_record(effect: Effect, snapshot: Snapshot) -> Iterator[list[str]]:
    """A row for each record that would change format, then for each other that would return to the queue."""
    moves = {key: move for move in effect.moves for key in move.keys}
    returning = set(effect.returning)
    for batch in batched([*moves, *(key for key in effect.returning if key not in moves)]):
        found = Record.objects.filter(deleted=False).in_bulk(batch)
        for record in (found[key] for key in batch if key in found):
            if move := moves.get(record.pk):
                before, after = move.before, move.after
            else:
                before = after = labels_of(record.description(), record.source, snapshot)
            returns = _("Yes") if record.pk in returning else ""
            yield [_named(before), _named(after), record.source, record.number, record.title, returns]
