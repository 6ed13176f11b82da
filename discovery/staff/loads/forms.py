from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.snapshot import Snapshot
from admin_config.validators.values import validate_source_name
from discovery.staff.loads import uploads
from indexing.loading.load import DEFAULT_SOURCE
from indexing.readers.limits import MEGABYTE


class UploadForm(forms.Form):
    file = forms.FileField(label=_("Export"))
    source = forms.ChoiceField(
        label=_("Source"),
        help_text=_("A record replaces the one with the same number in the same source."),
        required=False,
    )
    new_source = forms.CharField(
        label=_("Name of the new source"),
        help_text=_("A short name for the system or vendor that the records come from."),
        required=False,
        validators=[validate_source_name],
    )

    def __init__(self, snapshot: Snapshot, *args: Any) -> None:
        super().__init__(*args)
        self.fields["file"].help_text = (
            gettext("MARC, MARCXML or other records, up to %d MB. Zip a larger file, or several.")
            % uploads.LARGEST_UPLOAD_MB
        )
        source = self.fields["source"]
        assert isinstance(source, forms.ChoiceField)
        known = [(name, each.label or name) for name, each in sorted(snapshot.sources.items())]
        source.choices = [*known, ("", gettext("A new source…"))]
        if known:
            source.initial = known[0][0]
        else:
            del self.fields["source"]
            self.fields["new_source"].initial = DEFAULT_SOURCE

    def clean_file(self) -> UploadedFile:
        file: UploadedFile = self.cleaned_data["file"]
        if (file.size or 0) > uploads.LARGEST_UPLOAD_MB * MEGABYTE:
            raise forms.ValidationError(
                gettext(
                    "%(name)s is larger than the limit of %(limit)d MB. Zip it, or use “pressmark index”."
                )
                % {"name": file.name, "limit": uploads.LARGEST_UPLOAD_MB}
            )
        return file

    def clean(self) -> None:
        if not self.errors and not self.source_name:
            self.add_error("new_source", gettext("Give the new source a name."))

    @property
    def source_name(self) -> str:
        return str(self.cleaned_data.get("source") or self.cleaned_data["new_source"])


class LoadOptionsForm(forms.Form):
    full = forms.BooleanField(
        label=_("This is a full export: delete the source’s records that are not in it"), required=False
    )
    force = forms.BooleanField(
        label=_("Force (--force): go ahead even if it is cut off, or would delete many records"),
        required=False,
    )

    def __init__(self, snapshot: Snapshot, *args: Any) -> None:
        super().__init__(*args)
        self.fields["full"].help_text = gettext("Otherwise records are added and updated, and the rest stay.")
        self.fields["force"].help_text = (
            gettext("Without this, a full export that would delete more than %d%% of them is refused.")
            % snapshot.max_deleted_percent
        )
