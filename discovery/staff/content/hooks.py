"""Attaches the pages for a library's content to the admin."""

from typing import Any

from django.contrib import admin

from admin_config import extensions
from admin_config.models import Link, Notice, OpeningHours, Portal, Promotion, Shelf, UploadedCover
from discovery.staff.content import admin as pages
from discovery.staff.content.previews import preview
from discovery.staff.content.shelf_admin import ShelfAdmin
from discovery.works.references import works_of

_PAGES: dict[Any, Any] = {
    Link: pages.LinkAdmin,
    Notice: pages.NoticeAdmin,
    OpeningHours: pages.OpeningHoursAdmin,
    Portal: pages.PortalAdmin,
    Promotion: pages.PromotionAdmin,
    Shelf: ShelfAdmin,
    UploadedCover: pages.UploadedCoverAdmin,
}


def attach_content_pages() -> None:
    for model, page in _PAGES.items():
        admin.site.register(model, page)
        extensions.previewers[model] = preview
    extensions.search_checkers.append(pages.search_problem)
    extensions.record_namers.append(_titles)


def _titles(record_ids: list[str]) -> dict[str, str]:
    return {record: title for record, (_work, title) in works_of(record_ids).items()}
