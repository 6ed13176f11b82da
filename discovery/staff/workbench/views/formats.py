"""The table of formats, and the records under one of them."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _

from admin_config.files.spreadsheets import csv_response
from discovery.search.state import SearchState
from discovery.staff.workbench import counting
from discovery.staff.workbench.counting import Copies, FormatLabel, Size
from discovery.staff.workbench.forms import source_choices
from discovery.staff.workbench.tally import Baseline, Change, baseline_for
from discovery.staff.workbench.views.common import (
    chosen_source,
    for_staff,
    page_of,
    wants_csv,
    workbench_page,
)
from discovery.web.context import default_scope_of, scope_of, snapshot_of
from indexing.models import Record
from indexing.support.batches import batched


class FormatRow(NamedTuple):
    name: str
    size: Size
    change: Change | None
    search: str
    by_staff: int = 0


@for_staff
def overview(request: HttpRequest) -> HttpResponseBase:
    copies = Copies(scope_of(request), chosen_source(request))
    baseline = baseline_for(copies)
    rows = sorted(_rows(request, copies, baseline), key=lambda row: (-row.size.works, row.name))
    staff_moved_any = any(row.by_staff for row in rows)
    if wants_csv(request):
        header = [_("Format"), _("Works"), _("Records"), _("Change in records"), _("Alert")]
        header += [_("Change by staff")] if staff_moved_any else []
        return csv_response("formats.csv", header, (_as_cells(row)[: len(header)] for row in rows))
    labels = {known.label for known in snapshot_of(request).formats.values() if not known.hidden}
    return workbench_page(
        request,
        "overview",
        "formats",
        rows=rows,
        total=counting.count_formats(copies).total,
        largest=rows[0].size.works if rows else 0,
        baseline=baseline,
        staff_moved_any=staff_moved_any,
        alerts=_alerts(rows),
        unused=sorted(labels - {row.name for row in rows}, key=str.casefold),
        **_choices(copies),
    )


def _rows(request: HttpRequest, copies: Copies, baseline: Baseline | None) -> Iterator[FormatRow]:
    counts = counting.count_formats(copies)
    for label, size in counts.by_label.items():
        codes = [code for code in label.codes if copies.source in ("", code[0])]
        change = baseline.change(counts.by_code, codes) if baseline else None
        by_staff = baseline.by_staff(codes) if baseline else 0
        if size.records or by_staff or (change and change.before):
            yield FormatRow(label.name, size, change, _patron_search(request, copies, label), by_staff)


def _alerts(rows: list[FormatRow]) -> list[FormatRow]:
    """The rows with a sudden change: formats that vanished, then the largest changes."""
    sudden = {row: row.change for row in rows if row.change and row.change.alert}
    return sorted(sudden, key=lambda row: (bool(sudden[row].now), -abs(sudden[row].difference)))


def _as_cells(row: FormatRow) -> list[object]:
    change = (row.change.difference, row.change.alert) if row.change else ("", "")
    return [row.name, *row.size, *change, row.by_staff]


def _patron_search(request: HttpRequest, copies: Copies, label: FormatLabel) -> str:
    """The address of the patron search for a format. Empty for a hidden one, which patrons cannot choose."""
    if label.hidden:
        return ""
    state = SearchState(scope=copies.scope.code, default_scope=default_scope_of(request))
    state = state.choose("format", label.label)
    return (state.choose("source", copies.source) if copies.source else state).address()


def _choices(copies: Copies) -> dict[str, Any]:
    snapshot = copies.scope.snapshot
    return {
        "copies": copies,
        "libraries": snapshot.locations_by_library,
        "sources": source_choices(snapshot),
    }


@for_staff
def one_format(request: HttpRequest) -> HttpResponseBase:
    labels = {label.name: label for label in counting.format_labels(snapshot_of(request))}
    if not (label := labels.get(request.GET.get("name", ""))):
        raise Http404
    copies = Copies(scope_of(request), chosen_source(request), label)
    listed = replace(copies, rule=request.GET.get("rule", ""))
    if wants_csv(request):
        header = [_("Source"), _("Number"), _("Title"), _("Record’s format"), _("Rule"), _("Doubt")]
        label_of = snapshot_of(request).format
        cells = (
            [r.source, r.number, r.title, label_of(r.format, r.source).label, r.format_rule, r.doubt]
            for r in _records(counting.all_record_ids(listed))
        )
        return csv_response("records.csv", header, cells)
    total, rules = counting.count_rules(copies)
    if wants_csv(request, "rules"):
        header = [_("Rule"), _("Works"), _("Records")]
        return csv_response("rules.csv", header, ([rule, *size] for rule, size in rules.items()))
    page, part = page_of(request, (rules.get(listed.rule, Size(0, 0)) if listed.rule else total).records)
    return workbench_page(
        request,
        "format",
        "formats",
        label=label,
        total=total,
        rules=list(rules.items()),
        search=_patron_search(request, copies, label),
        page=page,
        records=list(_records(counting.some_record_ids(listed, part.start, part.stop - part.start))),
        **_choices(listed),
    )


def _records(ids: Iterable[str]) -> Iterator[Record]:
    rows = Record.objects.defer("packed_raw", "packed_description")
    for batch in batched(ids):
        sources, numbers = zip(*(record_id.split(":", 1) for record_id in batch), strict=True)
        found = {str(record): record for record in rows.filter(source__in=set(sources), number__in=numbers)}
        yield from (found[record_id] for record_id in batch if record_id in found)
