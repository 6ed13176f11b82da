"""Makes an admin's forms and editable lists safe to leave open while others work."""

import hashlib
import re
from collections.abc import Iterable
from typing import Any, TypeVar

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.utils import unquote
from django.db import models, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext, ngettext

from admin_config.admin.fields import CHOICE_IS_GONE
from admin_config.admin.merging import SHOWN, merging
from admin_config.admin.resubmission import PAGE_KEY, forget_submission, is_first_submission, page_key_input

M = TypeVar("M", bound=models.Model)
LISTED = "_listed"
_ROW_FIELD = re.compile(r"form-([0-9]+)-(.+)")


class ConcurrentAdmin(admin.ModelAdmin[M]):
    """A save changes only what its user changed and saw, and only once. The templates add hidden fields."""

    def get_form(
        self, request: HttpRequest, obj: M | None = None, change: bool = False, **kwargs: Any
    ) -> type[forms.ModelForm[M]]:
        form = super().get_form(request, obj, change=change, **kwargs)
        return merging(form) if obj else form

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> forms.Field | None:
        if db_field.is_relation:
            kwargs.setdefault("error_messages", CHOICE_IS_GONE)
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def get_changelist_form(self, request: HttpRequest, **kwargs: Any) -> type[forms.ModelForm[M]]:
        return merging(super().get_changelist_form(request, **kwargs))

    def add_view(
        self, request: HttpRequest, form_url: str = "", extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        context = {"page_key": page_key_input()} | (extra_context or {})
        return super().add_view(request, form_url, context)

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        if object_id and self._is_gone(request, object_id):
            return self._say_gone(request, gettext("That %s has been deleted, so nothing was changed."))
        if PAGE_KEY not in request.POST:
            return super().changeform_view(request, object_id, *args, **kwargs)
        with transaction.atomic():
            if not is_first_submission(request):
                self.message_user(request, gettext("That was saved already, and has not been added again."))
                return self._to_list()
            response = super().changeform_view(request, object_id, *args, **kwargs)
            if "adminform" in _context(response):
                forget_submission(request)
        return response

    def render_change_form(
        self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any
    ) -> HttpResponse:
        """Puts conflicts at the top too: in a long form, saving again would settle one unseen."""
        context["conflicts"] = conflicts = _conflicts(context["adminform"].form)
        if len(conflicts) == sum(map(len, context["errors"])):
            # There is nothing to correct, so Django must not ask for that.
            context["errors"] = []
        return super().render_change_form(request, context, *args, **kwargs)

    def delete_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        if self._is_gone(request, object_id):
            return self._say_gone(request, gettext("That %s has been deleted already."))
        return super().delete_view(request, object_id, *args, **kwargs)

    def _is_gone(self, request: HttpRequest, object_id: str) -> bool:
        """Django would name the row by its database key, and leave for the admin's first page."""
        return self.has_view_permission(request) and self.get_object(request, unquote(object_id)) is None

    def _say_gone(self, request: HttpRequest, sentence: str) -> HttpResponse:
        self.message_user(request, sentence % self.opts.verbose_name, messages.WARNING)
        return self._to_list()

    def _to_list(self) -> HttpResponse:
        return redirect(f"admin:{self.opts.app_label}_{self.opts.model_name}_changelist")

    def response_action(self, request: HttpRequest, queryset: models.QuerySet[M]) -> HttpResponse | None:
        """Refuses "Select all" if the list no longer has the rows that its user was told of."""
        if request.POST.get("select_across") == "1" and request.POST.get(LISTED) not in (
            None,
            _digest(queryset),
        ):
            warning = gettext(
                "Someone else changed this list while your page was open, so nothing was done. It has %d "
                "rows now. Check them, and select them again."
            )
            self.message_user(request, warning % queryset.count(), messages.WARNING)
            return HttpResponseRedirect(request.get_full_path())
        return super().response_action(request, queryset)

    def changed_since_listed(self, request: HttpRequest, rows: Iterable[M]) -> list[M]:
        """For an action that overwrites an editable list's columns: the rows that its user saw otherwise."""
        prefixes = {
            request.POST[name]: f"form-{found[1]}"
            for name in request.POST
            if (found := _ROW_FIELD.fullmatch(name)) and found[2] == self.opts.pk.name
        }
        form: Any = self.get_changelist_formset(request).form
        listed = (row for row in rows if str(row.pk) in prefixes)
        return [
            row
            for row in listed
            if form(request.POST, instance=row, prefix=prefixes[str(row.pk)]).is_outdated()
        ]

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if "_save" in request.POST and f"form-0-{SHOWN}" in request.POST:
            self._drop_deleted_rows(request)
        response = super().changelist_view(request, extra_context)
        listing = _context(response).get("cl")
        if listing and listing.multi_page and self.get_actions(request):
            _context(response)["listed_rows"] = forms.HiddenInput().render(LISTED, _digest(listing.queryset))
        if listing and listing.formset and listing.formset.is_bound:
            # Django pairs rows and forms by position, which is wrong once others have added or renamed a row.
            listing.result_list = [form.instance for form in listing.formset]
            # In a long list a conflict may be far down, and saving again would settle it unseen.
            for form in listing.formset:
                for _field, message in _conflicts(form):
                    self.message_user(request, f"{form.instance}: {message}", messages.ERROR)
        return response

    def _drop_deleted_rows(self, request: HttpRequest) -> None:
        """Takes deleted rows out of a posted list. Django would refuse it all, and show no reason."""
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


def _conflicts(form: forms.BaseForm) -> list[tuple[forms.BoundField, str]]:
    return [
        (form[name], str(error.message))
        for name, errors in form.errors.as_data().items()
        for error in errors
        if error.code == "conflict"
    ]


def _context(response: HttpResponse) -> dict[str, Any]:
    return getattr(response, "context_data", None) or {}


def _digest(rows: models.QuerySet[Any]) -> str:
    return hashlib.sha256(repr(sorted(rows.values_list("pk", flat=True))).encode()).hexdigest()
