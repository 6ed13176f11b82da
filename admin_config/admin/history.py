"""The history of changes, with the button that reverts one."""

from typing import Any
from zoneinfo import ZoneInfo

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern
from django.utils.formats import date_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import PageAdmin
from admin_config.admin.settings_file import may_change_all_settings
from admin_config.database.current import current_snapshot
from admin_config.document import SettingsError
from admin_config.history.differences import State, differences_of
from admin_config.history.reverting import revert
from admin_config.history.wording import topics
from admin_config.models import SettingsChange
from admin_config.permissions import own_libraries

MOST_LISTED = 5000
"""For an account that is limited to its own libraries."""


@admin.register(SettingsChange)
class SettingsChangeAdmin(PageAdmin[SettingsChange]):
    summary = _("Who changed which setting and when. Any change can be reverted.")
    menu_position = 95
    list_display = ["what", "who", "when"]
    search_fields = ["summary", "author"]
    actions = None

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.changelist_view, "changelist"),
            self.route("<int:pk>/", self.confirmed(self.detail), "change"),
        ]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: SettingsChange | None = None) -> bool:
        return False

    def get_queryset(self, request: HttpRequest) -> Any:
        changes = super().get_queryset(request).defer("differences")
        if (own := own_libraries(request.user)) is None:
            return changes
        listed = SettingsChange.objects.values_list("pk", "libraries")
        return changes.filter(
            pk__in=[pk for pk, keys in listed if keys and own.issuperset(keys)][:MOST_LISTED]
        )

    def detail(self, request: HttpRequest, pk: int) -> HttpResponse:
        """Shows one change. Posting to it reverts the change."""
        may_revert = self.has_change_permission(request) and may_change_all_settings(request)
        if not (may_revert if request.method == "POST" else self.has_view_permission(request)):
            raise PermissionDenied
        change = get_object_or_404(self.get_queryset(request), pk=pk)
        if request.method == "POST":
            try:
                self.message_user(request, revert(change, request.user.get_username()))
                return redirect("admin:admin_config_settingschange_changelist")
            except SettingsError as error:
                self.message_user(request, gettext("%s Nothing was changed.") % error, messages.ERROR)
        found = topics(differences_of(change), State.now().values)
        return self.page(
            request,
            "change",
            gettext("Change of settings"),
            change=change,
            when=self.when(change),
            topics=found,
            may_revert=may_revert and bool(found),
            is_overtaken=any(line.since for topic in found for line in topic.lines),
        )

    @admin.display(description=_("what"))
    def what(self, change: SettingsChange) -> str:
        return change.summary

    @admin.display(description=_("who"), ordering="author")
    def who(self, change: SettingsChange) -> str:
        return change.author or gettext("A command or a load")

    @admin.display(description=_("when"), ordering="made")
    def when(self, change: SettingsChange) -> str:
        return date_format(change.made.astimezone(ZoneInfo(current_snapshot().time_zone)), "DATETIME_FORMAT")
