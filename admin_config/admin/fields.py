"""Form fields for lists, files and switches."""

import re
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django_stubs_ext import StrOrPromise

MAX_UPLOAD_BYTES = 20 * 1024 * 1024
CHOICE_IS_GONE = {
    "invalid_choice": gettext_lazy("What you chose has been deleted since you opened the page. Choose again.")
}
"""The `error_messages` of a field whose choices are settings."""


class LinesField(forms.CharField):
    """A list of strings, one on each line."""

    widget: Any = forms.Textarea(attrs={"rows": 4, "cols": 40})
    joiner = "\n"
    separator = re.compile(r"[\r\n]+")

    def __init__(self, *, encoder: object = None, decoder: object = None, **kwargs: Any) -> None:
        """Takes and drops the encoder and decoder that a model's JSON field passes."""
        kwargs["show_hidden_initial"] = False
        super().__init__(**kwargs)

    def prepare_value(self, value: Any) -> Any:
        return self.joiner.join(value) if isinstance(value, list) else value

    def to_python(self, value: Any) -> Any:
        parts = self.separator.split(self.prepare_value(value) or "")
        return list(dict.fromkeys(filter(None, map(str.strip, parts))))

    def has_changed(self, initial: Any, data: Any) -> bool:
        return bool(self.to_python(initial) != self.to_python(data))


class CodesField(LinesField):
    """A list of codes, on separate lines or between commas. A code that has a comma is put in quotes."""

    _code = re.compile(r'\s*"([^\r\n]*?[,;][^\r\n]*?)"|([^,;\r\n]+)')

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, list):
            value = [f'"{code}"' if re.search("[,;]", code) else code for code in value]
        return super().prepare_value(value)

    def to_python(self, value: Any) -> Any:
        found = self._code.findall(self.prepare_value(value) or "")
        return list(dict.fromkeys(filter(None, ((quoted or bare).strip() for quoted, bare in found))))


class PhrasesField(LinesField):
    """A list whose entries never have a comma, so one may as well part them."""

    separator = re.compile(r"[\r\n,;]+")


class WordsField(LinesField):
    """A list of short codes on one line."""

    widget = forms.TextInput()
    joiner = " "
    separator = re.compile(r"[\s,;]+")


class SmallFileField(forms.FileField):
    """A file that is read whole."""

    def validate(self, value: UploadedFile | None) -> None:
        super().validate(value)
        if value and (value.size or 0) > MAX_UPLOAD_BYTES:
            raise forms.ValidationError(_("This file is larger than %d MB.") % (MAX_UPLOAD_BYTES >> 20))


def three_way_switch(unset: StrOrPromise, on: StrOrPromise, off: StrOrPromise) -> forms.NullBooleanSelect:
    widget = forms.NullBooleanSelect()
    widget.choices = [("unknown", unset), ("true", on), ("false", off)]
    return widget


def picture_input() -> forms.FileInput:
    return forms.FileInput(attrs={"accept": "image/png,image/jpeg,image/gif,image/webp"})
