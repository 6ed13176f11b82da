from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.models import Catalogue
from admin_config.time_zones import time_zone_names


def _time_zones() -> list[tuple[str, str]]:
    return [(name, name.replace("_", " ")) for name in sorted(time_zone_names())]


class CatalogueForm(forms.ModelForm[Catalogue]):
    time_zone = forms.ChoiceField(
        label=_("Time zone"), choices=_time_zones, help_text=Catalogue._meta.get_field("time_zone").help_text
    )


@admin.register(Catalogue)
class CatalogueAdmin(SettingAdmin[Catalogue]):
    summary = _("Its name, its time zone, and how it counts titles that are on order.")
    menu_position = 10
    form = CatalogueForm
    fieldsets = [
        (None, {"fields": ["name"]}),
        (_("Added in the Last"), {"fields": ["include_on_order_in_date_added", "time_zone"]}),
        (_("Loading records"), {"fields": ["max_deleted_percent"]}),
    ]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Catalogue | None = None) -> bool:
        return False

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        return redirect("admin:admin_config_catalogue_change", Catalogue.load().pk)
