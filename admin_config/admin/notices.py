"""Tells a librarian what a save will not do, with a link to where it can be done."""

from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from admin_config.database.current import current_snapshot
from admin_config.database.no_effect import Notice, find_notices
from admin_config.models import TranslationMap
from admin_config.snapshot import Snapshot


def warn_of_no_effect(request: HttpRequest, before: Snapshot) -> None:
    """Call it after a save, with the settings as they were."""
    if (after := current_snapshot()).version != before.version:
        for notice in find_notices(before, after):
            messages.warning(request, as_html(notice))


def as_html(notice: Notice) -> SafeString:
    if not notice.own_map:
        return escape(notice.text)
    source, kind = notice.own_map
    own = TranslationMap.objects.get(source__name=source, kind=kind)
    address = reverse("admin:admin_config_translationmap_change", args=[own.pk])
    return format_html('{} <a href="{}">{}</a>', notice.text, address, _("Open the source’s map"))
