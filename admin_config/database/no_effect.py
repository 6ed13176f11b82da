"""Finds what a change of settings saved to no effect, so that the librarian can be told."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from admin_config.database.unmapped import codes_in_use
from admin_config.models import FacetSetting
from admin_config.models.maps import KIND_NAMES
from admin_config.models.searching import facet_labels
from admin_config.snapshot import CodeKind, MapKind, Snapshot

_MOST_NAMED = 8
_WITHOUT_WILDCARD = (MapKind.SUBJECT, MapKind.ROLE, MapKind.AUDIENCE, MapKind.FICTION)


class Notice(NamedTuple):
    text: str
    own_map: tuple[str, MapKind] | None = None
    """The source and kind of the map in which the librarian can have their way."""


def find_notices(before: Snapshot, after: Snapshot) -> Iterator[Notice]:
    """About the settings that differ between the two, and no others."""
    for kind in MapKind:
        for source in ("", *after.sources):
            old, new = _entries(before, kind, source), _entries(after, kind, source)
            if changed := {code: value for code, value in new.items() if old.get(code) != value}:
                if not source:
                    yield from overridden(after, kind, changed)
                yield from map(Notice, _never_looked_up(after, kind, source, changed))
    yield from map(Notice, _overridden_facets(before, after))
    yield from map(Notice, _joined_location_codes(before, after))


def overridden(snapshot: Snapshot, kind: MapKind, entries: Mapping[str, str]) -> Iterator[Notice]:
    """For each source whose own map, which is tried first, says otherwise than these catalogue entries."""
    for name, source in snapshot.sources.items():
        own = source.maps.get(kind, {})
        if codes := [code for code, value in entries.items() if own.get(code, value) != value]:
            text = _(
                "%(map)s: the catalogue’s entry for %(codes)s has no effect in the source “%(source)s”, "
                "whose own map comes first. Change or remove the entry there."
            )
            names = {"map": KIND_NAMES[kind], "codes": _listed(codes), "source": source.label or name}
            yield Notice(text % names, (name, kind))


def _entries(snapshot: Snapshot, kind: MapKind, source: str) -> Mapping[str, str]:
    if source:
        return snapshot.source(source).maps.get(kind, {})
    if kind == MapKind.FORMAT:
        return {code: each.label for code, each in snapshot.formats.items()}
    return snapshot.maps.get(kind, {})


def _never_looked_up(snapshot: Snapshot, kind: MapKind, source: str, codes: Iterable[str]) -> Iterator[str]:
    name, in_use = KIND_NAMES[kind], codes_in_use(snapshot, kind, source)
    if patterns := [code for code in codes if "*" in code and code not in in_use and _is_pattern(kind, code)]:
        text = _("%(map)s: %(codes)s is matched letter for letter, since * is no wildcard there.")
        yield text % {"map": name, "codes": _listed(patterns)}
    by_case = {code.casefold(): code for code in in_use}
    if miscased := [code for code in codes if code not in in_use and code.casefold() in by_case]:
        text = _("%(map)s: no record has %(codes)s, but some have %(others)s. Capitals count.")
        others = [by_case[code.casefold()] for code in miscased]
        yield text % {"map": name, "codes": _listed(miscased), "others": _listed(others)}


def _is_pattern(kind: MapKind, code: str) -> bool:
    """A * by itself stands for any other code, in most maps."""
    return code != "*" or kind in _WITHOUT_WILDCARD


def _joined_location_codes(before: Snapshot, after: Snapshot) -> Iterator[str]:
    """A code can have a space in it, so several that were typed with spaces between are saved as one."""
    former = {code for each in before.locations.values() for code in each.item_locations}
    in_use = {code.casefold() for _source, code in after.seen.get(CodeKind.LOCATION, ())}
    for location in after.locations.values():
        for code in location.item_locations:
            folded = code.casefold()
            if code not in former and folded not in in_use and in_use.intersection(folded.split()):
                text = _(
                    "%(location)s: “%(code)s” was saved as one code, which no copy has. If it is several, "
                    "put commas between them."
                )
                yield text % {"location": location.name, "code": code}


def _overridden_facets(before: Snapshot, after: Snapshot) -> Iterator[str]:
    former = {each.facet: each for each in before.facets if not each.library}
    for general in (each for each in after.facets if not each.library):
        changed = {
            key: value
            for key in FacetSetting.CHOICES
            if (value := getattr(general, key))
            not in (None, "", getattr(former.get(general.facet), key, None))
        }
        libraries = [
            after.libraries[own.library].name
            for own in after.facets
            if own.library
            and own.facet == general.facet
            and any(getattr(own, key) not in (None, "", value) for key, value in changed.items())
        ]
        if libraries:
            text = _("%(libraries)s has its own setting for the facet “%(facet)s”, which comes first there.")
            yield text % {
                "libraries": _listed(libraries),
                "facet": facet_labels().get(general.facet, general.facet),
            }


def _listed(names: list[str]) -> str:
    return ", ".join([f"“{name}”" for name in names[:_MOST_NAMED]] + ["…"] * (len(names) > _MOST_NAMED))
