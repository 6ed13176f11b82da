"""The settings that are built into a work's document, as opposed to those applied at search time."""

import re
import zlib
from collections.abc import Iterator, Mapping

from msgspec import Struct

from admin_config.snapshot import MapKind, Snapshot
from admin_config.snapshot.derived import built_once
from indexing.documents.hidden import HiddenStatuses, hidden_statuses
from indexing.documents.reserves import courses_by_key
from indexing.records.description import Course

Heading = tuple[str, ...]
SUBDIVISION = " -- "
_LONGEST_KEY = 200
_BETWEEN_PARTS = re.compile(r"--|[›»—]|\s[>–]\s")


class PublishingSettings(Struct, frozen=True, kw_only=True):
    subject_map: dict[str, str] = {}
    """From `heading_key` to the wording that replaces it. An empty wording hides the heading."""
    own_subject_maps: dict[str, dict[str, str]] = {}
    """For each source that has a subject map of its own: the catalogue's, with the source's over it."""
    reserves: dict[str, tuple[Course, ...]] = {}
    """By each of a reserve's `reserve_keys`."""
    local_facets: dict[str, tuple[str, ...]] = {}
    """The MARC fields of each, by its name."""
    encodings: dict[str, str] = {}
    """By source, where its profile names one. Local facets read the stored records."""
    authors_by_initials: bool = False
    hidden_statuses: HiddenStatuses = HiddenStatuses()
    spellings: dict[str, str] = {}
    """As in the snapshot."""

    def subject_map_of(self, source: str) -> dict[str, str]:
        return self.own_subject_maps.get(source, self.subject_map)


@built_once
def publishing_settings(snapshot: Snapshot) -> PublishingSettings:
    subjects = _keyed(snapshot.maps.get(MapKind.SUBJECT, {}))
    return PublishingSettings(
        subject_map=subjects,
        own_subject_maps={
            name: subjects | _keyed(own)
            for name, source in snapshot.sources.items()
            if (own := source.maps.get(MapKind.SUBJECT))
        },
        reserves=courses_by_key(snapshot.reserves),
        local_facets={facet.name: tuple(facet.fields) for facet in snapshot.local_facets},
        encodings={name: page for name, each in snapshot.sources.items() if (page := each.profile.encoding)},
        authors_by_initials=snapshot.authors_by_initials,
        hidden_statuses=hidden_statuses(snapshot),
        spellings=dict(snapshot.spellings),
    )


def _keyed(subject_map: Mapping[str, str]) -> dict[str, str]:
    return {heading_key(split_heading(old)): new for old, new in subject_map.items()}


def split_heading(text: str) -> Heading:
    """The parts of a heading that a librarian typed, or copied from a work's page."""
    return tuple(filter(None, map(str.strip, _BETWEEN_PARTS.split(text.replace("\xa0", " ")))))


def heading_key(parts: Heading) -> str:
    """What the subject map knows a heading by, whatever its case and final full stop."""
    return "--".join(map(_part_key, parts))[:_LONGEST_KEY]


def _part_key(part: str) -> str:
    return part.rstrip(". ").casefold()


def key_digest(key: str) -> str:
    """Stands for a key in the index. Two keys that share a digest cost only a needless republishing."""
    return f"{zlib.crc32(key.encode()):x}"


def mappable_keys(heading: Heading) -> Iterator[str]:
    """What an entry of the subject map can name in a heading: any one part, or its first few."""
    start = ""
    for index, key in enumerate(map(_part_key, heading)):
        yield key[:_LONGEST_KEY]
        start = f"{start}--{key}" if index else key
        if index:
            yield start[:_LONGEST_KEY]


def mapped_heading(heading: Heading, subject_map: dict[str, str]) -> Heading:
    """Applies the subject map: first to the longest start that it names, then to each later part."""
    if not subject_map:
        return heading
    start, rest = heading[:1], heading[1:]
    for length in range(len(heading), 0, -1):
        if (wording := subject_map.get(heading_key(heading[:length]))) is not None:
            start, rest = split_heading(wording), heading[length:]
            break
    if not start:
        return ()
    for part in rest:
        wording = subject_map.get(heading_key((part,)))
        start += (part,) if wording is None else split_heading(wording)
    return start
