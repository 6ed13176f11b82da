"""Why a record has its format: a stored record, or one that staff paste or upload."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from msgspec.structs import replace

from admin_config.files.text import decode_text
from admin_config.snapshot import Snapshot
from discovery.staff.workbench import reviews
from discovery.staff.workbench.forms import ReviewForm, TrialForm
from discovery.staff.workbench.reasoning import Reasoning, as_marc, reasoning_for
from discovery.staff.workbench.rule_ideas import ADD_RULE, rule_ideas
from discovery.staff.workbench.selection import review_field
from discovery.staff.workbench.views.common import for_staff, workbench_page
from discovery.staff.workbench.views.deciding import decide
from discovery.web.context import snapshot_of
from indexing.loading.rows import describe_safely
from indexing.models import Record
from indexing.readers import ReadProblem, Serialisation, read_bytes
from indexing.readers.marc.displays import is_display, read_display
from indexing.records.description import Deletion, Description

MOST_TRIED = 20


class Trial(NamedTuple):
    """A record that was tried, or why one could not be read."""

    where: str
    reasoning: Reasoning | None = None
    problem: str = ""


@for_staff
def stored_record(request: HttpRequest, source: str, number: str) -> HttpResponse:
    snapshot = snapshot_of(request)
    record = get_object_or_404(Record, source=source, number=number, deleted=False)
    form = ReviewForm(snapshot, request.POST if request.method == "POST" else None)
    if form.is_valid() and (response := decide(request, form, Record.objects.filter(pk=record.pk))):
        return response
    may_add_rule = request.user.has_perm(ADD_RULE)
    description = _as_read_now(record, snapshot)
    return workbench_page(
        request,
        "record",
        "",
        record=record,
        reasoning=reasoning_for(description, record.serialisation, record.raw, snapshot, source),
        review=reviews.review_of(record),
        review_field=review_field(reviews.review_of(record)),
        has_changed=reviews.has_changed_since_review(record),
        form=form,
        may_add_rule=may_add_rule,
        rule_ideas=rule_ideas(as_marc(record.serialisation, record.raw, snapshot, source))
        if may_add_rule
        else [],
        next_record=_next_waiting(record),
    )


def _as_read_now(record: Record, snapshot: Snapshot) -> Description:
    """Reads the record afresh, so that a new rule or override shows before the worker has reached it."""
    review = reviews.review_of(record)
    overrides = {record.number: review.override} if review and review.override else {}
    settings = replace(snapshot.reading_settings(record.source), overrides=overrides)
    found = describe_safely(settings, Serialisation(record.serialisation), record.raw)
    return found if isinstance(found, Description) else record.description()


def _next_waiting(record: Record) -> Record | None:
    others = reviews.waiting_records().exclude(pk=record.pk).only("source", "number").order_by("pk")
    return others.filter(pk__gt=record.pk).first() or others.first()


@for_staff
def try_records(request: HttpRequest) -> HttpResponse:
    snapshot = snapshot_of(request)
    form = TrialForm(snapshot, *((request.POST, request.FILES) if request.method == "POST" else ()))
    trials = list(islice(_trials(form, snapshot), MOST_TRIED + 1)) if form.is_valid() else []
    if form.is_valid() and not trials:
        form.add_error(None, _("There is no record in that."))
    return workbench_page(
        request, "try", "try", form=form, trials=trials[:MOST_TRIED], has_more=len(trials) > MOST_TRIED
    )


def _trials(form: TrialForm, snapshot: Snapshot) -> Iterator[Trial]:
    source = form.cleaned_data["source"]
    settings = snapshot.reading_settings(source)
    data, name = form.contents()
    text = decode_text(data)
    for raw in read_display(text, name) if is_display(text) else read_bytes(data, name):
        where = ", ".join(filter(None, (raw.file, raw.position)))
        if isinstance(raw, ReadProblem):
            yield Trial(where, problem=raw.cause)
            continue
        found = describe_safely(settings, raw.serialisation, raw.data)
        if isinstance(found, Description):
            yield Trial(where, reasoning_for(found, raw.serialisation, raw.data, snapshot, source))
        elif isinstance(found, Deletion):
            yield Trial(where, problem=_("it deletes the record %s") % found.number)
        else:
            yield Trial(where, problem=found.cause)
