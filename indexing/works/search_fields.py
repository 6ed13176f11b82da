"""What a work is found by."""

from collections.abc import Iterable

from indexing.folding import filing_key
from indexing.solr import fields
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
        fields.TITLE_KEYS: _terms(
            filing_key(t) for e in editions for t in (e.title, e.short_title, e.filing_title)
        ),
        fields.SHORT_TITLE: _distinct(e.short_title for e in editions),
        fields.TITLES: titles,
        fields.TITLE_STEMS: titles,
        fields.MAIN_AUTHOR: _distinct(e.author.heading for e in editions if e.author),
        fields.NAMES: _distinct(text for name in names for text in (name.heading, name.original_script)),
        fields.SUBJECTS: _distinct(
            [*map(" ".join, headings), *(genre for e in editions for genre in e.genres)]
        ),
        fields.SERIES: _distinct(series.title for e in editions for series in e.series),
        fields.PUBLISHERS: _distinct(e.publisher for e in editions),
        fields.OTHER_TEXT: _distinct(
            text
            for e in editions
            for text in (e.responsibility, e.summary, *e.contents, *e.original_script_text)
        ),
        fields.IDENTIFIERS: _terms(
            [*(i.value for e in editions for i in e.identifiers), *(c.barcode for c in copies)]
        ),
        fields.CALL_NUMBERS: _terms(copy.call_number for copy in copies),
    }


def _distinct(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]


def _terms(texts: Iterable[str]) -> list[str]:
    return _distinct(text[: fields.LONGEST_VALUE] for text in texts)
