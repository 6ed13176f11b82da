"""A scope: the whole catalogue, a library or a location, as the item location codes that it holds.

A portal is one of those with a fixed search, which `search.facets.filters` applies.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from admin_config.models import Portal
from admin_config.snapshot import LibrarySettings, LocationSettings, Snapshot, SourceCode
from admin_config.snapshot.derived import HasDerivedValues, built_once
from discovery.holdings.statuses import HIDDEN
from discovery.vocabulary import worded
from indexing.solr import fields
from indexing.solr.syntax import all_of, cached, has_code


@dataclass(frozen=True, eq=False)
class Scope(HasDerivedValues):
    snapshot: Snapshot
    place: LibrarySettings | LocationSettings | None = None
    """None for the whole catalogue."""
    portal: Portal | None = None

    @property
    def code(self) -> str:
        named = self.portal or self.place
        return named.code if named else ""

    @property
    def name(self) -> str:
        return worded(self.portal, "name") if self.portal else self.place_name

    @property
    def place_name(self) -> str:
        return (self.place or self.snapshot).name

    @property
    def library(self) -> LibrarySettings | None:
        if isinstance(self.place, LocationSettings):
            return self.snapshot.libraries[self.place.library]
        return self.place

    def look(self, part: Literal["colour", "logo"]) -> str:
        """The portal's own, or else the library's."""
        return str(getattr(self.portal, part, "") or getattr(self.library, part, ""))

    @property
    def on_order_in_date_added(self) -> bool:
        return (self.place or self.snapshot).on_order_in_date_added

    @cached_property
    def _own(self) -> frozenset[str]:
        return frozenset([self.place.code] if self.place else [])

    @cached_property
    def _held(self) -> frozenset[str]:
        return self._own.union(self.place.includes if self.place else ())

    @property
    def _dated(self) -> frozenset[str]:
        return self._held if not self.place or self.place.count_included_in_date_added else self._own

    def holds(self, source: str, location_code: str) -> bool:
        return not self.place or self._is_at(source, location_code, self._held)

    def holds_any(self, owned_codes: Iterable[SourceCode]) -> bool:
        """A quick `holds` for many item location codes, each of which some location owns."""
        return not self.place or not self._held_codes.isdisjoint(owned_codes)

    @cached_property
    def _held_codes(self) -> frozenset[SourceCode]:
        return frozenset(self._codes_at(self._held))

    def owns(self, source: str, location_code: str) -> bool:
        """The copy is at the patron's own library or location, and not only included."""
        return bool(location_code) and self._is_at(source, location_code, self._own)

    def dates(self, source: str, location_code: str) -> bool:
        """The copy counts for Added in the Last and Newest First."""
        return not self.place or self._is_at(source, location_code, self._dated)

    def _is_at(self, source: str, location_code: str, places: frozenset[str]) -> bool:
        if location_code:
            owner = self.snapshot.location(source, location_code)
            return bool(owner and (owner.code in places or owner.library in places))
        libraries = self.snapshot.source(source).libraries
        locations = self.snapshot.locations
        return not libraries or any(
            (locations[code].library if code in locations else code) in libraries for code in places
        )

    @cached_property
    def copies(self) -> str:
        """The query for the copies that patrons see here."""
        return self._visible_at(self._held)

    @cached_property
    def dated_copies(self) -> str:
        return self._visible_at(self._dated)

    @cached_property
    def own_copies(self) -> str:
        """The query for copies at the patron's own library or location, and not only included."""
        return all_of(self.copies, has_code(fields.LOCATION, self._codes_at(self._own)))

    def _codes_at(self, places: frozenset[str]) -> list[SourceCode]:
        return [code for place in places for code in self.snapshot.item_locations.get(place, ())]

    def _visible_at(self, places: frozenset[str]) -> str:
        where = fields.IS_COPY
        if self.place:
            nowhere = [
                (name, "") for name in self.snapshot.unlocated_sources if self._is_at(name, "", places)
            ]
            where = has_code(fields.LOCATION, self._codes_at(places) + nowhere)
        return cached(all_of(where, but_not=[HIDDEN.query(self.snapshot)]))


def find_scope(snapshot: Snapshot, code: str) -> Scope | None:
    return _scope(snapshot, code) if not code or snapshot.place(code) or code in snapshot.portals else None


def whole_catalogue(snapshot: Snapshot) -> Scope:
    return _scope(snapshot, "")


@built_once
def _scope(snapshot: Snapshot, code: str) -> Scope:
    if portal := snapshot.portals.get(code):
        return Scope(snapshot, snapshot.place(portal.scope), portal.settings)
    return Scope(snapshot, snapshot.place(code))


def scope_of_host(snapshot: Snapshot, host_name: str) -> str:
    """The code of the library that has this host name, if one has."""
    wanted = host_name.lower()
    libraries = snapshot.libraries.values()
    return next((each.code for each in libraries if each.host_name and each.host_name.lower() == wanted), "")
