"""The settings that are built into a work's document, as opposed to those applied at search time."""

import re
import zlib
from collections.abc import Iterator

from msgspec import Struct

from admin_config.snapshot import MapKind, Snapshot
from indexing.description import Course
from indexing.schemas.identifiers import normalise_isbn

Heading = tuple[str, ...]
SUBDIVISION = " -- "
_LONGEST_KEY = 200
_ISBN = re.compile(r"(?:97[89][- ]?)?(?:[0-9][- ]?){9}[0-9Xx]")


class PublishingSettings(Struct, frozen=True, kw_only=True):
    subject_map: dict[str, str] = {}
    """From `heading_key` to the wording that replaces it. An empty wording hides the heading."""
    reserves: dict[str, tuple[Course, ...]] = {}
    """By a record's id, by its number alone, or by an ISBN."""
    local_facets: dict[str, tuple[str, ...]] = {}
    """The MARC fields of each, by its name."""
    encodings: dict[str, str] = {}
    """By source, where its profile names one. Local facets read the stored records."""
    authors_by_initials: bool = False


def publishing_settings(snapshot: Snapshot) -> PublishingSettings:
    def work_out() -> PublishingSettings:
        subjects = snapshot.maps.get(MapKind.SUBJECT, {})
        return PublishingSettings(
            subject_map={heading_key(split_heading(old)): subjects[old] for old in subjects},
            reserves=_courses_by_record(snapshot),
            local_facets={facet.name: tuple(facet.fields) for facet in snapshot.local_facets},
            encodings={
                name: page for name, each in snapshot.sources.items() if (page := each.profile.encoding)
            },
            authors_by_initials=snapshot.authors_by_initials,
        )

    return snapshot.derived("publishing", work_out)


def _courses_by_record(snapshot: Snapshot) -> dict[str, tuple[Course, ...]]:
    courses: dict[str, tuple[Course, ...]] = {}
    for reserve in snapshot.reserves:
        course = Course(reserve.course_id, reserve.course_name, reserve.department, reserve.instructor)
        record = reserve.record.strip()
        # Ten digits may be a record's number as well as an ISBN.
        for key in {record, normalise_isbn(record) if _ISBN.fullmatch(record) else record}:
            courses[key] = (*courses.get(key, ()), course)
    return courses


def split_heading(text: str) -> Heading:
    return tuple(part.strip() for part in text.split("--") if part.strip())


def heading_key(parts: Heading) -> str:
    return "--".join(map(_part_key, parts))[:_LONGEST_KEY]


def _part_key(part: str) -> str:
    return part.rstrip(". ").casefold()


def key_digest(key: str) -> str:
    """Short, to keep the index small. Two keys that share one cost only a needless republishing."""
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
    """The longest start that the map names is replaced, and then each later part that it names."""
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
