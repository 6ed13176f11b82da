"""Codes that loads have met and that no setting gives a meaning."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from admin_config.database.current import current_snapshot
from admin_config.extensions import CodeCounter
from admin_config.models import Location, SeenCode, Source
from admin_config.snapshot import CodeKind, MapKind, Snapshot
from admin_config.validators.values import validate_source_name

LOCATIONS = "location"
"""Stands beside the kinds of map: an item location is settled by a location that owns it."""
TOPICS = (LOCATIONS, MapKind.STATUS, MapKind.CODE_FORMAT, MapKind.COLLECTION, MapKind.ITEM_TYPE)
_LOOKS_UP = {MapKind.STATUS_LABEL: CodeKind.STATUS, MapKind.ECONTENT_FORMAT: CodeKind.ITEM_TYPE}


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
    """The unmapped codes that works still have, with their counts, the commonest first."""
    counts_of = cache(count)
    codes = []
    for each in unmapped_codes(snapshot):
        counts = counts_of(each.kind)
        codes.append(CountedCode(each, None if counts is None else counts.get((each.source, each.code), 0)))
    return sorted((each for each in codes if each.works != 0), key=lambda each: -(each.works or 0))


def codes_in_use(snapshot: Snapshot, kind: MapKind, source: str = "") -> set[str]:
    """The codes that loads have met and that a map of this kind looks up, in one source or in all.

    Loads keep no list of headings, roles, shelving locations or material types: see `extensions.CodeLister`.
    """

    def looked_up_in(name: str) -> str:
        if kind == MapKind.CODE_FORMAT:
            return snapshot.source(name).profile.format.taken_from
        return _LOOKS_UP.get(kind, kind)

    return {
        code
        for code_kind, seen in snapshot.seen.items()
        for name, code in seen
        if code and source in ("", name) and looked_up_in(name) == code_kind
    }


def present_value(snapshot: Snapshot, topic: str, source: str, code: str) -> str | None:
    """What the code is mapped to, spelled as `map_code` takes it. None while it is unmapped."""
    if topic != LOCATIONS:
        return snapshot.translate(MapKind(topic), source, code, wildcard=False)
    owner = snapshot.location(source, code)
    return owner.code if owner else None


def map_code(topic: str, source: str, code: str, value: str) -> None:
    """Gives a code its meaning. For an item location, the value is the code of a location."""
    if topic != LOCATIONS:
        validate_source_name(source)
        owner = Source.objects.get_or_create(name=source)[0]
        owner.maps.get_or_create(kind=topic)[0].write({code: value})
        return
    location = Location.objects.filter(code=value).first()
    if location is None:
        raise ValidationError(_("Choose a location."))
    is_shared = SeenCode.objects.filter(kind=CodeKind.LOCATION, code=code).exclude(source=source).exists()
    if present_value(current_snapshot(), topic, source, code) == value:
        return
    qualified = f"{source}:{code}"
    _release([qualified] if is_shared else [qualified, code], location)
    # Named with its source, a code wins over any other pattern that matches it.
    pattern = qualified if is_shared or current_snapshot().location(source, code) else code
    # A location that lists no codes owns its own, and must go on doing so.
    location.item_locations = list(dict.fromkeys([*(location.item_locations or [location.code]), pattern]))
    location.save()


def _release(patterns: list[str], new_owner: Location) -> None:
    for other in Location.objects.exclude(pk=new_owner.pk):
        if (kept := [each for each in other.item_locations if each not in patterns]) != other.item_locations:
            other.item_locations = kept
            other.save()
