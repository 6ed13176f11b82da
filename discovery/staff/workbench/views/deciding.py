"""Carries out a reviewer's decision, and asks before it overrules or destroys other decisions."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from django.contrib import messages
from django.core.signing import BadSignature
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from admin_config.snapshot import Snapshot
from discovery.staff.workbench.forms import CONFIRM, OVERRIDE, ReviewForm
from discovery.staff.workbench.planning import Case, Decision, Plan, plan_for
from discovery.staff.workbench.selection import Shown, as_posted, pack, unpack
from discovery.staff.workbench.views.common import workbench_page
from discovery.web.context import snapshot_of
from indexing.formats import OVERRIDE_RULE
from indexing.jobs.locks import records_transaction
from indexing.loading.backlog import is_behind
from indexing.models import Record


class Conflict(NamedTuple):
    case: Case
    their_format: str
    own_format: str


def decide(request: HttpRequest, form: ReviewForm, chosen: QuerySet[Record]) -> HttpResponse | None:
    """Applies a valid form to the chosen records, or to the list that it carries packed.

    Returns None, with an error on the form, if there is nothing to apply it to.
    """
    try:
        packed = request.POST.get("listed") if "whole_list" in request.POST else None
        selection = unpack(packed) if packed else as_posted(chosen, request.POST)
    except BadSignature:
        form.add_error(None, _("That page was out of date, so nothing was changed. Please choose again."))
        return None
    if not selection:
        form.add_error(None, _("Tick at least one record."))
        return None
    asked = form.cleaned_data
    decision = Decision(asked["action"], asked["override"], asked["note"], request.user.get_username())
    # Until the worker has read a record again, its page shows newer evidence than is stored.
    evidence_is_current = not is_behind()
    with records_transaction():
        plan = plan_for(decision, selection)
        if len(selection) > 1 and plan.lost_reviews and "agreed" not in request.POST:
            return _ask_about_losses(request, plan, selection)
        plan.carry_out()
    _report(request, plan, len(selection), evidence_is_current)
    return _ask_about_conflicts(request, plan) if plan.conflicts else redirect(request.get_full_path())


def _ask_about_losses(request: HttpRequest, plan: Plan, selection: Sequence[Shown]) -> HttpResponse:
    lost = plan.lost_reviews
    return workbench_page(
        request,
        "losses",
        "",
        decision=plan.decision,
        label=snapshot_of(request).format(plan.decision.override).label,
        listed=pack(selection),
        chosen=len(selection),
        lost=len(lost),
        overrides=sum(bool(review.override) for review in lost),
        notes=sum(bool(review.note) for review in lost),
        authors=Counter(review.author for review in lost).most_common(),
    )


def _ask_about_conflicts(request: HttpRequest, plan: Plan) -> HttpResponse:
    snapshot = snapshot_of(request)
    conflicts = [
        Conflict(
            case,
            _label(snapshot, case.record, case.review.override if case.review else ""),
            _label(snapshot, case.record, case.wanted_override),
        )
        for case in plan.conflicts
    ]
    listed = pack(case.seen_again for case in plan.conflicts)
    return workbench_page(
        request, "conflicts", "", decision=plan.decision, conflicts=conflicts, listed=listed
    )


def _label(snapshot: Snapshot, record: Record, override: str) -> str:
    """Of the override, or without one of the format that the rules give."""
    if not override and record.format_rule == OVERRIDE_RULE:
        override = record.own_description().format.losers[0].code
    return snapshot.format(override or record.format, record.source).label


def _report(request: HttpRequest, plan: Plan, chosen: int, evidence_is_current: bool) -> None:
    action = plan.decision.action
    if count := len(plan.to_change):
        if action == CONFIRM:
            done = ngettext("%d record is confirmed.", "%d records are confirmed.", count)
        elif action == OVERRIDE:
            done = ngettext("%d record is overridden.", "%d records are overridden.", count)
        else:
            done = ngettext("%d record is left to the rules.", "%d records are left to the rules.", count)
        messages.success(request, done % count)
    if count := len(plan.done_already):
        text = ngettext(
            "%d record had this decision already, and is unchanged.",
            "%d records had this decision already, and are unchanged.",
            count,
        )
        authors = sorted({case.review.author for case in plan.done_already if case.review})
        by = _("Decided by %s.") % ", ".join(authors) if authors else ""
        messages.info(request, f"{text % count} {by}".strip())
    if count := chosen - len(plan.cases):
        text = ngettext("%d record has left the catalogue.", "%d records have left the catalogue.", count)
        messages.info(request, text % count)
    count = sum(case.shown.evidence != case.record.format_fingerprint for case in plan.to_change)
    if count and evidence_is_current and action in (CONFIRM, OVERRIDE):
        text = ngettext(
            "The evidence of %d record has changed since you opened the page, so it waits in the queue.",
            "The evidence of %d records has changed since you opened the page, so they wait in the queue.",
            count,
        )
        messages.warning(request, text % count)
