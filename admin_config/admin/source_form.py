"""A source's form, with a field for every option of a profile and for each of its own maps."""

from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext_lazy as _

from admin_config.admin.fields import CodesField, LinesField
from admin_config.admin.map_editor import PURPOSES, MapField, format_choices
from admin_config.database.source_presets import fill_maps
from admin_config.models import Source
from admin_config.models.maps import KIND_NAMES
from admin_config.models.sources import problems_with
from admin_config.profiles.options import OPTIONS, Option, with_options
from admin_config.shipped.presets import PRESETS
from admin_config.snapshot import MapKind


def option_field(name: str) -> str:
    return name.replace(".", "-")


def map_field(kind: str) -> str:
    return f"map-{kind}"


def _formats() -> list[tuple[str, str]]:
    return [("", "—"), *format_choices()]


def _field(option: Option) -> forms.Field:
    common: dict[str, Any] = {
        "label": option.title,
        "help_text": escape(option.description),
        "required": False,
    }
    if option.name == "format.fixed":
        return forms.ChoiceField(choices=_formats, **common)
    if option.choices:
        choices = [(choice, choice.replace("_", " ").capitalize()) for choice in option.choices]
        return forms.ChoiceField(choices=choices, **common)
    kinds: dict[type, type[forms.Field]] = {
        bool: forms.BooleanField,
        int: forms.IntegerField,
        list: LinesField if option.name == "items.status_rules" else CodesField,
    }
    return kinds.get(option.type, forms.CharField)(**common)


class _SourceForm(forms.ModelForm[Source]):
    start_from = forms.ChoiceField(
        label=_("Start from a preset"),
        required=False,
        choices=[("", _("None: keep the options below")), *((name, x.title) for name, x in PRESETS.items())],
        help_text=_(
            "Choose your library system. Saving then replaces the options below with the usual ones for its "
            "export, apart from those that you change now, and fills in its status codes."
        ),
    )

    class Meta:
        field_classes = {"harvest_sets": CodesField}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        profile = self.instance.read_profile()
        for name, option in OPTIONS.items():
            self.initial[option_field(name)] = option.value_in(profile)
        for own in self.instance.maps.all() if self.instance.pk else ():
            self.initial[map_field(own.kind)] = own.read()

    def clean(self) -> dict[str, Any]:
        preset = PRESETS.get(self.cleaned_data.get("start_from", ""))
        profile = with_options(
            preset.profile if preset else self.instance.read_profile(), self._changed_options()
        )
        problems = problems_with(profile)
        for name, problem in problems.items():
            self.add_error(option_field(name), problem)
        if not problems:
            self.instance.set_profile(profile)
        return self.cleaned_data

    def _changed_options(self) -> dict[str, Any]:
        changed = {}
        for name, option in OPTIONS.items():
            value = self.cleaned_data.get(option_field(name))
            if (
                option_field(name) in self.changed_data
                and value is not None
                and (value or not option.choices)
            ):
                changed[name] = value
        return changed

    def _save_m2m(self) -> None:
        """Saves the preset and the maps. Django calls this once the source has a row."""
        super()._save_m2m()  # type: ignore[misc]
        source = self.instance
        if preset := PRESETS.get(self.cleaned_data["start_from"]):
            fill_maps(source, preset, source.preset)
            source.preset = preset.name
            source.save()
        for kind in MapKind:
            if changes := self.cleaned_data[map_field(kind)]:
                source.maps.get_or_create(kind=kind)[0].write(changes)


SourceForm = type(
    "SourceForm",
    (_SourceForm,),
    {option_field(name): _field(option) for name, option in OPTIONS.items()}
    | {map_field(kind): MapField(kind, label=KIND_NAMES[kind], help_text=PURPOSES[kind]) for kind in MapKind},
)
