"""Staff search of the fields of holdings and items, among them notes that patrons never see."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from discovery.staff.pages import GROUP_WORKS, LOAD_RECORDS, USE_WORKBENCH, permitted, staff_page
from indexing.models import StaffWord
from indexing.schemas.facts import STAFF_FIELDS
from indexing.structure import staff_search

READERS = (LOAD_RECORDS, GROUP_WORKS, USE_WORKBENCH)
PER_PAGE = 50

_LABELS = {name: _(label) for name, label in STAFF_FIELDS.items()}


class HoldingsSearch(forms.Form):
    field = forms.ChoiceField(label=_("Look in"), required=False, choices={"": _("Any field"), **_LABELS})
    q = forms.CharField(label=_("Words"), required=False, max_length=400)
    page = forms.IntegerField(required=False, min_value=1, max_value=100_000)


def holdings_search(request: HttpRequest) -> HttpResponse:
    form = HoldingsSearch(request.GET)
    asked = form.cleaned_data if form.is_valid() else {}
    page, words = asked.get("page") or 1, asked.get("q", "")
    found = staff_search(asked.get("field", ""), words, (page - 1) * PER_PAGE, PER_PAGE + 1)
    return staff_page(
        request,
        "holdings_search",
        _("Search holdings and items"),
        form=form,
        words=words,
        rows=[
            (each, [(_LABELS[fact.kind], fact.value) for fact in each.matches]) for each in found[:PER_PAGE]
        ],
        previous=page - 1,
        next=len(found) > PER_PAGE and page + 1,
    )


def holdings_section(request: HttpRequest) -> SafeString | None:
    if permitted(request, *READERS) and StaffWord.objects.exists():
        return render_to_string("staff/_holdings_search.html", {"form": HoldingsSearch()})
    return None
