"""Other works in the scope that a work's page leads to."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from discovery.search.context import Context
from discovery.search.facets.filters import filter_queries
from discovery.search.hits import Hit
from discovery.search.query.ranking import copy_bonuses
from discovery.search.state import LONGEST_FILTER, SearchState
from discovery.works.lookup import ShownWork
from indexing.documents.series_places import SeriesPlace, places_in_series
from indexing.meaning.lookup import ready_state, works_like_work
from indexing.records.description import Series
from indexing.solr import fields, text_fields
from indexing.solr.client import live_index
from indexing.solr.syntax import NOTHING, all_of, any_of, has_phrase, has_prefix, ranked, worth
from indexing.text.numbering import numbering_order, numbering_values
from indexing.text.words import spaced_words

MOST_SIMILAR = 6
MOST_HEADINGS = 8
MOST_SERIES = 3
NEAREST_READ = 40
CLOSE_IN_MEANING = 0.45
MEANING = 5
SERIES_READ = 2000
SERIES_SHOWN = 30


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
    """The works that share the most with it, and the rarest: subjects, series, author, genres and meaning."""
    alike = all_of(
        any_of([*_likenesses(shown), *_near_in_meaning(shown)]),
        but_not=[has_phrase(fields.ID, shown.work.id)],
    )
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


def _near_in_meaning(shown: ShownWork) -> Iterator[str]:
    """Only the close ones count. By themselves, vectors choose worse than cataloguers' headings do."""
    if state := ready_state(shown.scope.snapshot):
        for work_id, cosine in works_like_work(state, shown.work.id, NEAREST_READ).items():
            if cosine >= CLOSE_IN_MEANING:
                yield worth(round(MEANING * cosine, 2), has_phrase(fields.ID, work_id))


def series_in_order(shown: ShownWork) -> list[SeriesInOrder]:
    """Each of its series that has another work in the scope. Unnumbered works come last, by year."""
    own: dict[str, tuple[SeriesPlace, Series]] = {}
    for edition in shown.work.descriptions:
        for place, series in zip(places_in_series(edition), edition.series, strict=True):
            if place.series not in own or place.is_owned > own[place.series][0].is_owned:
                own[place.series] = place, series
    found = (_in_order(shown, place, series) for place, series in list(own.values())[:MOST_SERIES])
    return [series for series in found if not all(entry.is_current for entry in series.entries)]


def _in_order(shown: ShownWork, own: SeriesPlace, series: Series) -> SeriesInOrder:
    context = Context.for_today(shown.scope)
    reply = _search(
        context,
        q=has_prefix(text_fields.SERIES_PLACES, own.prefix),
        fl=f"{fields.ID},{text_fields.SERIES_PLACES}",
        sort=f"{fields.YEAR} asc,{fields.TITLE_SORT} asc,{fields.WORK_ID} asc",
        rows=SERIES_READ,
    )
    places = {each[fields.ID]: _place(each[text_fields.SERIES_PLACES], own) for each in reply["docs"]}
    ids = sorted(_without_namesakes(places, own), key=lambda work_id: numbering_order(places[work_id].number))
    total = reply["numFound"] - len(places) + len(ids)
    here = ids.index(shown.work.id) if shown.work.id in ids else 0
    first = max(0, min(here - SERIES_SHOWN // 2, len(ids) - SERIES_SHOWN))
    ids = ids[first : first + SERIES_SHOWN]
    by_id = any_of(has_phrase(fields.ID, each) for each in ids)
    hits = {hit.id: hit for hit in _hits(context, q=by_id, rows=len(ids))}
    entries = [
        SeriesEntry(places[each].number, hits[each], each == shown.work.id) for each in ids if each in hits
    ]
    state = SearchState(query=series.title, field="series", scope=shown.scope.code)
    if total < reply["numFound"] and (author := shown.work.lead.author):
        state = state.choose("author", author.heading[:LONGEST_FILTER])
    return SeriesInOrder(series.title, entries, total, state)


def _place(terms: Sequence[str], own: SeriesPlace) -> SeriesPlace:
    places = (SeriesPlace.read(term) for term in terms if term.startswith(own.prefix))
    return min(places, key=lambda place: (place.author != own.author, numbering_order(place.number)))


def _without_namesakes(places: Mapping[str, SeriesPlace], own: SeriesPlace) -> list[str]:
    """Leaves out other authors' series of the same name. Many series are shared by several authors.

    Theirs is another one if either is entered under its author, or if both have a volume of one number.
    """
    numbers: dict[str, set[tuple[float, ...]]] = defaultdict(set)
    for place in places.values():
        numbers[place.author].update(filter(None, [numbering_values(place.number)]))
    owners = {place.author for place in places.values() if place.is_owned}
    return [
        work_id
        for work_id, place in places.items()
        if place.author == own.author
        or not (owners & {place.author, own.author} or numbers[place.author] & numbers[own.author])
    ]


def _search(context: Context, **params: Any) -> dict[str, Any]:
    in_scope = filter_queries(context, SearchState(scope=context.scope.code))
    return dict(live_index().search(context.request(**params, fq=in_scope))["response"])


def _hits(context: Context, **params: Any) -> list[Hit]:
    documents = _search(context, fl=f"{fields.ID},{fields.SUMMARY}", **params)["docs"]
    return [Hit.from_document(each, context.scope) for each in documents]
