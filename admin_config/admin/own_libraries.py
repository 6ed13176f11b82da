"""Shows an account that is limited to its own libraries only their rows, and offers it only their choices."""

from typing import Any, TypeVar

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.db.models import Q
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from admin_config.models import Scope
from admin_config.permissions import is_limited, own_libraries

M = TypeVar("M", bound=models.Model)


def own_rows(request: HttpRequest, rows: models.QuerySet[M]) -> models.QuerySet[M]:
    if (own := own_libraries(request.user)) is None:
        return rows
    if rows.model is Scope:
        return rows.filter(Q(as_library__in=own) | Q(as_location__library__in=own))
    owner = getattr(rows.model, "OWNER", None)
    return rows.alias(owner=owner).filter(owner__in=own) if owner else rows.none()


class OwnLibrariesAdmin(admin.ModelAdmin[M]):
    """`recorded_change` is what refuses a change. This keeps a librarian from running into that."""

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[M]:
        return own_rows(request, super().get_queryset(request))

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> M | None:
        """Another library's row is refused, so that nobody is told that it was deleted."""
        found = super().get_object(request, object_id, from_field)
        if (
            is_limited(request.user)
            and not found
            and object_id.isdecimal()
            and self.model._default_manager.filter(pk=object_id).exists()
        ):
            raise PermissionDenied
        return found

    def get_list_filter(self, request: HttpRequest) -> Any:
        return () if is_limited(request.user) else super().get_list_filter(request)

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        is_owner = db_field.name in ("library", "scope")
        if is_owner and db_field.null:
            kwargs["empty_label"] = _("Whole catalogue")
        if is_limited(request.user):
            kwargs["queryset"] = rows = own_rows(request, db_field.related_model._default_manager.all())
            if is_owner:
                kwargs |= {"required": True, "empty_label": None, "initial": rows.first()}
        return super().formfield_for_foreignkey(db_field, request, **kwargs)
