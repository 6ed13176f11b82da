"""What a work is found by."""

import re
from collections.abc import Callable, Iterable, Iterator

from indexing.documents.collection_fields import COLLECTION_WORDS
from indexing.documents.publishing import PublishingSettings, mapped_heading
from indexing.documents.reserves import reserved_for
from indexing.documents.series_places import numbers_in_series, places_in_series
from indexing.documents.work import Work
from indexing.records.description import Course, Description, Name
from indexing.schemas import resource_types
from indexing.solr import fields, text_fields
from indexing.text.folding import call_number_key
from indexing.text.words import indexed_words, number_key, title_key

Texts = Callable[[Description], Iterable[str]]

WORDS: tuple[tuple[str, Texts], ...] = (
    (text_fields.TITLES, lambda e: (e.title, e.original_script_title, *e.other_titles)),
    (text_fields.SHORT_TITLE, lambda e: (e.short_title or e.title,)),
    (text_fields.NAMES, lambda e: _spellings(e.author, *e.contributors)),
    (text_fields.MAIN_AUTHOR, lambda e: _spellings(e.author) if e.author and e.author.personal else ()),
    (text_fields.SUBJECTS, lambda e: (*map(" ".join, e.subjects), *e.genres, *e.foreign_subjects)),
    (text_fields.SERIES, lambda e: (f"{series.title} {series.number}" for series in e.series)),
    (text_fields.JOURNALS, lambda e: (e.host_title, e.title if _is_journal(e) else "")),
    (text_fields.PUBLISHERS, lambda e: (e.publisher, e.original_script_publisher)),
    (text_fields.OTHER_TEXT, lambda e: (e.responsibility, e.summary, *e.contents, *e.notes)),
    (text_fields.OTHER_TEXT, lambda e: (e.edition, e.publication_place, e.years.display if e.years else "")),
    (text_fields.OTHER_TEXT, lambda e: e.original_script_text),
    (text_fields.GIST, lambda e: (e.summary,)),
    *COLLECTION_WORDS,
)
"""A line here makes more of a description searchable."""


def search_fields(work: Work, settings: PublishingSettings) -> dict[str, list[str]]:
    editions = work.descriptions
    texts: dict[str, list[str]] = {name: [] for name, _texts in WORDS}
    for record in work.editions:
        edition = record.description
        for name, texts_of in WORDS:
            texts[name] += texts_of(edition)
        for course in (*edition.courses, *reserved_for(record, settings.reserves)):
            texts[text_fields.OTHER_TEXT] += _course_texts(course)
        if subject_map := settings.subject_map_of(record.source):
            successors = (
                mapped_heading(heading, subject_map) for heading in (*edition.subjects, *zip(edition.genres))
            )
            texts[text_fields.SUBJECTS] += map(" ".join, successors)
    found_by = {name: _keys(indexed_words, each) for name, each in texts.items() if any(each)}
    found_by |= _title_keys(editions)
    return found_by | _numbers(editions)


def _spellings(*names: Name | None) -> list[str]:
    return [text for name in names if name for text in (name.heading, name.original_script)]


def _course_texts(course: Course) -> tuple[str, ...]:
    """The words that find a course. Students write its number both as HIS 101 and as HIS101."""
    parts = re.findall(r"[0-9]+|[^\W\d_]+", course.id)
    return course.id, " ".join(parts), "".join(parts), course.name, course.department, course.instructor


def _is_journal(edition: Description) -> bool:
    return edition.resource_type in (resource_types.JOURNALS, resource_types.NEWSPAPERS)


def _title_keys(editions: list[Description]) -> dict[str, list[str]]:
    whole = {title for e in editions for title in (e.title, e.original_script_title)}
    shortened = {title for edition in editions for title in _shortened_titles(edition)}
    return {
        text_fields.WHOLE_TITLES: _keys(title_key, sorted(whole)),
        text_fields.SHORTENED_TITLES: _keys(title_key, sorted(shortened - whole)),
    }


def _shortened_titles(edition: Description) -> Iterator[str]:
    yield from (edition.short_title, edition.filing_title, edition.original_script_title.partition(" : ")[0])
    if edition.filing_title:
        yield edition.short_title.removeprefix(edition.title.removesuffix(edition.filing_title))


def _numbers(editions: list[Description]) -> dict[str, list[str]]:
    copies = [copy for edition in editions for copy in edition.copies]
    identifiers = [identifier.value for edition in editions for identifier in edition.identifiers]
    call_numbers = [copy.call_number for copy in copies if copy.call_number]
    class_numbers = [each.number for edition in editions for each in edition.class_numbers]
    places = (str(place) for edition in editions for place in places_in_series(edition))
    return {
        text_fields.IDENTIFIERS: _keys(number_key, [*identifiers, *(copy.barcode for copy in copies)]),
        text_fields.CALL_NUMBERS: _keys(shelf_key, call_numbers + class_numbers),
        text_fields.SERIES_PLACES: list(dict.fromkeys(places)),
        text_fields.SERIES_NUMBERS: sorted({term for each in editions for term in numbers_in_series(each)}),
    }


def shelf_key(call_number: str) -> str:
    return call_number_key(call_number)[: fields.LONGEST_VALUE]


def _keys(convert: Callable[[str], str], texts: Iterable[str]) -> list[str]:
    return list(filter(None, map(convert, filter(None, dict.fromkeys(texts)))))
