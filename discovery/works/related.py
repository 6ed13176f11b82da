"""Other works in the scope that a work's page leads to."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from discovery.search.context import Context
from discovery.search.facets.filters import filter_queries
from discovery.search.hits import Hit
from discovery.search.query.ranking import copy_bonuses
from discovery.search.state import SearchState
from discovery.works.lookup import ShownWork
from indexing.solr import fields, text_fields
from indexing.solr.client import live_index
from indexing.solr.syntax import NOTHING, all_of, any_of, has_phrase, has_prefix, ranked
from indexing.text.folding import filing_key
from indexing.text.words import spaced_words, title_key

MOST_SIMILAR = 6
MOST_HEADINGS = 8
MOST_SERIES = 3
SERIES_READ = 2000
SERIES_SHOWN = 30

_BEFORE_NUMBER = re.compile(r"^\D+(?=\d)")
_ROMAN = re.compile(r"(?:\w+\.? )?([ivxl]+)\.?", re.IGNORECASE)
_NUMERALS = {"i": 1, "v": 5, "x": 10, "l": 50}


class SeriesEntry(NamedTuple):
    number: str
    """As the record gives it: "bk. 2". It may be empty."""
    hit: Hit
    is_current: bool


class SeriesInOrder(NamedTuple):
    title: str
    entries: list[SeriesEntry]
    """Of a long series, the part around the work."""
    total: int
    state: SearchState
    """A search for the series."""


def similar_works(shown: ShownWork) -> list[Hit]:
    """The works that share the most with it, and the rarest: subjects, series, author and genres."""
    alike = all_of(any_of(_likenesses(shown)), but_not=[has_phrase(fields.ID, shown.work.id)])
    if alike == NOTHING:
        return []
    context = Context.for_today(shown.scope)
    query = ranked(alike, copy_bonuses(context))
    return _hits(context, q=query, rows=MOST_SIMILAR, sort=f"score desc,{fields.WORK_ID} asc")


def _likenesses(shown: ShownWork) -> Iterator[str]:
    lead, headings = shown.work.lead, shown.subjects[:MOST_HEADINGS]
    topics = dict.fromkeys(" ".join(part) for heading in headings for part in (heading[:1], heading))
    for field, weight, texts in (
        (text_fields.SUBJECTS, 2, topics),
        (text_fields.SUBJECTS, 1, lead.genres[:MOST_HEADINGS]),
        (text_fields.SERIES, 1, [series.title for series in lead.series[:MOST_SERIES]]),
        (text_fields.NAMES, 2, [lead.author.heading] if lead.author else []),
    ):
        for words in filter(None, map(spaced_words, texts)):
            # A phrase scores the sum of its words, which would favour long headings.
            yield f"{has_phrase(field, words)}^{weight / len(words.split()):.3f}"


def series_in_order(shown: ShownWork) -> list[SeriesInOrder]:
    """Each of its series that has another work in the scope. Unnumbered works come last, by year."""
    titles = {title_key(s.title): s.title for edition in shown.work.descriptions for s in edition.series}
    found = (_in_order(shown, key, title) for key, title in list(titles.items())[:MOST_SERIES])
    return [series for series in found if not all(entry.is_current for entry in series.entries)]


def _in_order(shown: ShownWork, key: str, title: str) -> SeriesInOrder:
    start, context = key + text_fields.PLACE_MARK, Context.for_today(shown.scope)
    reply = _search(
        context,
        q=has_prefix(text_fields.SERIES_PLACES, start),
        fl=f"{fields.ID},{text_fields.SERIES_PLACES}",
        sort=f"{fields.YEAR} asc,{fields.TITLE_SORT} asc,{fields.WORK_ID} asc",
        rows=SERIES_READ,
    )
    numbers = {each[fields.ID]: _number(each[text_fields.SERIES_PLACES], start) for each in reply["docs"]}
    ids = sorted(numbers, key=lambda work_id: _order(numbers[work_id]))
    here = ids.index(shown.work.id) if shown.work.id in numbers else 0
    first = max(0, min(here - SERIES_SHOWN // 2, len(ids) - SERIES_SHOWN))
    ids = ids[first : first + SERIES_SHOWN]
    by_id = any_of(has_phrase(fields.ID, each) for each in ids)
    hits = {hit.id: hit for hit in _hits(context, q=by_id, rows=len(ids))}
    entries = [SeriesEntry(numbers[each], hits[each], each == shown.work.id) for each in ids if each in hits]
    state = SearchState(query=title, field="series", scope=shown.scope.code)
    return SeriesInOrder(title, entries, reply["numFound"], state)


def _number(places: Sequence[str], start: str) -> str:
    return min((place.removeprefix(start) for place in places if place.startswith(start)), key=_order)


def _order(number: str) -> tuple[bool, str]:
    """By value, so that "bk. 2", "III" and "v. 10" are in order."""
    if roman := _ROMAN.fullmatch(number):
        values = [_NUMERALS.get(letter, 0) for letter in roman[1].lower()]
        number = str(sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True)))
    return not number, filing_key(_BEFORE_NUMBER.sub("", number))


def _search(context: Context, **params: Any) -> dict[str, Any]:
    in_scope = filter_queries(context, SearchState(scope=context.scope.code))
    return dict(live_index().search(context.request(**params, fq=in_scope))["response"])


def _hits(context: Context, **params: Any) -> list[Hit]:
    documents = _search(context, fl=f"{fields.ID},{fields.SUMMARY}", **params)["docs"]
    return [Hit.from_document(each, context.scope) for each in documents]
