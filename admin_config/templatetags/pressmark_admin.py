"""What the admin's first page and side menu need."""

from typing import Any

from django import template
from django.contrib import admin
from django.http import HttpRequest
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from admin_config import extensions
from admin_config.models import SettingsChange

register = template.Library()


@register.filter
def as_menu(apps: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Orders the menu. An admin class can give a `menu_heading`, a `menu_position` and a `summary`."""
    headed: dict[str, list[dict[str, Any]]] = {}
    others: dict[str, list[dict[str, Any]]] = {}
    for app in sorted(apps, key=lambda app: {"admin_config": 0, "auth": 2}.get(app["app_label"], 1)):
        name = _("Staff accounts") if app["app_label"] == "auth" else app["name"]
        for page in app["models"]:
            options = admin.site.get_model_admin(page["model"])
            heading = str(getattr(options, "menu_heading", ""))
            more = {"summary": getattr(options, "summary", ""), "at": getattr(options, "menu_position", 100)}
            (headed if heading else others).setdefault(heading or name, []).append(page | more)
    return [
        {"name": name, "models": sorted(pages, key=lambda page: page["at"])}
        for name, pages in (headed | others).items()
    ]


@register.simple_tag
def index_sections(request: HttpRequest) -> list[SafeString]:
    return [html for section in extensions.index_sections if (html := section(request))]


@register.simple_tag
def recent_changes(request: HttpRequest) -> list[SettingsChange]:
    history = admin.site.get_model_admin(SettingsChange)
    return list(history.get_queryset(request)[:6]) if history.has_view_permission(request) else []
