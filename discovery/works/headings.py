"""Headings as patrons see them, after the librarians' subject map."""

from collections.abc import Iterable
from itertools import chain

from admin_config.snapshot import Snapshot
from indexing.documents.publishing import SUBDIVISION, Heading, mapped_heading, publishing_settings
from indexing.documents.work import Work
from indexing.text.spellings import respelled


def shown_headings(headings: Iterable[Heading], snapshot: Snapshot, source: str = "") -> list[Heading]:
    """One record's headings, each once and without those that the map drops."""
    subject_map = publishing_settings(snapshot).subject_map_of(source)
    mapped = filter(None, (mapped_heading(each, subject_map) for each in headings))
    return list(dict.fromkeys(tuple(respelled(part, snapshot.spellings) for part in each) for each in mapped))


def work_subjects(work: Work, snapshot: Snapshot) -> list[Heading]:
    """The subjects of all its editions, each after the map of its own source."""
    shown = (shown_headings(each.description.subjects, snapshot, each.source) for each in work.editions)
    return list(dict.fromkeys(chain.from_iterable(shown)))


def work_genres(work: Work, snapshot: Snapshot) -> list[str]:
    """The genres of all its editions, each after the map of its own source."""
    shown = (shown_headings(zip(each.description.genres), snapshot, each.source) for each in work.editions)
    return list(dict.fromkeys(map(SUBDIVISION.join, chain.from_iterable(shown))))
