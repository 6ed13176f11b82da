"""Merging and splitting works, and undoing either."""

from contextlib import nullcontext
from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST, require_safe

from discovery.search.state import BadSearch
from discovery.staff.grouping.conflicts import last_decided, unseen
from discovery.staff.grouping.works import StaffWork, candidates, staff_work
from discovery.staff.pages import staff_page
from discovery.web.context import snapshot_of
from indexing.jobs.locks import records_transaction
from indexing.loading.store import merges
from indexing.models import Record, WorkDecision
from indexing.solr.errors import SolrProblem
from indexing.text.folding import plain_words

LONGEST_NOTE = 500
LONGEST_SEARCH = 1000
TITLE_WORDS_SEARCHED = 4


class NoteForm(forms.Form):
    note = forms.CharField(
        label=gettext_lazy("Note"),
        help_text=gettext_lazy("Say why, for other staff. Patrons do not see it."),
        max_length=LONGEST_NOTE,
        required=False,
    )


class MergeAcrossCategoriesForm(NoteForm):
    across_categories = forms.BooleanField(
        label=gettext_lazy("Merge them although they are different kinds of work"),
        error_messages={"required": gettext_lazy("Tick this box if you do mean to merge them.")},
    )


@require_safe
def grouping(request: HttpRequest, work_id: str) -> HttpResponse:
    """A work's records to split off, other works to merge with, and its decisions to undo."""
    decided = last_decided()
    work = _work_or_404(request, work_id)
    if work.id != work_id:
        return redirect("staff:grouping", work.id)
    title_words = plain_words(work.lead.short_title or work.lead.title).split()[:TITLE_WORDS_SEARCHED]
    wanted = request.GET.get("q", "").strip()[:LONGEST_SEARCH] or " ".join(title_words)
    found, problem, decisions = [], "", work.decisions()
    try:
        found = candidates(work, wanted, snapshot_of(request))
    except BadSearch as error:
        problem = str(error)
    except SolrProblem:
        problem = _("That search cannot be run just now. You can still paste the other work’s address.")
    return staff_page(
        request,
        "grouping",
        _("Merge or split"),
        work=work,
        wanted=wanted,
        candidates=found,
        problem=problem,
        decisions=decisions,
        ended=merges.ended_merges(decisions),
        longest_note=LONGEST_NOTE,
        last_decided=decided,
    )


def merge(request: HttpRequest, work_id: str, other_id: str) -> HttpResponse:
    """Shows the two side by side. Posting merges them into the one that staff chose to stay."""
    is_posted = request.method == "POST"
    with records_transaction() if is_posted else nullcontext():
        decided = last_decided()
        work, other = _work_or_404(request, work_id), _work_or_404(request, other_id)
        if work.id == other.id:
            messages.info(request, _("These are one work already."))
            return redirect("staff:grouping", work.id)
        is_across = not set(other.categories) <= set(work.categories)
        form = (MergeAcrossCategoriesForm if is_across else NoteForm)(request.POST if is_posted else None)
        stays = "other" if request.POST.get("stays") == "other" else "this"
        missed = unseen(request, work.decisions() | other.decisions())
        if form.is_valid() and not missed:
            staying, joining = (other, work) if stays == "other" else (work, other)
            return _merge(request, joining, staying, form.cleaned_data["note"])
    return staff_page(
        request,
        "merge",
        _("Merge two works"),
        work=work,
        other=other,
        sides=[("this", work), ("other", other)],
        stays=stays,
        form=form,
        is_across=is_across,
        unseen=missed,
        last_decided=decided,
    )


def _merge(request: HttpRequest, joining: StaffWork, staying: StaffWork, note: str) -> HttpResponse:
    try:
        merges.merge(joining.id, staying.id, note=note, author=request.user.get_username())
        messages.success(request, _("The works are merged. Searches will show it in a moment."))
    except merges.GroupingRefused as refusal:
        messages.error(request, str(refusal))
    return redirect("staff:grouping", staying.id)


@require_POST
@records_transaction()
def split(request: HttpRequest, pk: int) -> HttpResponse:
    """Splits a record off, but asks first if its work has been merged or split since the page was made."""
    record = get_object_or_404(Record, pk=pk, deleted=False)
    work, form = _work_or_404(request, record.work), NoteForm(request.POST)
    try:
        if not form.is_valid():
            raise merges.GroupingRefused(_("The note was not accepted. %s") % form.errors["note"][0])
        note = form.cleaned_data["note"]
        missed = unseen(request, work.decisions().filter(Q(record=None) | Q(record=record)))
        if missed and len(work.records) > 1:
            return _reconsider(
                request, _("Split off a record"), work, unseen=missed, record=record, note=note
            )
        merges.split(record, note=note, author=request.user.get_username())
        messages.success(request, _("The record %s is now a work of its own.") % record)
    except merges.GroupingRefused as refusal:
        messages.error(request, str(refusal))
    return redirect("staff:grouping", work.id)


@require_POST
@records_transaction()
def undo(request: HttpRequest, pk: int) -> HttpResponse:
    """Undoes a decision, but asks first if later ones go with it or the page did not show them.

    Returns to the work that the form names, or else to the list of all decisions.
    """
    decision, snapshot = get_object_or_404(WorkDecision, pk=pk), snapshot_of(request)
    if merges.ended_merges([decision]):
        messages.info(request, _("A split has already ended that merge, so there is nothing to undo."))
        return _back_from_undo(request)
    if not decision.undone_at:
        affected, resting = staff_work(decision.to_work, snapshot), list(merges.resting_on(decision))
        missed = unseen(request, affected.decisions()) if affected else []
        if missed or (resting and "agreed" not in request.POST):
            work = staff_work(request.POST.get("work", ""), snapshot)
            title = _("Undo a merge or split")
            return _reconsider(request, title, work, unseen=missed, resting=resting, undoing=[decision])
    try:
        merges.undo(decision, author=request.user.get_username())
        messages.success(request, _("That is undone. Searches will show it in a moment."))
    except merges.GroupingRefused as refusal:
        messages.error(request, str(refusal))
    return _back_from_undo(request)


def _back_from_undo(request: HttpRequest) -> HttpResponse:
    if work := staff_work(request.POST.get("work", ""), snapshot_of(request)):
        return redirect("staff:grouping", work.id)
    return redirect("admin:indexing_workdecision_changelist")


def _reconsider(request: HttpRequest, title: str, work: StaffWork | None, **context: Any) -> HttpResponse:
    return staff_page(request, "reconsider", title, work=work, last_decided=last_decided(), **context)


def _work_or_404(request: HttpRequest, work_id: str) -> StaffWork:
    if work := staff_work(work_id, snapshot_of(request)):
        return work
    raise Http404
