"""The form for the limits on requests."""

from django import forms
from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SingleSettingAdmin
from admin_config.admin.fields import LinesField
from admin_config.models import Protection


class ProtectionForm(forms.ModelForm[Protection]):
    class Meta:
        field_classes = {"trusted_proxies": LinesField, "exempt_networks": LinesField}


@admin.register(Protection)
class ProtectionAdmin(SingleSettingAdmin[Protection]):
    summary = _("Limits that keep the catalogue answering when crawlers flood it.")
    menu_position = 86
    form = ProtectionForm
    fieldsets = [
        (
            _("Limits"),
            {"fields": ["requests_per_minute", "costly_searches_per_minute", "costly_searches_at_once"]},
        ),
        (_("Your network"), {"fields": ["exempt_networks", "trusted_proxies"]}),
    ]
