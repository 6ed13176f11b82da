"""Merges a submitted form with whatever others saved while its page was open.

The page sends back the values that it showed. A field that its user left alone takes the present value, and a
list keeps both people's additions and removals. What both changed differently is a conflict: the form comes
back with both values, and saving it again settles it.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, TypeVar

from django import forms
from django.http import QueryDict
from django.utils.html import strip_tags
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from admin_config.admin.fields import LinesField

SHOWN = "_shown"
Value = str | list[str]
"""A field's value as a browser posts it, in one spelling, so that two can be compared."""
F = TypeVar("F", bound=forms.BaseForm)
_MULTIPLE_CHOICE = (forms.MultipleChoiceField, forms.ModelMultipleChoiceField)


class SelfMergingField(forms.Field):
    """A field of many rows, which keeps its own note of what the page showed."""

    def merge(self, data: QueryDict, name: str, present: Any) -> list[str]:
        """Brings that note in `data` up to date, and returns a message for each conflict."""
        raise NotImplementedError


class MergingForm(forms.BaseForm):
    """Mixed into a form by `merging`. A post that does not say what was shown is saved as it stands."""

    def shown_input(self) -> SafeString:
        """The hidden field that the page must include."""
        values = {each.name: _value(each.field, each.initial) for each in self._compared()}
        return forms.HiddenInput().render(self.add_prefix(SHOWN), json.dumps(values, ensure_ascii=False))

    def is_outdated(self) -> bool:
        """Whether any field has another value by now than the page showed."""
        shown = _read_shown(self.data.get(self.add_prefix(SHOWN))) or {}
        return any(x.name in shown and shown[x.name] != _value(x.field, x.initial) for x in self._compared())

    def full_clean(self) -> None:
        conflicts = self._merge() if self.is_bound else []
        super().full_clean()
        for name, message in conflicts:
            self.add_error(name, forms.ValidationError(message, code="conflict"))

    def _compared(self) -> Iterator[forms.BoundField]:
        """Passwords are left out, since they must not be written into the page."""
        for each in self:
            is_special = isinstance(each.field, forms.FileField | SelfMergingField)
            is_secret = isinstance(each.field.widget, forms.PasswordInput)
            if not (is_special or is_secret or each.field.disabled or each.is_hidden):
                yield each

    def _merge(self) -> list[tuple[str, str]]:
        """Rewrites the data as if the page had only just been opened, and returns the conflicts."""
        shown = _read_shown(self.data.get(self.add_prefix(SHOWN)))
        if shown is None or not isinstance(self.data, QueryDict):
            return []
        data = self.data.copy()
        conflicts = []
        for each in self._compared():
            present, typed = _value(each.field, each.initial), _value(each.field, each.data)
            # A field that the page did not have has not been changed by its user.
            seen = shown.get(each.name, typed)
            if typed == present or seen == present:
                continue
            if typed == seen:
                _put(data, each, present)
            elif isinstance(each.field, (LinesField, *_MULTIPLE_CHOICE)):
                _put(data, each, merged_list(list(seen), list(typed), list(present)))
            else:
                conflicts.append(
                    (each.name, conflict(_words(each.field, present), _words(each.field, typed)))
                )
        for each in self:
            if isinstance(each.field, SelfMergingField):
                conflicts += [(each.name, x) for x in each.field.merge(data, each.html_name, each.initial)]
        self.data = data
        # A list asks this of its rows before they are cleaned, and would count others' changes as its own.
        vars(self).pop("changed_data", None)
        return conflicts


def merging(form: type[F]) -> type[F]:
    """The same form, merged with others' changes when it is submitted."""
    return form if issubclass(form, MergingForm) else type(form.__name__, (MergingForm, form), {})


def conflict(theirs: str, yours: str) -> str:
    """The message that shows both values. An empty one stands for a value that was removed."""
    return _(
        "Someone else saved %(theirs)s here while your page was open, and you have %(yours)s. Nothing has "
        "been saved yet. Save again to keep yours, or change it to theirs first."
    ) % {"theirs": quoted(theirs), "yours": quoted(yours)}


def quoted(value: str) -> str:
    return f"“{value}”" if value else _("no value")


def merged_list(shown: list[str], typed: list[str], present: list[str]) -> list[str]:
    """Keeps both people's additions and removals, in the order of whoever rearranged the list."""
    is_rearranged = [x for x in typed if x in shown] != [x for x in shown if x in typed]
    removed = set(shown) - (set(typed) & set(present))
    return [
        x for x in dict.fromkeys(typed + present if is_rearranged else present + typed) if x not in removed
    ]


def _read_shown(text: str | None) -> dict[str, Value] | None:
    try:
        shown = json.loads(text or "")
        return {name: list(map(str, x)) if isinstance(x, list) else str(x) for name, x in shown.items()}
    except (ValueError, AttributeError):
        return None


def _value(field: Any, given: Any) -> Value:
    """From a field's initial value or from what was posted for it."""
    if isinstance(field, LinesField):
        return list(field.to_python(given))
    if isinstance(field, _MULTIPLE_CHOICE):
        return sorted(map(str, field.prepare_value(given or [])))
    if isinstance(field, forms.MultiValueField):
        parts = given if isinstance(given, list) else field.widget.decompress(given)
        return [str(_value(*pair)) for pair in zip(field.fields, parts, strict=True)]
    if not isinstance(field, forms.ModelChoiceField):
        with suppress(forms.ValidationError):
            given = field.to_python(given)
    given = field.prepare_value(given)
    return "" if given is None else str(given).replace("\r\n", "\n")


def _put(data: QueryDict, bound: forms.BoundField, value: Value) -> None:
    field, name = bound.field, bound.html_name
    if isinstance(field, LinesField):
        data[name] = field.prepare_value(list(value))
    elif isinstance(field, forms.MultiValueField):
        for suffix, part in zip(field.widget.widgets_names, value, strict=True):
            data[name + suffix] = part
    else:
        data.setlist(name, value if isinstance(value, list) else [value])


def _words(field: forms.Field, value: Value) -> str:
    """A value as the page shows it: a choice by its label."""
    text = " ".join(value) if isinstance(value, list) else value
    key = (
        field.widget.format_value(field.to_python(text))
        if isinstance(field, forms.NullBooleanField)
        else text
    )
    for choice, label in getattr(field.widget, "choices", ()):
        for option, words in label if isinstance(label, list | tuple) else [(choice, label)]:
            if str(option) == key:
                return strip_tags(words).strip() if isinstance(words, SafeString) else str(words)
    return text
