"""What a work is found by."""

from collections.abc import Iterable

from indexing.folding import filing_key
from indexing.solr import fields, text_fields
from indexing.works.publishing import PublishingSettings, mapped_heading
from indexing.works.work import Work


def search_fields(work: Work, settings: PublishingSettings) -> dict[str, list[str]]:
    editions = work.descriptions
    titles = _distinct(t for e in editions for t in (e.title, e.original_script_title, *e.other_titles))
    names = [name for e in editions for name in (e.author, *e.contributors) if name]
    headings = [heading for e in editions for heading in e.subjects]
    headings += [mapped_heading(heading, settings.subject_map) for heading in headings]
    copies = [copy for e in editions for copy in e.copies]
    return {
        text_fields.TITLE_KEYS: _terms(
            filing_key(t) for e in editions for t in (e.title, e.short_title, e.filing_title)
        ),
        text_fields.SHORT_TITLE: _distinct(e.short_title for e in editions),
        text_fields.TITLES: titles,
        text_fields.TITLE_STEMS: titles,
        text_fields.MAIN_AUTHOR: _distinct(e.author.heading for e in editions if e.author),
        text_fields.NAMES: _distinct(text for name in names for text in (name.heading, name.original_script)),
        text_fields.SUBJECTS: _distinct(
            [*map(" ".join, headings), *(genre for e in editions for genre in e.genres)]
        ),
        text_fields.SERIES: _distinct(series.title for e in editions for series in e.series),
        text_fields.PUBLISHERS: _distinct(e.publisher for e in editions),
        text_fields.OTHER_TEXT: _distinct(
            text
            for e in editions
            for text in (e.responsibility, e.summary, *e.contents, *e.original_script_text)
        ),
        text_fields.IDENTIFIERS: _terms(
            [*(i.value for e in editions for i in e.identifiers), *(c.barcode for c in copies)]
        ),
        text_fields.CALL_NUMBERS: _terms(copy.call_number for copy in copies),
    }


def _distinct(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]


def _terms(texts: Iterable[str]) -> list[str]:
    return _distinct(text[: fields.LONGEST_VALUE] for text in texts)
