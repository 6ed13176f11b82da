"""The admin's pages for request words and for searches to check, and the running of those checks."""

from typing import Any, NamedTuple

from django import forms
from django.contrib import admin
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.database.current import current_snapshot
from admin_config.models import RequestWord, SearchCheck
from admin_config.models.searching import facet_labels
from admin_config.snapshot import Snapshot
from discovery.search.facets.kinds import Order
from discovery.search.facets.window import Window
from discovery.search.pipeline import count_facet, count_hits, run_search
from discovery.search.state import BadSearch, SearchState
from discovery.works.references import record_named, works_of
from indexing.solr.errors import SolrProblem

PLACES_THAT_PASS = 3
MOST_CHECKED = 200
_PLACES_LOOKED_AT = 20
_VALUES_LOOKED_AT = 100


class Outcome(NamedTuple):
    search: str
    title: str
    passed: bool
    verdict: str


def check_search(snapshot: Snapshot, check: SearchCheck) -> Outcome:
    if not (found := works_of([check.record]).get(check.record)):
        return Outcome(check.search, check.record, False, gettext("The record is not in the catalogue"))
    work, title = found
    try:
        hits = run_search(snapshot, SearchState(query=check.search, per_page=_PLACES_LOOKED_AT), {}).hits
    except (BadSearch, SolrProblem):
        return Outcome(check.search, title, False, gettext("The search could not be run"))
    place = next((at for at, hit in enumerate(hits, 1) if hit.id == work), 0)
    verdict = gettext("Result %d") % place if place else gettext("Not on the first page")
    return Outcome(check.search, title, 0 < place <= PLACES_THAT_PASS, verdict)


def failing_searches(snapshot: Snapshot) -> list[Outcome]:
    outcomes = (check_search(snapshot, check) for check in snapshot.search_checks[:MOST_CHECKED])
    return [each for each in outcomes if not each.passed]


def named_record(text: str) -> str:
    """Cleans a form's reference to a title."""
    try:
        record = record_named(text, current_snapshot())
    except SolrProblem as error:
        raise forms.ValidationError(gettext("ISBNs cannot be looked up while Solr is away.")) from error
    if not record:
        raise forms.ValidationError(gettext("The catalogue has no title with this address or number."))
    return record


class SearchCheckForm(forms.ModelForm[SearchCheck]):
    def clean_record(self) -> str:
        return named_record(self.cleaned_data["record"])


class SearchCheckAdmin(SettingAdmin[SearchCheck]):
    summary = _("Searches with the title that each should find. The first page shows those that fail.")
    menu_position = 84
    form = SearchCheckForm
    list_display = ["search", "outcome", "pinned"]
    list_per_page = 50
    search_fields = ["search"]

    @admin.display(description=_("title, and where it comes"))
    def outcome(self, check: SearchCheck) -> str:
        found = check_search(current_snapshot(), check)
        return f"{found.title}: {found.verdict}" + ("" if found.passed else f" ({gettext('fails')})")


def _facet_choices() -> list[tuple[str, str]]:
    return [("", "—"), *sorted(facet_labels().items(), key=lambda choice: choice[1].casefold())]


class RequestWordForm(forms.ModelForm[RequestWord]):
    facet = forms.ChoiceField(
        label=_("Facet"),
        choices=_facet_choices,
        required=False,
        help_text=RequestWord._meta.get_field("facet").help_text,
    )

    def clean(self) -> dict[str, Any]:
        facet, value = self.cleaned_data.get("facet"), self.cleaned_data.get("value")
        try:
            if facet and value:
                self.cleaned_data["value"] = _value_in_use(facet, value)
        except SolrProblem as error:
            raise forms.ValidationError(gettext("The value cannot be checked while Solr is away.")) from error
        return self.cleaned_data


def _value_in_use(facet: str, typed: str) -> str:
    """The value as the catalogue has it, whatever capitals it was typed with."""
    snapshot = current_snapshot()
    if count_hits(snapshot, SearchState(chosen=((facet, typed),))):
        return typed
    window = Window(_VALUES_LOOKED_AT, Order.COUNT, containing=typed)
    for each in count_facet(snapshot, SearchState(), facet, window).values:
        if each.count and str(each.label).casefold() == typed.casefold():
            return each.value
    raise forms.ValidationError(gettext("No title has this value, so the word would find nothing."))


class RequestWordAdmin(SettingAdmin[RequestWord]):
    summary = _("Your patrons’ own words for a format, an audience or any other filter.")
    menu_position = 81
    form = RequestWordForm
    list_display = ["words", "facet", "value"]
    search_fields = ["words", "value"]
