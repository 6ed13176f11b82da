"""Headings as patrons see them, after the librarians' subject map."""

from collections.abc import Iterable

from admin_config.snapshot import Snapshot
from indexing.works.publishing import Heading, mapped_heading, publishing_settings


def shown_headings(headings: Iterable[Heading], snapshot: Snapshot) -> list[Heading]:
    """Each once, and without those that the map drops."""
    subject_map = publishing_settings(snapshot).subject_map
    return list(dict.fromkeys(filter(None, (mapped_heading(each, subject_map) for each in headings))))
