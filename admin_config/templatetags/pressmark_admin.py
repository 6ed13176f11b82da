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
    """Orders the menu, settings first. An admin class can give a `menu_position` and a `summary`."""
    menu = []
    for app in sorted(apps, key=lambda app: {"admin_config": 0, "auth": 2}.get(app["app_label"], 1)):
        pages = [(page, admin.site.get_model_admin(page["model"])) for page in app["models"]]
        pages.sort(key=lambda pair: getattr(pair[1], "menu_position", 100))
        models = [page | {"summary": getattr(options, "summary", "")} for page, options in pages]
        name = _("Staff accounts") if app["app_label"] == "auth" else app["name"]
        menu.append(app | {"name": name, "models": models})
    return menu


@register.simple_tag
def index_sections(request: HttpRequest) -> list[SafeString]:
    return [html for section in extensions.index_sections if (html := section(request))]


@register.simple_tag
def recent_changes(request: HttpRequest) -> list[SettingsChange]:
    if not admin.site.get_model_admin(SettingsChange).has_view_permission(request):
        return []
    return list(SettingsChange.objects.defer("differences")[:6])
