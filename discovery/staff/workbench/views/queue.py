"""The records that wait for review, and those that have had one."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.db.models import Case, Count, F, QuerySet, TextField, Value, When
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext as _

from admin_config.files.spreadsheets import csv_response
from admin_config.snapshot import Snapshot
from discovery.staff.workbench import reviews
from discovery.staff.workbench.forms import ReviewForm, source_choices
from discovery.staff.workbench.reasoning import as_marc
from discovery.staff.workbench.rule_ideas import ADD_RULE, RuleIdea, rule_ideas
from discovery.staff.workbench.selection import as_they_stand, pack, review_field
from discovery.staff.workbench.views.common import (
    chosen_source,
    for_staff,
    page_of,
    wants_csv,
    workbench_page,
)
from discovery.staff.workbench.views.deciding import decide
from discovery.web.context import snapshot_of
from indexing.models import Record
from indexing.support.batches import batched

_REASON = Case(
    When(review__isnull=True, then=F("doubt")),
    When(review__fingerprint=F("format_fingerprint"), then=F("doubt")),
    default=Value(reviews.EVIDENCE_CHANGED),
    output_field=TextField(),
)


class Entry(NamedTuple):
    """One row of a list."""

    record: Record
    label: str
    reason: str
    details: list[str]
    snapshot: Snapshot

    @property
    def review_field(self) -> str:
        return review_field(reviews.review_of(self.record))

    @property
    def rule_idea(self) -> RuleIdea | None:
        marc = as_marc(self.record.serialisation, self.record.raw, self.snapshot, self.record.source)
        return next(iter(rule_ideas(marc)), None)


@for_staff
def waiting(request: HttpRequest) -> HttpResponseBase:
    return _listing(request, "queue", reviews.waiting_records().order_by("source", "number"))


@for_staff
def reviewed(request: HttpRequest) -> HttpResponseBase:
    return _listing(request, "reviewed", reviews.reviewed_records().order_by("-review__made_at", "pk"))


def _listing(request: HttpRequest, tab: str, records: QuerySet[Record]) -> HttpResponseBase:
    snapshot = snapshot_of(request)
    wanted = {name: request.GET.get(name, "") for name in ("reason", "format")}
    wanted["source"] = chosen_source(request)
    everything = records.annotate(reason=_REASON)
    listed = everything.filter(**{name: value for name, value in wanted.items() if value})
    if wants_csv(request):
        return _download(f"{tab}.csv", _entries(list(listed.values_list("pk", flat=True)), snapshot))

    form = ReviewForm(snapshot, request.POST if request.method == "POST" else None)
    ticked = [int(key) for key in request.POST.getlist("record") if key.isdecimal() and len(key) < 19]
    chosen = listed if "whole_list" in request.POST else Record.objects.filter(pk__in=ticked)
    if form.is_valid() and (response := decide(request, form, chosen)):
        return response

    # One reading gives the count and the records behind it, so the two cannot differ.
    whole_list = as_they_stand(listed)
    page, part = page_of(request, len(whole_list))
    return workbench_page(
        request,
        "queue",
        tab,
        entries=list(_entries([each.key for each in whole_list[part]], snapshot)),
        listed=pack(whole_list) if page.has_other_pages() else "",
        others=0 if whole_list else everything.count(),
        page=page,
        form=form,
        ticked=ticked,
        wanted=wanted,
        reasons=_counted(everything, "reason", wanted),
        formats=[
            (code, snapshot.format(code).label, size) for code, size in _counted(everything, "format", wanted)
        ],
        sources=source_choices(snapshot),
        may_add_rule=request.user.has_perm(ADD_RULE),
    )


def _counted(records: QuerySet[Record], column: str, wanted: dict[str, str]) -> list[Any]:
    """The choices of a filter, with their sizes. The chosen one stays on offer when it has run out."""
    counts = dict(records.values_list(column).annotate(size=Count("pk")).order_by("-size", column))
    counts.setdefault(wanted[column], 0)
    return [(value, size) for value, size in counts.items() if value]


def _entries(keys: list[int], snapshot: Snapshot) -> Iterator[Entry]:
    for batch in batched(keys):
        found = Record.objects.filter(deleted=False).select_related("review").in_bulk(batch)
        for record in (found[key] for key in batch if key in found):
            review = reviews.review_of(record)
            yield Entry(
                record,
                snapshot.format((review and review.override) or record.format, record.source).label,
                _(reviews.EVIDENCE_CHANGED) if reviews.has_changed_since_review(record) else record.doubt,
                [doubt.detail for doubt in record.description().format.doubts],
                snapshot,
            )


def _download(filename: str, entries: Iterator[Entry]) -> HttpResponseBase:
    def cells(entry: Entry) -> list[object]:
        record = entry.record
        row: list[object] = [record.source, record.number, record.title, entry.label, record.format_rule]
        row += [entry.reason, " ".join(entry.details)]
        if not (review := reviews.review_of(record)):
            return [*row, "", "", "", ""]
        decision = _("Overridden") if review.override else _("Confirmed")
        return [*row, decision, review.note, review.author, review.made_at.astimezone(zone).date()]

    # The rows are written after the request has left the catalogue's time zone.
    zone = timezone.get_current_timezone()
    header = [_("Source"), _("Number"), _("Title"), _("Format"), _("Rule"), _("Reason"), _("Detail")]
    header += [_("Decision"), _("Note"), _("By"), _("Date")]
    return csv_response(filename, header, map(cells, entries))
