"""The settings that are built into a work's document, as opposed to those applied at search time."""

from collections.abc import Iterator

from msgspec import Struct

from admin_config.snapshot import MapKind, Snapshot

Heading = tuple[str, ...]
SUBDIVISION = " -- "


class PublishingSettings(Struct, frozen=True, kw_only=True):
    subject_map: dict[str, str] = {}
    """From `heading_key` to the wording that replaces it. An empty wording hides the heading."""


def publishing_settings(snapshot: Snapshot) -> PublishingSettings:
    def work_out() -> PublishingSettings:
        subjects = snapshot.maps.get(MapKind.SUBJECT, {})
        return PublishingSettings(
            subject_map={heading_key(split_heading(old)): subjects[old] for old in subjects}
        )

    return snapshot.derived("publishing", work_out)


def split_heading(text: str) -> Heading:
    return tuple(part.strip() for part in text.split("--") if part.strip())


def heading_key(parts: Heading) -> str:
    return "--".join(part.rstrip(". ").casefold() for part in parts)[:200]


def mappable_keys(heading: Heading) -> Iterator[str]:
    """What an entry of the subject map can name in a heading: any one part, or its first few."""
    for index, part in enumerate(heading):
        yield heading_key((part,))
        if index:
            yield heading_key(heading[: index + 1])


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
