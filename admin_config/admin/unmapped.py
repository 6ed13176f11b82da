"""The list of codes that loads have met and nobody has mapped."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config import extensions
from admin_config.admin.base import PageAdmin
from admin_config.admin.map_editor import value_choices
from admin_config.admin.merging import SHOWN
from admin_config.database.current import current_snapshot
from admin_config.database.unmapped import (
    LOCATIONS,
    TOPICS,
    CountedCode,
    counted_codes,
    map_code,
    present_value,
)
from admin_config.history import recorded_change
from admin_config.models import Location, SeenCode
from admin_config.snapshot import CodeKind, MapKind, SourceCode

MAX_ROWS_OF_A_TOPIC = 200
_AS_CODES = _("Until you name them, patrons see the codes themselves.")
_WORDING = {
    LOCATIONS: (_("Item locations that nobody owns"), _("Their copies show in the whole catalogue only.")),
    MapKind.STATUS: (_("Item statuses"), _("A copy with an unknown status counts as unavailable.")),
    MapKind.CODE_FORMAT: (
        _("Codes that should give a format"),
        _("Meanwhile the record decides the format."),
    ),
    MapKind.COLLECTION: (_("Collections"), _AS_CODES),
    MapKind.ITEM_TYPE: (_("Item types"), _AS_CODES),
}


class MappingForm(forms.Form):
    topic = forms.ChoiceField(choices=[(topic, topic) for topic in TOPICS])
    source = forms.CharField(max_length=100)
    code = forms.CharField(strip=False)
    value = forms.CharField()


@admin.register(SeenCode)
class UnmappedCodeAdmin(PageAdmin[SeenCode]):
    summary = _("Locations, statuses and other codes in your records that have no meaning here yet.")
    menu_position = 60

    def get_urls(self) -> list[URLPattern]:
        return [self.route("", self.listing, "changelist")]

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {"view": self.has_view_permission(request)}

    def has_view_permission(self, request: HttpRequest, obj: SeenCode | None = None) -> bool:
        return any(request.user.has_perm(f"admin_config.{x}_translationmap") for x in ("view", "change"))

    def listing(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if request.method == "POST":
            return self._map(request) or redirect("admin:admin_config_seencode_changelist")
        codes = counted_codes(current_snapshot(), works_by_code)
        rows = {topic: [each for each in codes if each.unmapped.topic == topic] for topic in TOPICS}
        groups = [_group(request, topic, rows[topic]) for topic in TOPICS if rows[topic]]
        return self.page(request, "unmapped", gettext("Unmapped codes"), groups=groups, summary=self.summary)

    def _map(self, request: HttpRequest) -> HttpResponse | None:
        """Maps one code. If someone else has mapped it otherwise meanwhile, returns a page that asks."""
        if not _may_map(request, request.POST.get("topic", "")):
            raise PermissionDenied
        form = MappingForm(request.POST)
        try:
            if not form.is_valid():
                raise ValidationError(gettext("Say what the code means, then press Map."))
            with recorded_change(request.user.get_username()):
                topic, source, code, value = form.cleaned_data.values()
                present = present_value(current_snapshot(), topic, source, code)
                if present and SHOWN in request.POST and present not in (request.POST[SHOWN], value):
                    return self._conflict(request, form, present)
                map_code(topic, source, code, value)
        except ValidationError as error:
            self.message_user(request, error.messages[0], messages.ERROR)
        else:
            self.message_user(request, gettext("The code “%s” is mapped.") % form.cleaned_data["code"])
        return None

    def _conflict(self, request: HttpRequest, form: MappingForm, present: str) -> HttpResponse:
        words = dict(_choices(form.cleaned_data["topic"]))
        theirs, yours = (words.get(value, value) for value in (present, form.cleaned_data["value"]))
        title = gettext("This code is mapped already")
        return self.page(
            request, "unmapped_conflict", title, form=form, present=present, theirs=theirs, yours=yours
        )


def _may_map(request: HttpRequest, topic: str) -> bool:
    return request.user.has_perm(
        f"admin_config.change_{'location' if topic == LOCATIONS else 'translationmap'}"
    )


def works_by_code(kind: CodeKind) -> Mapping[SourceCode, int] | None:
    return next((counts for count in extensions.code_counters if (counts := count(kind)) is not None), None)


def _group(request: HttpRequest, topic: str, rows: list[CountedCode]) -> dict[str, Any]:
    is_locations = topic == LOCATIONS
    return {
        "topic": topic,
        "title": _WORDING[topic][0],
        "meanwhile": _WORDING[topic][1],
        "total": len(rows),
        "rows": rows[:MAX_ROWS_OF_A_TOPIC],
        "is_counted": rows[0].works is not None,
        "is_locations": is_locations,
        "may_map": _may_map(request, topic),
        "choices": _choices(topic),
    }


def _choices(topic: str) -> list[tuple[str, str]]:
    if topic != LOCATIONS:
        return value_choices(topic)
    return [(each.code, f"{each} ({each.library})") for each in Location.objects.select_related("library")]
