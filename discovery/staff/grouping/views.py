"""Merging and splitting works, and undoing either."""

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST, require_safe

from discovery.project.requests import snapshot_of
from discovery.search.state import BadSearch
from discovery.staff.grouping.works import StaffWork, candidates, staff_work
from discovery.staff.pages import staff_page
from indexing.folding import plain_words
from indexing.loading import merging
from indexing.models import Record, WorkDecision
from indexing.solr.errors import SolrProblem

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
    work = _work_or_404(request, work_id)
    if work.id != work_id:
        return redirect("staff:grouping", work.id)
    title_words = plain_words(work.lead.short_title or work.lead.title).split()[:TITLE_WORDS_SEARCHED]
    wanted = request.GET.get("q", "").strip()[:LONGEST_SEARCH] or " ".join(title_words)
    found, problem = [], ""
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
        decisions=work.decisions(),
        longest_note=LONGEST_NOTE,
    )


def merge(request: HttpRequest, work_id: str, other_id: str) -> HttpResponse:
    """Shows the two side by side. Posting moves the other work's records into this one."""
    work, other = _work_or_404(request, work_id), _work_or_404(request, other_id)
    if work.id == other.id:
        messages.error(request, _("These are one work already."))
        return redirect("staff:grouping", work.id)
    is_across = not set(other.categories) <= set(work.categories)
    form_class = MergeAcrossCategoriesForm if is_across else NoteForm
    form = form_class(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        context = {"work": work, "other": other, "form": form, "is_across": is_across}
        return staff_page(request, "merge", _("Merge two works"), **context)
    try:
        merging.merge(other.id, work.id, note=form.cleaned_data["note"], author=request.user.get_username())
        messages.success(request, _("The works are merged. Searches will show it in a moment."))
    except merging.GroupingRefused as refusal:
        messages.error(request, str(refusal))
    return redirect("staff:grouping", work.id)


@require_POST
def split(request: HttpRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(Record, pk=pk, deleted=False)
    work_id, form = record.work, NoteForm(request.POST)
    try:
        if not form.is_valid():
            raise merging.GroupingRefused(_("The note was not accepted. %s") % form.errors["note"][0])
        merging.split(record, note=form.cleaned_data["note"], author=request.user.get_username())
        messages.success(request, _("The record %s is now a work of its own.") % record)
    except merging.GroupingRefused as refusal:
        messages.error(request, str(refusal))
    return redirect("staff:grouping", work_id)


@require_POST
def undo(request: HttpRequest, pk: int) -> HttpResponse:
    """Returns to the work that the form names, or else to the list of all decisions."""
    decision = get_object_or_404(WorkDecision, pk=pk)
    try:
        merging.undo(decision, author=request.user.get_username())
        messages.success(request, _("That is undone. Searches will show it in a moment."))
    except merging.GroupingRefused as refusal:
        messages.error(request, str(refusal))
    if work := staff_work(request.POST.get("work", ""), snapshot_of(request)):
        return redirect("staff:grouping", work.id)
    return redirect("admin:indexing_workdecision_changelist")


def _work_or_404(request: HttpRequest, work_id: str) -> StaffWork:
    if work := staff_work(work_id, snapshot_of(request)):
        return work
    raise Http404
