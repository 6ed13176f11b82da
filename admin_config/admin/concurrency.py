"""Makes an admin's forms and editable lists safe to leave open while others work."""

import re
from typing import Any, TypeVar

from django import forms
from django.contrib import admin, messages
from django.db import models
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import ngettext

from admin_config.admin.merging import SHOWN, merging

M = TypeVar("M", bound=models.Model)
_ROW_FIELD = re.compile(r"form-([0-9]+)-(.+)")


class ConcurrentAdmin(admin.ModelAdmin[M]):
    """A save changes only what its user changed. The admin's templates add the hidden fields."""

    def get_form(
        self, request: HttpRequest, obj: M | None = None, change: bool = False, **kwargs: Any
    ) -> type[forms.ModelForm[M]]:
        form = super().get_form(request, obj, change=change, **kwargs)
        return merging(form) if obj else form

    def get_changelist_form(self, request: HttpRequest, **kwargs: Any) -> type[forms.ModelForm[M]]:
        return merging(super().get_changelist_form(request, **kwargs))

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if "_save" in request.POST and f"form-0-{SHOWN}" in request.POST:
            self._drop_deleted_rows(request)
        response = super().changelist_view(request, extra_context)
        listing = (getattr(response, "context_data", None) or {}).get("cl")
        if listing and listing.formset and listing.formset.is_bound:
            # Django pairs rows and forms by position, which is wrong once others have added or renamed a row.
            listing.result_list = [form.instance for form in listing.formset]
        return response

    def _drop_deleted_rows(self, request: HttpRequest) -> None:
        """Django would refuse the whole list for one row that has gone, with an error that no page shows."""
        data = QueryDict(mutable=True)
        rows: dict[str, dict[str, list[str]]] = {}
        for name, values in request.POST.lists():
            if found := _ROW_FIELD.fullmatch(name):
                rows.setdefault(found[1], {})[found[2]] = values
            else:
                data.setlist(name, values)
        present = set(map(str, self.get_queryset(request).values_list("pk", flat=True)))
        kept = [row for row in rows.values() if present.intersection(row.get(self.opts.pk.name, ()))]
        if not (gone := len(rows) - len(kept)):
            return
        for position, row in enumerate(kept):
            for name, values in row.items():
                data.setlist(f"form-{position}-{name}", values)
        data["form-TOTAL_FORMS"] = data["form-INITIAL_FORMS"] = str(len(kept))
        request.POST = data  # type: ignore[assignment]
        warning = ngettext(
            "Someone else deleted %d row of this list while your page was open. It stays deleted.",
            "Someone else deleted %d rows of this list while your page was open. They stay deleted.",
            gone,
        )
        self.message_user(request, warning % gone, messages.WARNING)
