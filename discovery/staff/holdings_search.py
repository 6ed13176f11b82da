"""Staff search of the fields of holdings and items, among them notes that patrons never see."""

from dataclasses import dataclass, replace
from itertools import groupby, islice
from operator import itemgetter

from django import forms
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from admin_config.database.current import current_snapshot
from admin_config.snapshot import Status
from discovery.holdings.scopes import Scope, whole_catalogue
from discovery.staff.pages import GROUP_WORKS, LOAD_RECORDS, USE_WORKBENCH, permitted, staff_page
from discovery.works.lookup import ShownCopy
from indexing.models import CopyWords, Record, StaffWord
from indexing.records.copy_words import items_of
from indexing.records.description import Copy
from indexing.schemas.attachments import item_key
from indexing.schemas.facts import STAFF_FIELDS
from indexing.schemas.marc.items.subfields import matches
from indexing.structure import FoundHoldings, staff_search
from indexing.structure.copy_search import CopySearch

READERS = (LOAD_RECORDS, GROUP_WORKS, USE_WORKBENCH)
PER_PAGE = 50

_LABELS = {name: _(label) for name, label in STAFF_FIELDS.items()}


class HoldingsSearch(forms.Form):
    field = forms.ChoiceField(label=_("Look in"), required=False, choices={"": _("Any field"), **_LABELS})
    q = forms.CharField(label=_("Words"), required=False, max_length=400)
    page = forms.IntegerField(required=False, min_value=1, max_value=100_000)


@dataclass(frozen=True)
class Row:
    """A title with the copies of it that were found."""

    record: Record | None
    """None for holdings whose title has not arrived."""
    id: str
    copies: list[tuple[ShownCopy, bool]]
    """Each with whether it is hidden from patrons."""
    for_record: str = ""
    matches: tuple[tuple[object, str], ...] = ()


def holdings_search(request: HttpRequest) -> HttpResponse:
    form = HoldingsSearch(request.GET)
    asked = form.cleaned_data if form.is_valid() else {}
    page, field, words = asked.get("page") or 1, asked.get("field", ""), asked.get("q", "")
    snapshot, start = current_snapshot(), (page - 1) * PER_PAGE
    search, scope = CopySearch(field, words, snapshot), whole_catalogue(snapshot)
    items = list(islice(search.found(), start, start + PER_PAGE + 1))
    holdings = staff_search(field, words, start, PER_PAGE + 1)
    rows = [
        _row(record, f"{record}", record.source, [copy for _record, copy in found], scope)
        for record, found in groupby(items[:PER_PAGE], itemgetter(0))
    ]
    rows += (_holdings_row(found, search, scope) for found in holdings[:PER_PAGE])
    return staff_page(
        request,
        "holdings_search",
        _("Search holdings and items"),
        form=form,
        words=words,
        rows=rows,
        previous=page - 1,
        next=max(len(items), len(holdings)) > PER_PAGE and page + 1,
    )


def _holdings_row(found: FoundHoldings, search: CopySearch, scope: Scope) -> Row:
    """Holdings that were found by another field, such as a note, are shown with all their copies."""
    holdings, source = found.holdings, found.source
    copies = [*holdings.copies, *holdings.suppressed_items]
    matching = [copy for copy in copies if search.matches(source, copy)]
    row = _row(found.record, f"{source}:{holdings.number}", source, matching or copies, scope)
    facts = tuple((_LABELS[fact.kind], fact.value) for fact in found.matches)
    return replace(row, for_record=holdings.for_record, matches=facts)


def _row(record: Record | None, record_id: str, source: str, copies: list[Copy], scope: Scope) -> Row:
    """The copies are shown as they are now, which a pushed status may have changed."""
    if record and record.attachments:
        present = {item_key(copy): copy for copy in items_of(record.description()) if item_key(copy)}
        copies = [present.get(item_key(copy), copy) for copy in copies]
    suppression = scope.snapshot.source(source).profile.suppression
    shown = [ShownCopy(copy, source, scope) for copy in copies]
    return Row(
        record,
        record_id,
        [
            (each, each.status is Status.HIDDEN or matches(suppression.statuses, each.copy.status))
            for each in shown
        ],
    )


def holdings_section(request: HttpRequest) -> SafeString | None:
    if permitted(request, *READERS) and (CopyWords.objects.exists() or StaffWord.objects.exists()):
        return render_to_string("staff/_holdings_search.html", {"form": HoldingsSearch()})
    return None
