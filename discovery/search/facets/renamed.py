"""Leads from a value in an old link to what librarians have since renamed it to."""

from collections.abc import Callable

from admin_config.database.former_labels import FormerLabels, Labelled, read_former_labels
from admin_config.snapshot import MapKind, Snapshot
from admin_config.snapshot.derived import built_once
from indexing.documents.publishing import SUBDIVISION, heading_key, mapped_heading, split_heading

Successors = Callable[[Snapshot, str], list[str]]
"""There are several where the codes behind one label were given different ones."""


def format_successors(snapshot: Snapshot, label: str) -> list[str]:
    codes = _former(snapshot).get((MapKind.FORMAT, label), ())
    return [snapshot.format(each.code, each.source).label for each in codes]


def label_successors(kind: MapKind, snapshot: Snapshot, label: str) -> list[str]:
    return [_present_label(snapshot, kind, each) for each in _former(snapshot).get((kind, label), ())]


def subject_successors(snapshot: Snapshot, heading: str) -> list[str]:
    wordings = _subject_wordings(snapshot)
    return [SUBDIVISION.join(parts)] if (parts := mapped_heading(split_heading(heading), wordings)) else []


@built_once
def _subject_wordings(snapshot: Snapshot) -> dict[str, str]:
    """From the records' own wordings, and from those that a map once gave them, to the present ones."""
    wordings = {
        label: _present_label(snapshot, MapKind.SUBJECT, codes[0])
        for (kind, label), codes in _former(snapshot).items()
        if kind == MapKind.SUBJECT
    }
    for maps in (*(source.maps for source in snapshot.sources.values()), snapshot.maps):
        wordings.update(maps.get(MapKind.SUBJECT, {}))
    return {heading_key(split_heading(old)): new for old, new in wordings.items()}


def _present_label(snapshot: Snapshot, kind: MapKind, labelled: Labelled) -> str:
    mapped = snapshot.translate(kind, labelled.source, labelled.code)
    return labelled.code if mapped is None else mapped


@built_once
def _former(snapshot: Snapshot) -> FormerLabels:
    return read_former_labels()
