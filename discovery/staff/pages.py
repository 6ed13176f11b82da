"""What the staff's screens share: their permissions, and the admin's frame."""

from typing import Any, TypeVar

from django.contrib import admin
from django.db.models import Model
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django_stubs_ext import StrOrPromise

from admin_config.admin.base import PageAdmin
from discovery.web.access import View
from discovery.web.access import guarded as guarded
from discovery.web.access import permitted as permitted

M = TypeVar("M", bound=Model)

GROUP_WORKS = "indexing.group_works"
LOAD_RECORDS = "indexing.load_records"
USE_WORKBENCH = "indexing.use_workbench"


def staff_page(request: HttpRequest, template: str, title: StrOrPromise, **context: Any) -> HttpResponse:
    """Renders a template of `templates/staff/` in the admin's frame."""
    context |= admin.site.each_context(request) | {"title": title}
    return TemplateResponse(request, f"staff/{template}.html", context)


class ReportAdmin(PageAdmin[M]):
    """Rows that staff read and never edit."""

    readers: tuple[str, ...] = ()
    """Any one of these permissions opens its pages."""
    actions = None

    def report_route(self, pattern: str, view: View, name: str, *any_of: str) -> URLPattern:
        name = f"{self.opts.app_label}_{self.opts.model_name}_{name}"
        return path(pattern, guarded(view, *(any_of or self.readers)), name=name)

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return permitted(request, *self.readers)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: M | None = None) -> bool:
        return False
