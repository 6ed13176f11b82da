"""The list of deleted sources, from which one is restored."""

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from admin_config.admin.base import PageAdmin
from admin_config.document import SettingsError
from admin_config.history.deleted_sources import restore_source
from admin_config.models import DeletedSource, Source


@admin.register(DeletedSource)
class DeletedSourceAdmin(PageAdmin[DeletedSource]):
    summary = _("A deleted source is kept for 30 days, and can be restored with all its records.")
    menu_position = 96

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("", self.listing, "changelist"),
            self.route("<int:pk>/restore/", self.confirmed(self.restore), "restore"),
        ]

    def get_model_perms(self, request: HttpRequest) -> dict[str, bool]:
        return {"view": self.has_view_permission(request)}

    def has_view_permission(self, request: HttpRequest, obj: DeletedSource | None = None) -> bool:
        return self.admin_site.get_model_admin(Source).has_view_permission(request)

    def has_change_permission(self, request: HttpRequest, obj: DeletedSource | None = None) -> bool:
        needed = ("add_source", "change_source", "add_pushtoken")
        return request.user.has_perms([f"admin_config.{each}" for each in needed])

    def listing(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        return self.page(
            request,
            "deleted_sources",
            gettext("Deleted sources"),
            summary=self.summary,
            sources=DeletedSource.restorable(),
            names_in_use=set(Source.objects.values_list("name", flat=True)),
            may_restore=self.has_change_permission(request),
        )

    def restore(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not self.has_change_permission(request):
            raise PermissionDenied
        if request.method == "POST":
            try:
                self.message_user(request, restore_source(pk, request.user.get_username()))
            except SettingsError as error:
                self.message_user(request, gettext("%s Nothing was changed.") % error, messages.ERROR)
        return redirect("admin:admin_config_deletedsource_changelist")
