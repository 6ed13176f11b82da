"""What a work is narrowed and ordered by. Work facets cover all of its editions."""

from collections.abc import Iterable
from typing import Any

from indexing.folding import call_number_key, filing_key
from indexing.solr import fields
from indexing.works.publishing import PublishingSettings, mappable_keys, mapped_heading
from indexing.works.work import Work


def facet_fields(work: Work, settings: PublishingSettings) -> dict[str, Any]:
    editions = work.descriptions
    headings = {heading for each in editions for heading in each.subjects}
    shown = [mapped_heading(heading, settings.subject_map) for heading in headings]
    names = (name for each in editions for name in (each.author, *each.contributors) if name)
    spans = [each.years for each in editions if each.years]
    return {
        fields.HEADINGS: sorted(
            {fields.token(key) for heading in headings for key in mappable_keys(heading)}
        ),
        fields.SUBJECT_FACET: _values(heading[0] for heading in shown if heading),
        fields.AUTHOR_FACET: _values(name.heading for name in names),
        fields.GENRE_FACET: _values(genre for each in editions for genre in each.genres),
        fields.LANGUAGE_FACET: _values(language for each in editions for language in each.languages),
        fields.YEARS: sorted(
            {year for span in spans for year in range(span.first, (span.last or span.first) + 1)}
        ),
        fields.APPEARING_SINCE: min((span.first for span in spans if span.last is None), default=None),
    }


def sort_fields(work: Work) -> dict[str, Any]:
    lead, years = work.lead, work.years
    call_numbers = {copy.call_number for each in work.descriptions for copy in each.copies}
    return {
        fields.TITLE_SORT: filing_key(lead.filing_title or lead.title)[:120],
        fields.AUTHOR_SORT: lead.author and filing_key(lead.author.heading)[:80],
        fields.CALL_NUMBER_SORT: min(filter(None, map(call_number_key, call_numbers)), default="")[:120],
        fields.YEAR: years and years.first,
    }


def _values(texts: Iterable[str]) -> list[str]:
    return sorted({text[: fields.LONGEST_VALUE].strip() for text in texts if text})
