"""Downloading and uploading the settings file."""

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import PageAdmin
from admin_config.admin.fields import SmallFileField
from admin_config.files.settings_file import SettingsError, export_settings, import_settings
from admin_config.models import SettingsFile
from admin_config.permissions import OWN_MODELS, is_limited, own_libraries

# Kinds of setting that came later are not listed, so that an account keeps the right that it had.
_MODELS_IN_THE_FILE = (
    "catalogue",
    "library",
    "location",
    "source",
    "translationmap",
    "format",
    "formatrule",
    "synonymgroup",
    "localfacet",
    "facetsetting",
    "reserve",
    "protection",
)


def may_change_all_settings(request: HttpRequest) -> bool:
    """An import or a revert can add to and change any kind of setting that the account's limit allows."""
    return request.user.has_perms(
        [f"admin_config.{action}_{name}" for name in _models_of(request) for action in ("add", "change")]
    )


def _models_of(request: HttpRequest) -> tuple[str, ...]:
    return OWN_MODELS if is_limited(request.user) else _MODELS_IN_THE_FILE


class UploadForm(forms.Form):
    file = SmallFileField(label=_("Settings file"))


@admin.register(SettingsFile)
class SettingsFileAdmin(PageAdmin[SettingsFile]):
    summary = _("All these settings as one text file, to keep safe or to carry to another catalogue.")
    menu_position = 90

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.confirmed(self.upload), "changelist"),
            self.route("download/", self.download, "download"),
        ]

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {"view": self.has_view_permission(request)}

    def has_view_permission(self, request: HttpRequest, obj: SettingsFile | None = None) -> bool:
        can = request.user.has_perm
        return all(
            can(f"admin_config.view_{x}") or can(f"admin_config.change_{x}") for x in _models_of(request)
        )

    def download(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        headers = {"Content-Disposition": 'attachment; filename="pressmark-settings.toml"'}
        return HttpResponse(
            export_settings(own_libraries(request.user)),
            content_type="application/toml; charset=utf-8",
            headers=headers,
        )

    def upload(self, request: HttpRequest) -> HttpResponse:
        may_upload = may_change_all_settings(request)
        if not (may_upload if request.method == "POST" else self.has_view_permission(request)):
            raise PermissionDenied
        form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
        if form.is_valid():
            file = form.cleaned_data["file"]
            try:
                self.message_user(
                    request, import_settings(file.read(), file.name, request.user.get_username())
                )
                return redirect("admin:admin_config_settingsfile_changelist")
            except SettingsError as error:
                form.add_error("file", gettext("%s Nothing was changed.") % error)
        return self.page(request, "settings_file", gettext("Settings file"), form=form, may_upload=may_upload)
