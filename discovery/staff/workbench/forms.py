"""What staff send: a decision about records, or records to try."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.fields import CHOICE_IS_GONE, SmallFileField
from admin_config.snapshot import Snapshot

CONFIRM, OVERRIDE, WITHDRAW = ACTIONS = ("confirm", "override", "withdraw")


def source_choices(snapshot: Snapshot) -> list[tuple[str, str]]:
    return [(name, source.label or name) for name, source in snapshot.sources.items()]


def _format_choices(snapshot: Snapshot) -> list[tuple[str, str]]:
    """Every format to override with. Those that share a label are told apart by their codes."""
    labels = [known.label for known in snapshot.formats.values()]
    return [
        (code, known.label if labels.count(known.label) == 1 else f"{known.label} ({code})")
        for code, known in snapshot.formats.items()
    ]


class ReviewForm(forms.Form):
    action = forms.ChoiceField(choices=[(action, action) for action in ACTIONS])
    override = forms.ChoiceField(label=_("Override with"), required=False, error_messages=CHOICE_IS_GONE)
    note = forms.CharField(label=_("Note"), required=False, max_length=1000)

    def __init__(self, snapshot: Snapshot, data: Any = None) -> None:
        super().__init__(data)
        choices = [("", _("Choose a format")), *_format_choices(snapshot)]
        self.fields["override"].choices = choices  # type: ignore[attr-defined]

    def clean(self) -> None:
        action, chosen = self.cleaned_data.get("action"), self.cleaned_data.get("override")
        if action == OVERRIDE and chosen == "":
            raise forms.ValidationError(gettext("Choose the format to override with."))
        if action == CONFIRM and chosen:
            raise forms.ValidationError(
                gettext("You chose another format. Press Override to use it, or clear it to confirm.")
            )


class TrialForm(forms.Form):
    text = forms.CharField(
        label=_("Paste a record"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "spellcheck": "false"}),
    )
    file = SmallFileField(label=_("Or choose a file"), required=False)
    source = forms.ChoiceField(label=_("Read it as"), required=False, error_messages=CHOICE_IS_GONE)

    def __init__(self, snapshot: Snapshot, data: Any = None, files: Any = None) -> None:
        super().__init__(data, files)
        choices = [*source_choices(snapshot), ("", _("A source with default settings"))]
        self.fields["source"].choices = choices  # type: ignore[attr-defined]
        self.fields["source"].initial = choices[0][0]

    def clean(self) -> None:
        if not (self.errors or self.cleaned_data["file"] or self.cleaned_data["text"].strip()):
            raise forms.ValidationError(gettext("Paste a record or choose a file."))

    def contents(self) -> tuple[bytes, str]:
        """What was uploaded or pasted, and a name for it in messages."""
        if upload := self.cleaned_data["file"]:
            return upload.read(), upload.name
        return self.cleaned_data["text"].encode(), gettext("Pasted text")
