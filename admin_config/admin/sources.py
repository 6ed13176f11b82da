"""The list of sources, and the layout of a source's form."""

from typing import Any

from django.contrib import admin
from django.db import models
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import SettingAdmin
from admin_config.admin.source_form import SourceForm, map_field, option_field
from admin_config.models import Source, TranslationMap
from admin_config.models.maps import KIND_NAMES
from admin_config.profiles.options import OPTIONS, SECTION_NAMES, section_introduction, section_title
from admin_config.shipped.presets import PRESETS
from admin_config.snapshot import MapKind
from admin_config.snapshot.service_settings import HarvestSettings


def _map_fieldset(kind: MapKind, own: TranslationMap | None) -> Any:
    title = gettext("Own map: %s") % KIND_NAMES[kind]
    options: dict[str, Any] = {"fields": [map_field(kind)], "classes": ["collapse", "map"]}
    if own:
        title += f" ({own.entries.count()})"
        page = reverse("admin:admin_config_translationmap_change", args=[own.pk])
        options["description"] = format_html(
            '<a href="{}">{}</a>', page, gettext("Import or download as CSV")
        )
    return title, options


def _harvest_fieldset(source: Source | None) -> Any:
    return _("Harvesting"), {
        "fields": [f"harvest_{key}" for key in HarvestSettings.__struct_fields__],
        "description": _(
            "Pressmark can fetch this source’s new, changed and deleted records from a repository."
        ),
        "classes": [] if source and source.harvest_url else ["collapse"],
    }


@admin.register(Source)
class SourceAdmin(SettingAdmin[Source]):
    summary = _("Each export or feed of records, and where it keeps barcodes, statuses and dates.")
    menu_position = 40
    form = SourceForm
    list_display = ["name", "label", "started_from", "item_field", "shown_in"]
    search_fields = ["name", "label"]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Source]:
        return super().get_queryset(request).prefetch_related("libraries")

    def get_readonly_fields(self, request: HttpRequest, obj: Source | None = None) -> list[str]:
        return ["name", "started_from"] if obj else []

    def get_fieldsets(self, request: HttpRequest, obj: Source | None = None) -> Any:
        names = ["name", "label", *(["started_from"] if obj and obj.preset else [])]
        patrons = (_("For patrons"), {"fields": ["libraries", "hold_url", "first_load_dates"]})
        harvesting = _harvest_fieldset(obj)
        if obj and not self.has_change_permission(request, obj):
            return [(None, {"fields": names}), patrons, harvesting]
        fieldsets: list[Any] = [
            (None, {"fields": [*names, "start_from", "load_every_hours"]}),
            patrons,
            harvesting,
        ]
        for section in SECTION_NAMES:
            fields = [option_field(name) for name, option in OPTIONS.items() if option.section == section]
            options = {"fields": fields, "description": escape(section_introduction(section))}
            fieldsets.append((section_title(section), options | {"classes": ["collapse", "options"]}))
        own = {each.kind: each for each in obj.maps.all()} if obj else {}
        return fieldsets + [_map_fieldset(kind, own.get(kind)) for kind in KIND_NAMES]

    @admin.display(description=_("started from"))
    def started_from(self, source: Source) -> str:
        return PRESETS[source.preset].title if source.preset in PRESETS else source.preset

    @admin.display(description=_("item field"))
    def item_field(self, source: Source) -> str:
        return source.read_profile().items.tag

    @admin.display(description=_("records with no location show in"))
    def shown_in(self, source: Source) -> str:
        return ", ".join(map(str, source.libraries.all())) or gettext("Every library")
