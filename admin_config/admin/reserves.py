"""Course reserves, on the page and as CSV."""

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.fields import SmallFileField
from admin_config.history import recorded_change
from admin_config.models import Reserve
from admin_config.reserve_files import import_reserves
from admin_config.reserves import reserve_rows
from admin_config.spreadsheets import SpreadsheetError, csv_response


class UploadForm(forms.Form):
    file = SmallFileField(
        label=_("CSV file"),
        help_text=_(
            "Saved from Excel or any other spreadsheet, with columns headed Record (or ISBN), Course number, "
            "Course name, Department and Instructor. Other columns are passed over."
        ),
    )
    replace = forms.BooleanField(
        label=_("Remove the reserves that are not in the file, as for a new term"), required=False
    )


@admin.register(Reserve)
class ReserveAdmin(SettingAdmin[Reserve]):
    summary = _("The titles set for each course, so that students can find them by course or instructor.")
    menu_position = 84
    change_list_template = "admin/admin_config/reserve_list.html"
    list_display = search_fields = Reserve.COLUMNS

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("download/", self.download, "download"),
            self.route("upload/", self.upload, "upload"),
            *super().get_urls(),
        ]

    def download(self, request: HttpRequest) -> StreamingHttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        return csv_response("course-reserves.csv", Reserve.COLUMNS, reserve_rows())

    def upload(self, request: HttpRequest) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
        if form.is_valid():
            file, replace = form.cleaned_data["file"], form.cleaned_data["replace"]
            if replace and not self.has_delete_permission(request):
                raise PermissionDenied
            summary = gettext("Imported %s into the course reserves") % file.name
            try:
                with recorded_change(request.user.get_username(), summary):
                    outcome = import_reserves(file.read(), file.name, replace=replace)
            except SpreadsheetError as error:
                form.add_error("file", gettext("%s Nothing was changed.") % error)
            else:
                self.message_user(request, outcome)
                return redirect("admin:admin_config_reserve_changelist")
        return self.page(request, "reserve_upload", gettext("Import course reserves"), form=form)
