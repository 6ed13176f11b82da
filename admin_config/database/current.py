"""The settings in the database, as a snapshot."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from django.db.models import F
from django.db.models.functions import Coalesce

from admin_config.database.reserves import reserve_rows
from admin_config.models import (
    Catalogue,
    Connection,
    FacetSetting,
    Format,
    FormatRule,
    HeadingSpelling,
    Library,
    LocalFacet,
    Location,
    MapEntry,
    Portal,
    Protection,
    RequestWord,
    Scope,
    SearchCheck,
    SeenCode,
    SettingsVersion,
    Source,
    SynonymGroup,
)
from admin_config.snapshot import (
    CodeKind,
    FormatSettings,
    LibrarySettings,
    LocationSettings,
    MapKind,
    PortalSettings,
    Snapshot,
    SourceCode,
    SourceSettings,
)
from admin_config.snapshot.model_fields import frozen, frozen_rows, plain_names
from admin_config.snapshot.search_settings import Reserve

_latest: Snapshot | None = None


def current_snapshot() -> Snapshot:
    """The present settings. While they stand, this costs one small query."""
    global _latest
    snapshot = _latest
    if snapshot is None or snapshot.version != SettingsVersion.current():
        snapshot = _latest = build_snapshot()
    return snapshot


def build_snapshot() -> Snapshot:
    """Reads every setting afresh."""
    # Reading again after a change keeps a search from waiting for the write lock.
    for _attempt in range(5):
        snapshot = _read()
        if snapshot.version == SettingsVersion.current():
            return snapshot
    with SettingsVersion.locked():
        return _read()


def note_seen_codes(codes: Iterable[tuple[CodeKind, str, str]]) -> None:
    """Records the (kind, source, code) that a load met. Snapshots stay valid unless one is new."""
    if not (noted := set(codes)):
        return
    known = SeenCode.objects.filter(source__in={source for _, source, _ in noted})
    if new := noted.difference(known.values_list("kind", "source", "code")):
        SeenCode.objects.bulk_create(
            [SeenCode(kind=kind, source=source, code=code) for kind, source, code in new],
            ignore_conflicts=True,
        )


def _read() -> Snapshot:
    version = SettingsVersion.current()
    catalogue = Catalogue.load()
    formats = list(Format.objects.all())
    maps = _maps()
    maps[None][MapKind.FORMAT] = {
        each.code: each.label for each in formats if each.label != each.default_label
    }
    rules = FormatRule.objects.filter(enabled=True).select_related("format").prefetch_related("only_formats")
    includes = _includes()
    return Snapshot(
        version=version,
        catalogue=frozen(Catalogue, vars(catalogue)),
        name=catalogue.name,
        time_zone=catalogue.time_zone,
        on_order_in_date_added=catalogue.include_on_order_in_date_added,
        max_deleted_percent=catalogue.max_deleted_percent,
        libraries={each.code: _library(each, includes) for each in Library.objects.all()},
        locations=_locations(includes),
        portals={
            each.code: PortalSettings(
                scope=each.scope.code if each.scope else "", settings=frozen(Portal, vars(each))
            )
            for each in Portal.objects.select_related("scope")
        },
        sources={
            each.name: _source(each, maps[each.pk]) for each in Source.objects.prefetch_related("libraries")
        },
        connections={each.source: each for each in frozen_rows(Connection)},
        formats={each.code: _format(each) for each in formats},
        local_rules=tuple(rule.as_local_rule() for rule in rules),
        maps=maps[None],
        synonyms=tuple(tuple(words) for words in SynonymGroup.objects.values_list("words", flat=True)),
        request_words=frozen_rows(RequestWord),
        search_checks=frozen_rows(SearchCheck),
        facets=tuple(
            each.as_value()
            for each in FacetSetting.objects.select_related("library").order_by("facet", "library__code")
        ),
        local_facets=tuple(each.as_value() for each in LocalFacet.objects.all()),
        reserves=tuple(
            Reserve(**dict(zip(Reserve.__struct_fields__, row, strict=True))) for row in reserve_rows()
        ),
        authors_by_initials=catalogue.authors_by_initials,
        cover_url=catalogue.cover_url,
        show_record_images=catalogue.show_record_images,
        contact_email=catalogue.contact_email,
        protection=Protection.load().as_value(),
        seen=_seen(),
        spellings=dict(HeadingSpelling.objects.values_list("key", "text")),
    )


def _includes() -> dict[str, tuple[str, ...]]:
    """What each library and location includes, by code."""
    pairs = Scope.includes.through.objects.order_by("to_scope__name", "to_scope__code")
    includes = defaultdict(list)
    for code, included in pairs.values_list("from_scope__code", "to_scope__code"):
        includes[code].append(included)
    return {code: tuple(included) for code, included in includes.items()}


def _library(library: Library, includes: Mapping[str, tuple[str, ...]]) -> LibrarySettings:
    return LibrarySettings(
        code=library.code,
        name=library.name,
        includes=includes.get(library.code, ()),
        count_included_in_date_added=library.count_included_in_date_added,
        on_order_in_date_added=library.include_on_order_in_date_added,
        colour=library.colour,
        logo=library.logo,
        host_name=library.host_name,
        settings=frozen(Library, vars(library)),
    )


def _locations(includes: Mapping[str, tuple[str, ...]]) -> dict[str, LocationSettings]:
    """Every location by its code. They are read as plain rows, since a consortium has thousands."""
    rows = Location.objects.values(
        *plain_names(Location),
        owner=F("library__code"),
        on_order=Coalesce("include_on_order_in_date_added", "library__include_on_order_in_date_added"),
    )
    return {
        row["code"]: LocationSettings(
            code=row["code"],
            name=row["name"],
            includes=includes.get(row["code"], ()),
            count_included_in_date_added=row["count_included_in_date_added"],
            on_order_in_date_added=row["on_order"],
            library=row["owner"],
            item_locations=tuple(row["item_locations"]),
            settings=frozen(Location, row),
        )
        for row in rows
    }


def _source(source: Source, maps: dict[str, dict[str, str]]) -> SourceSettings:
    return SourceSettings(
        name=source.name,
        label=source.label,
        profile=source.read_profile(),
        libraries=tuple(library.code for library in source.libraries.all()),
        hold_url=source.hold_url,
        harvest=source.read_harvest(),
        maps=maps,
        settings=frozen(Source, vars(source)),
    )


def _format(row: Format) -> FormatSettings:
    return FormatSettings(
        code=row.code,
        label=row.label,
        category=row.category,
        icon=row.icon,
        group=row.group,
        hidden=row.hidden,
    )


def _maps() -> defaultdict[int | None, dict[str, dict[str, str]]]:
    """Every translation map, by its source's key, which is None for the catalogue."""
    maps: defaultdict[int | None, dict[str, dict[str, str]]] = defaultdict(dict)
    for source, kind, code, value in sorted(
        MapEntry.objects.values_list("map__source", "map__kind", "code", "value"), key=lambda row: row[1:3]
    ):
        maps[source].setdefault(kind, {})[code] = value
    return maps


def _seen() -> dict[str, frozenset[SourceCode]]:
    seen: dict[str, set[SourceCode]] = {kind: set() for kind in CodeKind}
    for kind, source, code in SeenCode.objects.values_list("kind", "source", "code"):
        seen.setdefault(kind, set()).add((source, code))
    return {kind: frozenset(codes) for kind, codes in seen.items()}
