"""The form for the catalogue as a whole."""

from django import forms
from django.contrib import admin
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SingleSettingAdmin
from admin_config.admin.fields import LinesField, PhrasesField
from admin_config.models import Catalogue
from admin_config.validators.time_zones import time_zone_names


def _time_zones() -> list[tuple[str, str]]:
    return [(name, name.replace("_", " ")) for name in sorted(time_zone_names())]


class CatalogueForm(forms.ModelForm[Catalogue]):
    time_zone = forms.ChoiceField(
        label=_("Time zone"), choices=_time_zones, help_text=Catalogue._meta.get_field("time_zone").help_text
    )

    class Meta:
        field_classes = {
            "more_cover_urls": LinesField,
            "embedding_sites": PhrasesField,
            "alert_emails": PhrasesField,
        }


@admin.register(Catalogue)
class CatalogueAdmin(SingleSettingAdmin[Catalogue]):
    summary = _("Its name, time zone and covers, and how it counts titles that are on order.")
    menu_position = 10
    form = CatalogueForm
    readonly_fields = ["alerts"]
    fieldsets = [
        (None, {"fields": ["name", "contact_email"]}),
        (
            _("Covers"),
            {"fields": ["open_library_covers", "cover_url", "more_cover_urls", "show_record_images"]},
        ),
        (_("What patrons see"), {"fields": ["authors_by_initials", "heading_language", "embedding_sites"]}),
        (_("Searching"), {"fields": ["search_by_meaning"]}),
        (_("Patrons’ accounts"), {"fields": ["patron_idle_minutes"]}),
        (_("Added in the Last"), {"fields": ["include_on_order_in_date_added", "time_zone"]}),
        (_("Loading records"), {"fields": ["max_deleted_percent", "alert_emails", "alerts"]}),
        (_("The admin"), {"fields": ["show_checklist"]}),
    ]

    @admin.display(description=_("alerts"))
    def alerts(self, _catalogue: Catalogue) -> str:
        words = _("Once you have saved, send a test email")
        return format_html('<a href="{}">{}</a>', reverse("staff:alerts"), words)
