"""The libraries' content as it stands, kept apart from the snapshot so that editing it outdates no search."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from admin_config.models import Link, Notice, OpeningHours, Promotion, SettingsVersion, Shelf, UploadedCover
from admin_config.snapshot.derived import HasDerivedValues


@dataclass(frozen=True, kw_only=True, eq=False)
class AllContent(HasDerivedValues):
    """Every thread shares these rows, so they must only be read."""

    version: str = ""
    links: tuple[Link, ...] = ()
    notices: tuple[Notice, ...] = ()
    shelves: tuple[Shelf, ...] = ()
    promotions: tuple[Promotion, ...] = ()
    covers: tuple[UploadedCover, ...] = ()
    """Without their pictures."""
    hours: Mapping[str, OpeningHours] = field(default_factory=dict)
    """By the location's code."""


_latest = AllContent(version="none")


def current_content() -> AllContent:
    """While nothing changes, this costs one small query."""
    global _latest
    # The version is read first, so a change made meanwhile has the next request read again.
    if (content := _latest).version != (version := SettingsVersion.with_content()):
        content = _latest = _read(version)
    return content


def _read(version: str) -> AllContent:
    return AllContent(
        version=version,
        links=tuple(Link.objects.prefetch_related("library")),
        notices=tuple(Notice.objects.prefetch_related("library")),
        shelves=tuple(Shelf.objects.prefetch_related("library", "portal")),
        promotions=tuple(Promotion.objects.prefetch_related("library")),
        covers=tuple(UploadedCover.objects.defer("picture").prefetch_related("library")),
        hours={each.location.code: each for each in OpeningHours.objects.select_related("location")},
    )
