"""The pages for synonyms, local facets and facet settings."""

from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.fields import LinesField, WordsField, three_way_switch
from admin_config.models import FacetSetting, LocalFacet, SynonymGroup
from admin_config.models.searching import ORDER_NAMES, facet_labels

_AS_USUAL = _("As usual")
_VISIBLE = {True: _("Shown"), False: _("Hidden")}


class SynonymForm(forms.ModelForm[SynonymGroup]):
    class Meta:
        field_classes = {"words": LinesField}

    def clean_words(self) -> list[str]:
        words: list[str] = self.cleaned_data["words"]
        others = SynonymGroup.objects.exclude(pk=self.instance.pk).values_list("words", flat=True)
        if set(map(str.casefold, words)) in (set(map(str.casefold, each)) for each in others):
            raise forms.ValidationError(gettext("These synonyms are in the list already."))
        return words


@admin.register(SynonymGroup)
class SynonymAdmin(SettingAdmin[SynonymGroup]):
    summary = _("Words that should find each other, such as car and automobile.")
    menu_position = 81
    form = SynonymForm
    search_fields = ["words"]

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        # The database holds accented letters in JSON as escapes, which its own search would miss.
        found = [group.pk for group in queryset if search_term.strip().casefold() in str(group).casefold()]
        return queryset.filter(pk__in=found) if search_term else queryset, False


class LocalFacetForm(forms.ModelForm[LocalFacet]):
    class Meta:
        field_classes = {"fields": WordsField}


@admin.register(LocalFacet)
class LocalFacetAdmin(SettingAdmin[LocalFacet]):
    summary = _("Facets of your own, from any MARC field. A new one fills by itself, in the background.")
    menu_position = 83
    form = LocalFacetForm
    list_display = ["label", "name", "marc_fields"]
    search_fields = ["label", "name"]

    def get_readonly_fields(self, request: HttpRequest, obj: LocalFacet | None = None) -> list[str]:
        return ["name"] if obj else []

    @admin.display(description=_("MARC fields"))
    def marc_fields(self, facet: LocalFacet) -> str:
        return " ".join(facet.fields)


def _facet_choices() -> list[tuple[str, str]]:
    return [("", "—"), *sorted(facet_labels().items(), key=lambda choice: choice[1].casefold())]


class FacetForm(forms.ModelForm[FacetSetting]):
    facet = forms.ChoiceField(label=_("Facet"), choices=_facet_choices)

    class Meta:
        widgets = {
            "visible": three_way_switch(_AS_USUAL, _VISIBLE[True], _VISIBLE[False]),
            "narrows": three_way_switch(
                _AS_USUAL, _("Titles must have all of them (AND)"), _("Titles may have any of them (OR)")
            ),
        }

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if self.errors:
            return given
        if all(given[key] in (None, "") for key in FacetSetting.CHOICES):
            raise forms.ValidationError(gettext("This changes nothing. Set at least one thing."))
        rivals = FacetSetting.objects.filter(facet=given["facet"], library=given["library"])
        if rivals.exclude(pk=self.instance.pk).exists():
            self.add_error("facet", gettext("This facet already has a setting there. Change that one."))
        return given


@admin.register(FacetSetting)
class FacetSettingAdmin(SettingAdmin[FacetSetting]):
    summary = _("Show, hide, rename and reorder the facets, for the whole catalogue or for one library.")
    menu_position = 82
    form = FacetForm
    fieldsets = [
        (None, {"fields": ["facet", "library"]}),
        (
            _("What to change"),
            {"fields": ["visible", *(key for key in FacetSetting.CHOICES if key != "visible")]},
        ),
    ]
    list_display = ["title", "applies_to", "shown", "label", "position", "limit"]
    list_filter = ["library"]
    list_select_related = ["library"]

    def formfield_for_choice_field(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        choices = [("", _AS_USUAL), *ORDER_NAMES.items()]
        return super().formfield_for_choice_field(db_field, request, choices=choices, **kwargs)

    @admin.display(description=_("facet"), ordering="facet")
    def title(self, row: FacetSetting) -> str:
        return facet_labels().get(row.facet, row.facet)

    @admin.display(description=_("for"), ordering="library")
    def applies_to(self, row: FacetSetting) -> str:
        return str(row.library or gettext("Whole catalogue"))

    @admin.display(description=_("beside results"), ordering="visible")
    def shown(self, row: FacetSetting) -> str:
        return str(_AS_USUAL if row.visible is None else _VISIBLE[row.visible])
