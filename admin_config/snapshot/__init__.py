"""Every setting at one moment, as plain values. `admin_config.database.current` builds it."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property, partial
from typing import TYPE_CHECKING, TypeVar
from zoneinfo import ZoneInfo

from admin_config.profiles import SourceProfile
from admin_config.snapshot.codes import CodeKind as CodeKind
from admin_config.snapshot.codes import MapKind as MapKind
from admin_config.snapshot.codes import Status as Status
from admin_config.snapshot.derived import HasDerivedValues, built_once
from admin_config.snapshot.location_patterns import LocationPatterns
from admin_config.snapshot.model_fields import defaults
from admin_config.snapshot.reading import LocalRule, ReadingSettings
from admin_config.snapshot.search_settings import FacetSettings, LocalFacet, Reserve
from admin_config.snapshot.service_settings import HarvestSettings, Protection

if TYPE_CHECKING:
    # Worker processes import this module, and have no models.
    from admin_config.models import (
        Catalogue,
        Connection,
        Library,
        Location,
        Portal,
        RequestWord,
        SearchCheck,
        Source,
    )

T = TypeVar("T")
# Without "default=false", Open Library answers with a blank picture, and the next service is never tried.
OPEN_LIBRARY_COVERS = (
    "https://covers.openlibrary.org/b/isbn/{isbn}-M.jpg?default=false",
    "https://covers.openlibrary.org/b/oclc/{oclc}-M.jpg?default=false",
)

Maps = Mapping[str, Mapping[str, str]]
"""By kind of map, then by code."""
SourceCode = tuple[str, str]
"""A source's name, and one of its codes."""


@dataclass(frozen=True, kw_only=True)
class Place:
    """What a library and a location have in common: each is a scope."""

    code: str
    name: str
    on_order_in_date_added: bool = True
    """For a location that follows its library, the library's value."""
    includes: tuple[str, ...] = ()
    count_included_in_date_added: bool = True


@dataclass(frozen=True, kw_only=True)
class LibrarySettings(Place):
    colour: str = ""
    logo: str = ""
    """A data: address."""
    host_name: str = ""
    settings: "Library" = field(default_factory=partial(defaults, "Library"), compare=False, repr=False)
    """Every plain field of its model, read-only."""


@dataclass(frozen=True, kw_only=True)
class LocationSettings(Place):
    library: str
    item_locations: tuple[str, ...] = ()
    settings: "Location" = field(default_factory=partial(defaults, "Location"), compare=False, repr=False)
    """Every plain field of its model, read-only."""


@dataclass(frozen=True, kw_only=True)
class PortalSettings:
    scope: str
    """The code of the library or location that it lies within. Empty for the whole catalogue."""
    settings: "Portal"
    """Every plain field of its model, read-only."""


@dataclass(frozen=True, kw_only=True)
class FormatSettings:
    code: str
    label: str
    """After the format map."""
    category: str
    icon: str
    group: str
    hidden: bool = False


@dataclass(frozen=True, kw_only=True)
class SourceSettings:
    name: str
    label: str = ""
    profile: SourceProfile = field(default_factory=SourceProfile)
    libraries: tuple[str, ...] = ()
    """Whose scopes hold its copies that have no location. Empty means everyone's."""
    hold_url: str = ""
    harvest: HarvestSettings | None = None
    settings: "Source" = field(default_factory=partial(defaults, "Source"), compare=False, repr=False)
    """Every plain field of its model, read-only."""
    maps: Maps = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True, eq=False)
