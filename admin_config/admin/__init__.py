"""The admin's pages, one module a topic."""

from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from admin_config.admin import (
    accounts,
    catalogue,
    deleted_sources,
    formats,
    history,
    maps,
    protection,
    reserves,
    rules,
    scopes,
    searching,
    settings_file,
    sources,
    tokens,
    unmapped,
)

__all__ = [
    "accounts",
    "catalogue",
    "deleted_sources",
    "formats",
    "history",
    "maps",
    "protection",
    "reserves",
    "rules",
    "scopes",
    "searching",
    "settings_file",
    "sources",
    "tokens",
    "unmapped",
]

admin.site.site_header = "Pressmark"
admin.site.site_title = "Pressmark"
admin.site.index_title = _("Look after your catalogue")
