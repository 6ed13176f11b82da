"""What a work is narrowed and ordered by. Work facets cover all of its editions."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from indexing.documents.facet_terms import by_initials, filed, heading_terms, shortened, without_particulars
from indexing.documents.local_facets import local_values
from indexing.documents.picture_books import is_picture_book
from indexing.documents.publishing import (
    SUBDIVISION,
    Heading,
    PublishingSettings,
    key_digest,
    mappable_keys,
    mapped_heading,
)
from indexing.documents.reserves import reserved_for
from indexing.documents.summary import demand_for
from indexing.documents.work import Work
from indexing.documents.year_spans import span_terms
from indexing.records.description import Course, Description
from indexing.solr import fields
from indexing.text.folding import filing_key
from indexing.text.spellings import respelled, respelled_series, series_key, spelling_key

Terms = defaultdict[str, set[Any]]
"""By field."""

_MOST_KILOBYTES = 2**31 - 1
# The first two steps down each classification's tree.
_CLASS_CODES = {
    "lcc": re.compile(r"[A-Z]{1,2}"),
    "dewey": re.compile(r"[0-9]{2}"),
    "udc": re.compile(r"[0-9]{1,2}"),
    "rvk": re.compile(r"[A-Z]{2}"),
}


def facet_fields(work: Work, settings: PublishingSettings) -> dict[str, Any]:
    terms: Terms = defaultdict(set)
    for edition in work.editions:
        _add_subjects(terms, edition.description, settings.subject_map_of(edition.source), settings.spellings)
    for description in work.descriptions:
        _add_names(terms, description, settings)
        _add_series(terms, description, settings.spellings)
    for edition in work.editions:
        description = edition.description
        _add_classes(terms, description)
        _add_traits(terms, description)
        _add_courses(terms, (*description.courses, *reserved_for(edition, settings.reserves)))
        if edition.marc:
            for name, places in settings.local_facets.items():
                _add(terms, fields.local_facet(name), local_values(edition.marc, places))
    return {name: sorted(values) for name, values in terms.items()} | {
        fields.YEAR_SPANS: span_terms([each.years for each in work.descriptions if each.years]),
        # A further edition does not make a work new again.
        fields.DAY_FIRST_SEEN: min([edition.first_seen for edition in work.editions]).toordinal(),
    }


def sort_fields(work: Work) -> dict[str, Any]:
    lead, years = work.lead, work.years
    return {
        fields.TITLE_SORT: filing_key(lead.filing_title or lead.title)[:120],
        fields.AUTHOR_SORT: lead.author and filing_key(lead.author.heading)[:80],
        fields.YEAR: years and years.first,
        fields.DEMAND: sum(demand_for(copy) for each in work.descriptions for copy in each.copies),
    }


def _add(terms: Terms, field: str, values: Iterable[str]) -> None:
    for value in values:
        if value := shortened(value):
            terms[field].add(filed(value))


def _add_subjects(
    terms: Terms, description: Description, subject_map: dict[str, str], spellings: dict[str, str]
) -> None:
    def as_shown(heading: Heading) -> Heading:
        terms[fields.HEADINGS].update(_digests(heading))
        return tuple([respelled(part, spellings) for part in mapped_heading(heading, subject_map)])

    for heading in description.subjects:
        for field, term in heading_terms(as_shown(heading)):
            terms[field].add(term)
    for field, values in (
        (fields.GENRES, description.genres),
        (fields.PLACES, description.places),
        (fields.ERAS, description.eras),
    ):
        _add(terms, field, [SUBDIVISION.join(as_shown((value,))) for value in values])


@lru_cache(maxsize=16384)
def _digests(heading: Heading) -> tuple[str, ...]:
    return tuple(map(key_digest, {*mappable_keys(heading), *map(spelling_key, heading)}))


def _add_names(terms: Terms, description: Description, settings: PublishingSettings) -> None:
    for name in (description.author, *description.contributors):
        if name and (heading := without_particulars(shortened(name.heading))):
            terms[fields.HEADINGS].add(key_digest(spelling_key(heading)))
            heading = respelled(heading, settings.spellings)
            terms[fields.AUTHORS].add(filed(heading))
            if settings.authors_by_initials:
                _add(terms, fields.AUTHORS_BY_INITIALS, (by_initials(heading) if name.personal else heading,))


def _add_series(terms: Terms, description: Description, spellings: dict[str, str]) -> None:
    for series in description.series:
        terms[fields.HEADINGS].add(key_digest(series_key(series.title)))
        _add(terms, fields.SERIES, (respelled_series(series.title, spellings),))


def _add_classes(terms: Terms, description: Description) -> None:
    for each in description.class_numbers:
        if each.scheme in _CLASS_CODES and (code := _CLASS_CODES[each.scheme].match(each.number)):
            terms[fields.CLASSES[each.scheme]].update((code[0][0], code[0]))


def _add_traits(terms: Terms, description: Description) -> None:
    _add(terms, fields.LANGUAGES, description.languages)
    _add(terms, fields.MEDIA, description.media)
    _add(terms, fields.JOURNALS, (description.host_title,))
    if description.resource_type:
        terms[fields.RESOURCE_TYPES].add(fields.token(description.resource_type))
    if description.audience:
        terms[fields.AUDIENCES].add(description.audience.lower())
    if description.fiction is not None:
        terms[fields.FICTION].add(fields.YES if description.fiction else fields.NO)
    if description.illustrated is not None:
        terms[fields.ILLUSTRATED].add(fields.YES if description.illustrated else fields.NO)
    if is_picture_book(description):
        terms[fields.ILLUSTRATED].add(fields.PICTURE_BOOK)
    if description.file_size is not None:
        terms[fields.KILOBYTES].add(min(description.file_size // 1000, _MOST_KILOBYTES))


def _add_courses(terms: Terms, courses: Iterable[Course]) -> None:
    for course in courses:
        _add(terms, fields.COURSE_IDS, (course.id,))
        _add(terms, fields.COURSE_NAMES, (course.name,))
        _add(terms, fields.COURSE_DEPARTMENTS, (course.department,))
        _add(terms, fields.COURSE_INSTRUCTORS, (course.instructor,))
