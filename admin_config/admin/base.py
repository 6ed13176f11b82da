"""What the pages of settings share: the history, the preview, and the confirmation of what destroys."""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any, TypeVar

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db import models, transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from admin_config import extensions
from admin_config.admin.concurrency import ConcurrentAdmin
from admin_config.admin.confirmation import (
    CONFIRMED,
    attempt,
    confirmation_context,
    forget_what_was_said,
    run_if_confirmed,
)
from admin_config.admin.notices import warn_of_no_effect
from admin_config.admin.own_libraries import OwnLibrariesAdmin
from admin_config.database.current import build_snapshot, current_snapshot
from admin_config.history import recorded_change
from admin_config.history.effects import Effect
from admin_config.history.limits import OutsideOwnLibraries
from admin_config.models import Setting

M = TypeVar("M", bound=models.Model)
S = TypeVar("S", bound=Setting)


class PageAdmin(ConcurrentAdmin[M]):
    summary: StrOrPromise = ""
    """Introduces the page, there and on the admin's first page."""
    menu_position = 100
    menu_heading: StrOrPromise = ""
    """Lists the page under this, in place of its app's name."""
    show_facets = admin.ShowFacets.NEVER
    change_list_template = "admin/admin_config/list.html"

    def route(self, pattern: str, view: Callable[..., Any], name: str) -> URLPattern:
        """The URL of a view for signed-in staff. The view checks their permissions itself."""
        return path(
            pattern, self.admin_site.admin_view(view), name=f"admin_config_{self.opts.model_name}_{name}"
        )

    def page(
        self, request: HttpRequest, template: str, title: StrOrPromise, **context: Any
    ) -> TemplateResponse:
        request.current_app = self.admin_site.name
        context |= self.admin_site.each_context(request) | {"opts": self.opts, "title": title}
        return TemplateResponse(request, f"admin/admin_config/{template}.html", context)

    def confirmed(self, view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
        """Wraps a view that records its changes in the history, so that their effect is shown first."""

        @wraps(view)
        def confirming(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
            if request.method != "POST":
                return view(request, *args, **kwargs)
            outcome = run_if_confirmed(request, partial(view, request, *args, **kwargs))
            return (
                self.confirmation(request, outcome, request.POST) if isinstance(outcome, Effect) else outcome
            )

        return confirming

    def confirmation(self, request: HttpRequest, effect: Effect, fields: QueryDict) -> HttpResponse:
        return self.page(
            request, "confirm", _("Are you sure?"), **confirmation_context(request, effect, fields)
        )

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        title = {"title": capfirst(self.opts.verbose_name_plural)}
        return super().changelist_view(request, title | (extra_context or {}))


class SettingAdmin(OwnLibrariesAdmin[S], PageAdmin[S]):
    change_form_template = "admin/admin_config/form.html"
    delete_confirmation_template = "admin/admin_config/cannot_delete.html"
    delete_selected_confirmation_template = delete_confirmation_template
    formfield_overrides = {models.ManyToManyField: {"widget": forms.CheckboxSelectMultiple}}

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if "delete_selected" in request.POST.getlist("action") and "post" not in request.POST:
            # Django's own question is skipped, in favour of the page that shows the effect.
            fields = request.POST.copy()
            fields.update({"post": "yes", CONFIRMED: ""})
            request.POST = fields  # type: ignore[assignment]
        return self.confirmed(_recorded(super().changelist_view))(request, extra_context)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return self.confirmed(_recorded(super().delete_view))(request, *args, **kwargs)

    def render_delete_form(self, request: HttpRequest, context: dict[str, Any]) -> HttpResponse:
        if context["protected"] or context["perms_lacking"]:
            return super().render_delete_form(request, context | {"title": _("This cannot be deleted")})

        def delete() -> HttpResponse:
            with recorded_change(""):
                self.delete_model(request, context["object"])
            return HttpResponse()

        effect = attempt(request, delete, keep=lambda _differences, _matters: False).effect()
        return self.confirmation(request, effect, QueryDict("post=yes"))

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        response = self.confirmed(_recorded(super().changeform_view))(request, *args, **kwargs)
        # A preview can take a while, so it runs once the database is free for other writers.
        context = getattr(response, "context_data", None) or {}
        if "adminform" in context and (previewer := extensions.previewers.get(self.model)):
            context["can_preview"] = context["add"] or context["has_change_permission"]
            form = context["adminform"].form
            if "_preview" in request.POST and not form.errors:
                with transaction.atomic():
                    row, proposed = form.save(), build_snapshot()
                    transaction.set_rollback(True)
                context["preview"] = previewer(request, row, current_snapshot(), proposed)
        return response

    def get_form(
        self, request: HttpRequest, obj: S | None = None, change: bool = False, **kwargs: Any
    ) -> type[forms.ModelForm[S]]:
        form = super().get_form(request, obj, change, **kwargs)
        if "_preview" in request.POST:
            # The admin shows a form that is not valid again, as typed, and saves nothing.
            return type(form.__name__, (form,), {"is_valid": lambda _form: False})
        return form

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        deleted, counts, permissions, protected = super().get_deleted_objects(objs, request)
        dependants = [capfirst(each) for row in objs for each in row.needed_by()]
        return deleted, counts, permissions, list(dict.fromkeys(dependants)) or protected


class SingleSettingAdmin(SettingAdmin[S]):
    """The page of a model with one row, whose form takes the place of its list."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: S | None = None) -> bool:
        return False

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        return redirect(f"admin:admin_config_{self.opts.model_name}_change", 1)


def _recorded(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Wraps one of Django's views, so that what a submitted form changes is entered in the history."""

    def recording(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if request.method != "POST":
            return view(request, *args, **kwargs)
        try:
            with recorded_change(request.user.get_username()):
                before = current_snapshot()
                response = view(request, *args, **kwargs)
                warn_of_no_effect(request, before)
        except OutsideOwnLibraries as refusal:
            forget_what_was_said(request)
            messages.error(request, _("%s Nothing was changed.") % refusal)
            return redirect(request.get_full_path())
        return response

    return recording