class Snapshot(HasDerivedValues):
    version: str = ""
    catalogue: "Catalogue" = field(default_factory=partial(defaults, "Catalogue"), compare=False, repr=False)
    """Every plain field of its model, read-only."""
    name: str = "Library catalogue"
    time_zone: str = "UTC"
    on_order_in_date_added: bool = True
    max_deleted_percent: int = 10
    libraries: Mapping[str, LibrarySettings] = field(default_factory=dict)
    locations: Mapping[str, LocationSettings] = field(default_factory=dict)
    portals: Mapping[str, PortalSettings] = field(default_factory=dict)
    sources: Mapping[str, SourceSettings] = field(default_factory=dict)
    connections: Mapping[str, "Connection"] = field(default_factory=dict)
    """By source. They are read-only, and have no password."""
    formats: Mapping[str, FormatSettings] = field(default_factory=dict)
    local_rules: tuple[LocalRule, ...] = ()
    maps: Maps = field(default_factory=dict)
    synonyms: tuple[tuple[str, ...], ...] = ()
    """Groups of words or phrases that find each other."""
    request_words: tuple["RequestWord", ...] = ()
    search_checks: tuple["SearchCheck", ...] = ()
    facets: tuple[FacetSettings, ...] = ()
    local_facets: tuple[LocalFacet, ...] = ()
    reserves: tuple[Reserve, ...] = ()
    authors_by_initials: bool = False
    """The Author facet gives people as surname and initials."""
    cover_url: str = ""
    """The first of `cover_services`."""
    show_record_images: bool = False
    """Pages may load the pictures that records link to, which lie on other servers."""
    contact_email: str = ""
    protection: Protection = field(default_factory=Protection)
    seen: Mapping[str, frozenset[SourceCode]] = field(default_factory=dict)
    """By `CodeKind`. It holds every code in the index, the empty one too, and may hold more."""
    spellings: Mapping[str, str] = field(default_factory=dict)
    """For each heading that records spell in several ways, by its key: the spelling that facets use."""

    def derived(self, key: Hashable, work_out: Callable[[], T]) -> T:
        """For programs that were written before `built_once`, which does the same with types."""
        if key not in self._derived:
            self._derived[key] = work_out()
        value: T = self._derived[key]
        return value

    def today(self) -> date:
        return datetime.now(ZoneInfo(self.time_zone)).date()

    @cached_property
    def cover_services(self) -> tuple[str, ...]:
        """Addresses with {isbn}, {upc}, {oclc} or {issn} in them, in the order in which they are tried."""
        ready_made = OPEN_LIBRARY_COVERS if self.catalogue.open_library_covers else ()
        return tuple(filter(None, (self.cover_url, *self.catalogue.more_cover_urls, *ready_made)))

    def source(self, name: str) -> SourceSettings:
        return self.sources.get(name) or SourceSettings(name=name)

    def place(self, code: str) -> LibrarySettings | LocationSettings | None:
        return self.libraries.get(code) or self.locations.get(code)

    def translate(self, kind: MapKind, source: str, code: str, *, wildcard: bool = True) -> str | None:
        maps = (self.source(source).maps.get(kind, {}), self.maps.get(kind, {}))
        for wanted in (code, "*") if wildcard else (code,):
            for entries in maps:
                if wanted in entries:
                    return entries[wanted]
        return None

    def status(self, source: str, code: str) -> Status:
        if mapped := self.translate(MapKind.STATUS, source, code, wildcard=bool(code)):
            return Status(mapped)
        return Status.UNAVAILABLE if code else Status.AVAILABLE

    @built_once
    def location(self, source: str, code: str) -> LocationSettings | None:
        """Who owns the copies at an item location code. The most specific pattern wins."""
        return self.locations.get(self._patterns.owner(source, code))

    @cached_property
    def _patterns(self) -> LocationPatterns:
        return LocationPatterns(
            {code: each.item_locations or (code,) for code, each in self.locations.items()}
        )

    @cached_property
    def locations_by_library(self) -> list[tuple[LibrarySettings, list[LocationSettings]]]:
        own: dict[str, list[LocationSettings]] = {code: [] for code in self.libraries}
        for location in self.locations.values():
            own[location.library].append(location)
        return [(self.libraries[code], locations) for code, locations in own.items()]

    @cached_property
    def item_locations(self) -> Mapping[str, list[SourceCode]]:
        """The item location codes in the index that each library and location owns, by its code."""
        owned: dict[str, list[SourceCode]] = {code: [] for code in (*self.libraries, *self.locations)}
        for code in self.seen.get(CodeKind.LOCATION, ()):
            if owner := self.location(*code):
                owned[owner.code].append(code)
                owned[owner.library].append(code)
        return owned

    @cached_property
    def unlocated_sources(self) -> list[str]:
        """The names of the sources that have copies with no location."""
        return [source for source, code in self.seen.get(CodeKind.LOCATION, ()) if not code]

    def format(self, code: str, source: str = "") -> FormatSettings:
        known = self.formats.get(code) or FormatSettings(
            code=code, label=code, category="Other", icon="box", group="book"
        )
        own_label = self.source(source).maps.get(MapKind.FORMAT, {}).get(code)
        return replace(known, label=own_label) if own_label else known

    def category(self, format_code: str, music: bool) -> str:
        """The category of a format. Music on an audiobook's carrier, such as an LP, belongs under Music."""
        category = self.format(format_code).category
        return "Music" if music and category == "Audio Books" else category

    def reading_settings(self, source: str) -> ReadingSettings:
        """What decides how a source's records are read, apart from the staff's overrides."""
        own = self.source(source)

        def merged(kind: MapKind) -> dict[str, str]:
            return {**self.maps.get(kind, {}), **own.maps.get(kind, {})}

        return ReadingSettings(
            source=source,
            profile=own.profile,
            local_rules=self.local_rules,
            code_formats=merged(MapKind.CODE_FORMAT),
            econtent_formats=merged(MapKind.ECONTENT_FORMAT),
            roles=merged(MapKind.ROLE),
            audiences=tuple(merged(MapKind.AUDIENCE).items()),
            fiction=tuple(merged(MapKind.FICTION).items()),
            heading_language=self.catalogue.heading_language,
            groups={code: known.group for code, known in self.formats.items()},
        )
