"""Finds the works that come closest to a description: by its rarest words and, with a model, its meaning.

The works are chosen before any filter applies, so every count still equals its click.
"""

import statistics
import threading
from collections.abc import Iterator, Mapping
from typing import Any

from cachetools import LRUCache, cached

from discovery.search.context import Context
from discovery.search.facets.filters import filter_queries
from discovery.search.query.loosening import can_loosen, loose_query
from discovery.search.query.popularity import by_popularity
from discovery.search.query.search_types import KEYWORD
from discovery.search.query.telling_words import telling_words
from discovery.search.query.tree import Query
from discovery.search.state import SearchState
from indexing.meaning.lookup import ready_state, works_like_text
from indexing.models import IndexState, MeaningState
from indexing.solr import fields, text_fields
from indexing.solr.client import live_index
from indexing.solr.syntax import EVERYTHING, NOTHING, any_of, has_phrase, has_token, ranked, worth

MOST_BY_EACH = 150
"""By words, and as many again by meaning."""
MOST_WORDS = 60
LEAST_SHARE_OF_BEST = 0.25
LEAST_COSINE = 0.2
NEAREST_FOR_A_PLACE = 2000
"""The index of vectors knows no scopes, so a library's works are picked from this many."""
CLOSEST = 100
POPULAR = 0.5
RANKED_SINGLY = 40
RANKED_TOGETHER = 20

Scores = Mapping[str, float]
"""By work id, the best first."""


def closest_query(context: Context, query: Query) -> str:
    """The scored query for the closest works, with those that the text may be a citation of."""
    if not query.terms:
        return NOTHING
    # A few words describe nothing, and by their meaning would find something whatever they were.
    if query.search_type != KEYWORD or not can_loosen(query):
        return loose_query(context, query)
    closest = _closest(context.fresh(), query.text, ready_state(context.snapshot))
    found = any_of([loose_query(context, query, is_ranked=False), *_in_order(closest)])
    return ranked(found, [by_popularity(context, worth(POPULAR, EVERYTHING))])


def _key(context: Context, text: str, meaning: MeaningState | None) -> tuple[object, ...]:
    where = context.snapshot.version, context.scope.code
    return *where, IndexState.present_generation(), meaning and meaning.revision, text


@cached(LRUCache(128), key=_key, lock=threading.Lock())
def _closest(context: Context, text: str, meaning: MeaningState | None) -> Scores:
    total: dict[str, float] = {}
    for scores in (_by_words(context, text), _by_meaning(context, text, meaning) if meaning else {}):
        # Words and meaning miss different works, and standard scores let the two be added.
        least, spread = min(scores.values(), default=0), statistics.pstdev([*scores.values()] or [0])
        for work, score in scores.items():
            total[work] = total.get(work, 0) + ((score - least) / spread if spread else 1) + 0.01
    return dict(sorted(total.items(), key=lambda each: (-each[1], each[0])))


def _by_words(context: Context, text: str) -> Scores:
    words = list(telling_words(text).items())[:MOST_WORDS]
    query = any_of(f"{has_phrase(text_fields.GIST, word)}^{weight:.2f}" for word, weight in words)
    found = _in_scope(context, q=query, rows=MOST_BY_EACH, sort=f"score desc,{fields.WORK_ID} asc")
    least = LEAST_SHARE_OF_BEST * max(found.values(), default=0)
    return {work: score for work, score in found.items() if score >= least}


def _by_meaning(context: Context, text: str, meaning: MeaningState) -> Scores:
    nearest = works_like_text(meaning, text, NEAREST_FOR_A_PLACE if context.scope.code else 2 * MOST_BY_EACH)
    near = {work: cosine for work, cosine in nearest.items() if cosine >= LEAST_COSINE}
    shown = _in_scope(context, q=has_token(fields.ID, near), rows=len(near)) if near else {}
    return dict([each for each in near.items() if each[0] in shown][:MOST_BY_EACH])


def _in_scope(context: Context, **params: Any) -> Scores:
    in_scope = filter_queries(context, SearchState())
    # To give `ID`, Solr would unpack each work's stored summary too.
    request = context.request(**params, fq=in_scope, fl=f"{fields.WORK_ID},score")
    return {each[fields.WORK_ID]: each["score"] for each in live_index().search(request)["response"]["docs"]}


def _in_order(scores: Scores) -> Iterator[str]:
    """A clause for each of the first works, and one for each further score of them, to keep clauses few."""
    works, best, start = list(scores), max(scores.values(), default=1), 0
    while start < len(works):
        size = 1 if start < RANKED_SINGLY else RANKED_TOGETHER
        points = round(CLOSEST * scores[works[start]] / best, 2)
        yield worth(points, has_token(fields.ID, works[start : start + size]))
        start += size
