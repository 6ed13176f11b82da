"""The rows of a translation map as one form field."""

import json
from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.merging import SelfMergingField, conflict
from admin_config.models import Format
from admin_config.models.formats import KINDS_THAT_GIVE_A_FORMAT
from admin_config.models.maps import SHELVING_VALUES, STATUS_NAMES, entry_problem
from admin_config.snapshot import MapKind

MAX_ROWS_SHOWN = 1000
SPARE_ROWS = 2
PURPOSES = {
    MapKind.STATUS: _(
        "Whether a copy with each status code is on the shelf. * stands for any other code. Unless you map "
        "them, a copy with no status is available and one with an unknown status is not."
    ),
    MapKind.STATUS_LABEL: _("The words that patrons see for a status code, such as In transit."),
    MapKind.FORMAT: _("What patrons see for a format. Formats with the same label are one choice."),
    MapKind.SUBJECT: _(
        "Subject headings to show in other words, such as Cooking for Cookery. Write -- or › between the "
        "parts of a heading. An empty value hides it."
    ),
    MapKind.COLLECTION: _("The names that patrons see for collection codes."),
    MapKind.ITEM_TYPE: _("The names that patrons see for item type codes."),
    MapKind.SHELVING_LOCATION: _("The names that patrons see for shelving location codes."),
    MapKind.CODE_FORMAT: _("The format for each code, where a source takes its formats from your own codes."),
    MapKind.ECONTENT_FORMAT: _("The format of an online copy, by its item type."),
    MapKind.ROLE: _(
        "The standard word for a role or event in archive and museum records, such as photographer for "
        "valokuvaaja. Common Finnish, English and German words are known already."
    ),
    MapKind.AUDIENCE: _(
        "Whom a title is for, by its copies’ collection, shelf, item type or call number prefix. A code also "
        "counts as a word in a longer one, so JUV finds JUV-FIC. Where none is found, the record decides."
    ),
    MapKind.FICTION: _("Whether a title is fiction, by the same codes and prefixes as for its audience."),
}


class Draft(NamedTuple):
    shown: dict[str, str]
    """The map as it was when the page opened. Only differences are saved, so others' edits stand."""
    rows: list[tuple[str, str, bool]]
    """Code, value, and whether it is ticked for removal."""


def value_choices(kind: str) -> list[tuple[str, str]]:
    """The values that a map of this kind can have. Empty where a value is free text."""
    if kind == MapKind.STATUS:
        return [(status.value, str(name)) for status, name in STATUS_NAMES.items()]
    if kind in SHELVING_VALUES:
        return [(value, str(name)) for value, name in SHELVING_VALUES[MapKind(kind)].items()]
    return format_choices() if kind in KINDS_THAT_GIVE_A_FORMAT else []


def format_choices() -> list[tuple[str, str]]:
    return [(each.code, str(each)) for each in Format.objects.all()]


class MapWidget(forms.Widget):
    kind = ""

    def id_for_label(self, id_: str) -> str:
        return ""

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Draft:
        try:
            shown = {str(code): str(value) for code, value in json.loads(data[f"{name}-shown"]).items()}
        except (KeyError, ValueError, AttributeError):
            shown = {}
        removed = set(data.getlist(f"{name}-remove"))
        pairs = zip(data.getlist(f"{name}-code"), data.getlist(f"{name}-value"), strict=False)
        rows = [(code, value, str(at) in removed) for at, (code, value) in enumerate(pairs) if code or value]
        return Draft(shown, rows)

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        if not isinstance(value, Draft):
            entries = value or {}
            if len(entries) > MAX_ROWS_SHOWN:
                value = Draft({}, [])
                return self._table(name, value, unshown=len(entries))
            value = Draft(entries, [(code, text, False) for code, text in entries.items()])
        return self._table(name, value)

    def _table(self, name: str, draft: Draft, unshown: int = 0) -> SafeString:
        context = {
            "name": name,
            "shown": json.dumps(draft.shown),
            "rows": draft.rows + [("", "", False)] * SPARE_ROWS,
            "unshown": unshown,
            "code_choices": format_choices() if self.kind == MapKind.FORMAT else [],
            "value_choices": value_choices(self.kind),
        }
        return render_to_string("admin/admin_config/map_editor.html", context)


class MapField(SelfMergingField):
    """Edits a map's entries, and cleans to the changes that `TranslationMap.write` takes."""

    widget = MapWidget

    def __init__(self, kind: str = "", **kwargs: Any) -> None:
        super().__init__(required=False, **kwargs)
        self.kind = self.widget.kind = kind

    @cached_property
    def format_codes(self) -> set[str]:
        return Format.codes()

    def clean(self, value: Draft) -> Mapping[str, str | None]:
        kept: dict[str, str] = {}
        problems = []
        for code, text, is_removed in value.rows:
            if is_removed:
                continue
            if value.shown.get(code) != text:
                code, text = code.strip(), text.strip()
                if problem := entry_problem(self.kind, code, text, self.format_codes):
                    problems.append(f"“{code}”: {problem if text else gettext('Give it a value.')}")
            if kept.setdefault(code, text) != text:
                problems.append(gettext("“%s” is here twice, with different values.") % code)
        if problems:
            raise forms.ValidationError(problems)
        changed = {code: text for code, text in kept.items() if value.shown.get(code) != text}
        return dict.fromkeys(value.shown.keys() - kept.keys()) | changed

    def merge(self, data: QueryDict, name: str, present: Mapping[str, str] | None) -> list[str]:
        draft, present = MapWidget().value_from_datadict(data, {}, name), present or {}
        try:
            changes = self.clean(draft)
        except forms.ValidationError:
            return []
        contested = [x for x, new in changes.items() if present.get(x) not in (draft.shown.get(x), new)]
        seen = {code: text for code, text in draft.shown.items() if code not in contested}
        data[f"{name}-shown"] = json.dumps(
            seen | {code: present[code] for code in contested if code in present}
        )
        words = dict(value_choices(self.kind)) if contested else {}
        pairs = {code: (present.get(code, ""), changes[code] or "") for code in contested}
        return [f"“{code}”: {conflict(*(words.get(x, x) for x in pair))}" for code, pair in pairs.items()]

    def has_changed(self, initial: Any, data: Any) -> bool:
        return bool(data.shown != {code: text for code, text, is_removed in data.rows if not is_removed})
