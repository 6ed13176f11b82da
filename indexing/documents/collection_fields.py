"""What archives, museums and repositories add to a work's document. An ordinary book gets three terms."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from indexing.documents.facet_terms import filed, heading_parts, heading_term, shortened
from indexing.documents.publishing import SUBDIVISION
from indexing.documents.work import Work
from indexing.documents.year_spans import span_terms
from indexing.records.description import Area, Description
from indexing.schemas import resource_types
from indexing.schemas.addresses import is_address
from indexing.schemas.facts import DATE_KINDS, FACT_KINDS
from indexing.solr import fields, text_fields

Terms = defaultdict[str, set[str]]

MARKS = "mark_facet"
"""Names the facets that a work has values for, so that one count tells which of them to offer."""
FORMAT_LEVELS = ("format_path_1_facet", "format_path_2_facet")
INSTITUTION_LEVELS = ("institution_1_facet", "institution_2_facet")
USAGE_RIGHTS = "usage_rights_facet"
ANCESTORS = "ancestor_terms"
AREAS = "area_terms"

FORMAT_MARK = "format_path"
INSTITUTION_MARK = "institution"
RIGHTS_MARK = "usage_rights"
FREE_MARK = "free_online"
PICTURE_MARK = "picture"
AREA_MARK = "area"
COMPONENT_MARK = "component"
BACKDATED_MARK = "backdated"

OF_SOURCE = "source:"
"""Stands for the institution of a record that names none. The source's label can change without indexing."""
UNMARKED_FACTS = frozenset(kind for kind, declared in FACT_KINDS.items() if declared.is_everyday)
"""Ordinary books and films have these, and marking them would give every search something to count."""

_STEPS_IN_A_DEGREE = 10_000
MOST_STEPS = 360 * _STEPS_IN_A_DEGREE

_FACETED = frozenset(kind for kind, declared in FACT_KINDS.items() if declared.faceted)
_TITLES = frozenset(("former_title", "later_title", "related_title"))
_NAMES = frozenset(("related_name",))
_OTHER_TEXT = frozenset(kind for kind, each in FACT_KINDS.items() if each.searchable) - _TITLES - _NAMES


def fact_field(kind: str) -> str:
    return f"fact_{kind}_facet"


def date_field(kind: str) -> str:
    return f"date_{kind}_facet"


def date_mark(kind: str) -> str:
    return f"{kind}_date"


def has_picture(description: Description) -> bool:
    return bool(description.thumbnail) or description.resource_type == resource_types.IMAGES


def in_steps(area: Area) -> list[tuple[int, int, int, int]]:
    """West, south, east and north, in steps of 11 metres from 180° W and 90° S. 180° cuts a box in two."""
    west, east = (round((degrees + 180) * _STEPS_IN_A_DEGREE) for degrees in (area.west, area.east))
    south, north = (round((degrees + 90) * _STEPS_IN_A_DEGREE) for degrees in (area.south, area.north))
    halves = [(west, east)] if west <= east else [(west, MOST_STEPS), (0, east)]
    return [(left, south, right, north) for left, right in halves]


def collection_fields(work: Work) -> dict[str, list[str]]:
    terms: Terms = defaultdict(set)
    for edition in work.editions:
        about = edition.description
        _add_path(terms, FORMAT_LEVELS, about.format_path)
        _add_path(terms, INSTITUTION_LEVELS, about.institution or (OF_SOURCE + edition.source,))
        _add_facts(terms, about)
        if about.usage_rights:
            terms[USAGE_RIGHTS].add(filed(about.usage_rights))
        if about.hierarchy:
            above = about.hierarchy.ancestors
            terms[ANCESTORS].update(fields.source_token(edition.source, each.number) for each in above)
        for area in about.areas:
            # One term for a whole box, or the edges of two boxes could match as a third.
            terms[AREAS].update("x".join(f"{edge:07}" for edge in box) for box in in_steps(area))
        for mark in _marks(about):
            terms[MARKS].add(filed(mark))
    if all(each.is_backdated and each.description.is_undated for each in work.editions):
        terms[MARKS].add(filed(BACKDATED_MARK))
    if ranges := [each for about in work.descriptions for each in about.date_ranges]:
        for kind in DATE_KINDS:
            if spans := span_terms(each.years for each in ranges if each.kind == kind):
                terms[date_field(kind)].update(spans)
                terms[MARKS].add(filed(date_mark(kind)))
    return {name: sorted(values) for name, values in terms.items()}


def _add_path(terms: Terms, levels: tuple[str, ...], path: tuple[str, ...]) -> None:
    for field, term in _path_terms(levels, path):
        terms[field].add(term)


@lru_cache(maxsize=1024)
def _path_terms(levels: tuple[str, ...], path: tuple[str, ...]) -> list[tuple[str, str]]:
    parts = heading_parts(SUBDIVISION.join(path))
    return [(field, heading_term(parts[:depth])) for depth, field in enumerate(levels[: len(parts)], 1)]


def _add_facts(terms: Terms, about: Description) -> None:
    for fact in about.facts:
        if fact.kind in _FACETED and (value := shortened(fact.value)):
            terms[fact_field(fact.kind)].add(filed(value))
            if fact.kind not in UNMARKED_FACTS:
                terms[MARKS].add(filed(fact.kind))


def _marks(about: Description) -> Iterator[str]:
    if about.specific_type:
        yield FORMAT_MARK
    if about.institution:
        yield INSTITUTION_MARK
    if about.usage_rights:
        yield RIGHTS_MARK
    if about.free_online:
        yield FREE_MARK
    if about.hierarchy and about.hierarchy.top != about.number:
        yield COMPONENT_MARK
    if about.areas:
        yield AREA_MARK
    if has_picture(about):
        yield PICTURE_MARK


def _facts(kinds: frozenset[str], about: Description) -> list[str]:
    return [_telling_part(fact.value) for fact in about.facts if fact.kind in kinds]


def _telling_part(value: str) -> str:
    """A fact's searchable text. Of an address only the number: "subjects" must not find every book."""
    return value.rstrip("/").rpartition("/")[2] if is_address(value) else value


def _other_names(about: Description) -> list[str]:
    variants = [each for name in (about.author, *about.contributors) if name for each in name.variants]
    return variants + _facts(_NAMES, about)


COLLECTION_WORDS: tuple[tuple[str, Callable[[Description], Iterable[str]]], ...] = (
    (text_fields.TITLES, lambda about: _facts(_TITLES, about)),
    (text_fields.NAMES, _other_names),
    (
        text_fields.OTHER_TEXT,
        lambda about: (*_facts(_OTHER_TEXT, about), about.specific_type, *about.institution),
    ),
)
