"""Codes that loads have met and that no setting gives a meaning."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from admin_config.extensions import CodeCounter
from admin_config.models import Location, SeenCode, Source
from admin_config.snapshot import CodeKind, MapKind, Snapshot
from admin_config.validation import validate_source_name

LOCATIONS = "location"
"""Stands beside the kinds of map: an item location is settled by a location that owns it."""
TOPICS = (LOCATIONS, MapKind.STATUS, MapKind.CODE_FORMAT, MapKind.COLLECTION, MapKind.ITEM_TYPE)


class UnmappedCode(NamedTuple):
    topic: str
    kind: CodeKind
    source: str
    code: str
    fallback: str | None = None
    """What a `*` row makes of it meanwhile."""


class CountedCode(NamedTuple):
    unmapped: UnmappedCode
    works: int | None


def unmapped_codes(snapshot: Snapshot) -> Iterator[UnmappedCode]:
    for kind in (CodeKind.LOCATION, CodeKind.STATUS, CodeKind.COLLECTION, CodeKind.ITEM_TYPE):
        for source, code in sorted(snapshot.seen.get(kind, ())):
            if not code:
                continue
            if kind == CodeKind.LOCATION and not snapshot.location(source, code):
                yield UnmappedCode(LOCATIONS, kind, source, code)
            maps = [] if kind == CodeKind.LOCATION else [MapKind(kind)]
            if snapshot.source(source).profile.format.taken_from == kind.value:
                maps.append(MapKind.CODE_FORMAT)
            for each in maps:
                if snapshot.translate(each, source, code, wildcard=False) is None:
                    yield UnmappedCode(each, kind, source, code, snapshot.translate(each, source, code))


def counted_codes(snapshot: Snapshot, count: CodeCounter) -> list[CountedCode]:
    """The commonest first. A code that no work has any longer is left out."""
    counts_of = cache(count)
    codes = []
    for each in unmapped_codes(snapshot):
        counts = counts_of(each.kind)
        codes.append(CountedCode(each, None if counts is None else counts.get((each.source, each.code), 0)))
    return sorted((each for each in codes if each.works != 0), key=lambda each: -(each.works or 0))


def map_code(topic: str, source: str, code: str, value: str) -> None:
    """For an item location, the value is the code of the location that gets it."""
    if topic != LOCATIONS:
        validate_source_name(source)
        owner = Source.objects.get_or_create(name=source)[0]
        owner.maps.get_or_create(kind=topic)[0].write({code: value})
        return
    location = Location.objects.filter(code=value).first()
    if location is None:
        raise ValidationError(_("Choose a location."))
    is_shared = SeenCode.objects.filter(kind=CodeKind.LOCATION, code=code).exclude(source=source).exists()
    # A location that lists no codes owns its own, and must go on doing so.
    patterns = location.item_locations or [location.code]
    location.item_locations = list(dict.fromkeys([*patterns, f"{source}:{code}" if is_shared else code]))
    location.save()
