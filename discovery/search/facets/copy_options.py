"""The values of copy facets: each label, with the ILS's codes that stand behind it in the settings."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from django.utils.translation import gettext_lazy as _

from admin_config.shipped.formats import CATEGORIES
from admin_config.snapshot import CodeKind, MapKind, Place, Snapshot, SourceCode
from admin_config.snapshot.derived import built_once
from discovery.holdings.copies import holding_status
from discovery.holdings.copy_filter import CopyTest
from discovery.holdings.statuses import AVAILABLE_NOW, ON_SHELF
from discovery.search.facets.kinds import Option, Options
from discovery.vocabulary import Vocabulary
from indexing.documents.summary import Holding
from indexing.solr import fields
from indexing.solr.syntax import all_of, any_of, has_code, has_token, has_trait

CATEGORY_ICONS = {
    "Books": "book",
    "eBook": "ebook",
    "Audio Books": "headphones",
    "Music": "music",
    "Movies": "film",
}


def _codes_by(
    snapshot: Snapshot, kind: CodeKind, value: Callable[[str, str], str]
) -> dict[str, list[SourceCode]]:
    codes = defaultdict(list)
    for source, code in sorted(snapshot.seen.get(kind, ())):
        codes[value(source, code)].append((source, code))
    codes.pop("", None)
    return codes


def _has(attribute: str, codes: list[SourceCode]) -> CopyTest:
    wanted = frozenset(codes)
    return lambda source, holding: (source, getattr(holding, attribute)) in wanted


def _is_in(snapshot: Snapshot, category: str, _source: str, holding: Holding) -> bool:
    return snapshot.category(holding.format, fields.MUSIC in holding.traits) == category


def _is_from(name: str, source: str, _holding: Holding) -> bool:
    return source == name


@built_once
def formats(snapshot: Snapshot) -> Options:
    def label(source: str, code: str) -> str:
        known = snapshot.format(code, source)
        return "" if known.hidden else known.label

    return {
        value: Option(
            Vocabulary.FORMAT.lazy_label(value),
            has_code(fields.FORMAT, codes),
            icon=snapshot.format(codes[0][1]).icon,
            aliases=tuple(code for _source, code in codes),
            test=_has("format", codes),
        )
        for value, codes in _codes_by(snapshot, CodeKind.FORMAT, label).items()
    }


@built_once
def categories(snapshot: Snapshot) -> Options:
    plain = _codes_by(snapshot, CodeKind.FORMAT, lambda source, code: snapshot.category(code, music=False))
    music = _codes_by(snapshot, CodeKind.FORMAT, lambda source, code: snapshot.category(code, music=True))
    options = {}
    for category in dict.fromkeys([*CATEGORIES, *plain]):
        as_plain, as_music = set(plain.get(category, ())), set(music.get(category, ()))
        query = any_of(
            [
                has_code(fields.FORMAT, as_plain & as_music),
                all_of(has_code(fields.FORMAT, as_music - as_plain), has_trait(fields.MUSIC)),
                all_of(has_code(fields.FORMAT, as_plain - as_music), but_not=[has_trait(fields.MUSIC)]),
            ]
        )
        label = Vocabulary.CATEGORY.lazy_label(category)
        options[category] = Option(
            label, query, CATEGORY_ICONS.get(category, "box"), test=partial(_is_in, snapshot, category)
        )
    return options


def _place(snapshot: Snapshot, place: Place, library: str) -> Option:
    codes = snapshot.item_locations[place.code]
    return Option(
        place.name,
        has_code(fields.LOCATION, codes),
        library=library,
        locations=tuple(codes),
        test=_has("location", codes),
    )


@built_once
def libraries(snapshot: Snapshot) -> Options:
    return {code: _place(snapshot, each, code) for code, each in snapshot.libraries.items()}


@built_once
def locations(snapshot: Snapshot) -> Options:
    return {code: _place(snapshot, each, each.library) for code, each in snapshot.locations.items()}


@built_once
def availability(snapshot: Snapshot) -> Options:
    return {
        "available": Option(
            _("Available Now"),
            AVAILABLE_NOW.query(snapshot),
            aliases=("Available Now",),
            test=lambda source, holding: (
                fields.SHELVED in holding.traits and holding_status(holding, source, snapshot) in ON_SHELF
            ),
        ),
        "online": Option(
            _("Online"),
            has_trait(fields.ONLINE),
            aliases=("Online",),
            test=lambda _source, holding: fields.ONLINE in holding.traits,
        ),
    }


@built_once
def collections(snapshot: Snapshot) -> Options:
    return _mapped_codes(snapshot, CodeKind.COLLECTION, MapKind.COLLECTION, fields.COLLECTION)


@built_once
def item_types(snapshot: Snapshot) -> Options:
    return _mapped_codes(snapshot, CodeKind.ITEM_TYPE, MapKind.ITEM_TYPE, fields.ITEM_TYPE)


def _mapped_codes(snapshot: Snapshot, kind: CodeKind, map_kind: MapKind, field: str) -> Options:
    """Options labelled by a map. An unmapped code stands for itself; one mapped to nothing is hidden."""

    def label(source: str, code: str) -> str:
        mapped = snapshot.translate(map_kind, source, code)
        return code if mapped is None or not code else mapped

    return {
        value: Option(
            value,
            has_code(field, codes),
            aliases=tuple(code for _source, code in codes),
            test=_has(field, codes),
        )
        for value, codes in _codes_by(snapshot, kind, label).items()
    }


@built_once
def sources(snapshot: Snapshot) -> Options:
    return {
        name: Option(
            source.label or name, has_token(fields.SOURCE, [fields.token(name)]), test=partial(_is_from, name)
        )
        for name, source in snapshot.sources.items()
    }
