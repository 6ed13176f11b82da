"""Translation maps, on the page and as CSV."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern
from django.utils.html import format_html, format_html_join
from django.utils.text import slugify
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.fields import SmallFileField
from admin_config.admin.map_editor import PURPOSES, MapField
from admin_config.admin.notices import as_html, warn_of_no_effect
from admin_config.database.current import current_snapshot
from admin_config.database.no_effect import overridden
from admin_config.files.maps import HEADER, import_map, map_rows
from admin_config.files.spreadsheets import SpreadsheetError, csv_response
from admin_config.history import recorded_change
from admin_config.models import TranslationMap
from admin_config.snapshot import MapKind


class MapForm(forms.ModelForm[TranslationMap]):
    rows = MapField()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            self.fields["rows"] = MapField(self.instance.kind, label=_("Codes"), initial=self.instance.read())
        else:
            del self.fields["rows"]
            # The catalogue has a map of every kind from the start.
            self.fields["source"].required = True


class UploadForm(forms.Form):
    file = SmallFileField(
        label=_("CSV file"),
        help_text=_("Two columns, headed code and value, saved from Excel or any other spreadsheet."),
    )
    replace = forms.BooleanField(label=_("Remove the codes that are not in the file"), required=False)


@admin.register(TranslationMap)
class TranslationMapAdmin(SettingAdmin[TranslationMap]):
    summary = _("What your system’s codes mean, and the words that patrons see for them.")
    menu_position = 50
    form = MapForm
    change_form_template = "admin/admin_config/map_form.html"
    list_display = ["title", "applies_to", "size", "purpose"]
    list_filter = ["kind", "source"]
    list_select_related = ["source"]
    actions = None

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("<int:pk>/download/", self.download, "download"),
            self.route("<int:pk>/upload/", self.confirmed(self.upload), "upload"),
            *super().get_urls(),
        ]

    def get_ordering(self, request: HttpRequest) -> Any:
        return [models.F("source__name").asc(nulls_first=True), "pk"]

    def get_readonly_fields(self, request: HttpRequest, obj: TranslationMap | None = None) -> list[str]:
        return ["listing"] if obj else []

    def get_fieldsets(self, request: HttpRequest, obj: TranslationMap | None = None) -> Any:
        if obj is None:
            return [(None, {"fields": ["kind", "source"]})]
        field = "rows" if self.has_change_permission(request, obj) else "listing"
        return [(None, {"fields": [field], "description": self._introduction(obj), "classes": ["map"]})]

    def _introduction(self, target: TranslationMap) -> str:
        """What the map decides, and for the catalogue's, which sources say otherwise."""
        notices = [] if target.source else overridden(current_snapshot(), MapKind(target.kind), target.read())
        cautions = format_html_join("", '<p class="overridden">{}</p>', zip(map(as_html, notices)))
        return format_html("{}{}", self.purpose(target), cautions)

    def has_delete_permission(self, request: HttpRequest, obj: TranslationMap | None = None) -> bool:
        return (obj is None or obj.source_id is not None) and super().has_delete_permission(request, obj)

    def save_model(self, request: HttpRequest, obj: TranslationMap, form: Any, change: bool) -> None:
        if change:
            obj.write(form.cleaned_data["rows"])
        else:
            obj.save()

    def response_add(
        self, request: HttpRequest, obj: TranslationMap, post_url_continue: Any = None
    ) -> HttpResponse:
        return redirect("admin:admin_config_translationmap_change", obj.pk)

    def download(self, request: HttpRequest, pk: int) -> StreamingHttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        target = get_object_or_404(TranslationMap, pk=pk)
        return csv_response(f"{slugify(str(target), allow_unicode=True)}.csv", HEADER, map_rows(target))

    def upload(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not self.has_change_permission(request):
            raise PermissionDenied
        target = get_object_or_404(TranslationMap, pk=pk)
        form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
        if form.is_valid():
            file = form.cleaned_data["file"]
            summary = gettext("Imported %(file)s into %(map)s") % {"file": file.name, "map": target}
            before = current_snapshot()
            try:
                with recorded_change(request.user.get_username(), summary):
                    outcome = import_map(target, file.read(), file.name, replace=form.cleaned_data["replace"])
            except SpreadsheetError as error:
                form.add_error("file", gettext("%s Nothing was changed.") % error)
            else:
                self.message_user(request, outcome)
                warn_of_no_effect(request, before)
                return redirect("admin:admin_config_translationmap_change", pk)
        return self.page(
            request, "map_upload", gettext("Import into %s") % target, form=form, original=target
        )

    @admin.display(description=_("map"))
    def title(self, row: TranslationMap) -> str:
        return row.get_kind_display()

    @admin.display(description=_("for"))
    def applies_to(self, row: TranslationMap) -> str:
        return str(row.source or gettext("Whole catalogue"))

    @admin.display(description=_("codes"))
    def size(self, row: TranslationMap) -> int:
        return len(row.read()) if row.holds_format_labels else row.entries.count()

    @admin.display(description=_("what it decides"))
    def purpose(self, row: TranslationMap) -> str:
        return str(PURPOSES[MapKind(row.kind)])

    @admin.display(description=_("codes"))
    def listing(self, row: TranslationMap) -> str:
        return format_html_join("", "<code>{}</code> {}<br>", row.read().items())
