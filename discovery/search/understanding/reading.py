"""Settles how a request is read, by what the scope holds: "new" asks for the latest, except in "New Moon".

The reading depends on the query and the scope, and never on a filter.
"""

import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from cachetools import LRUCache, cached

from discovery.search.context import Context
from discovery.search.facets.filters import filter_queries
from discovery.search.hit_counts import count_each
from discovery.search.query import unranked_query
from discovery.search.query.matching import NAMING
from discovery.search.query.tree import Query, Term
from discovery.search.query.word_forms import other_forms
from discovery.search.state import SearchState
from discovery.search.understanding.fitting import fitting_works, has_all, has_place, ranked_fitting_works
from discovery.search.understanding.parts import Part, Request, read_request
from discovery.search.understanding.vocabulary import Role, vocabulary
from indexing.documents.facet_terms import unfiled
from indexing.models import IndexState
from indexing.solr import fields, text_fields
from indexing.solr.client import live_index
from indexing.solr.syntax import any_of, has_phrase, json_facets, worth
from indexing.text.words import words_of

DOUBTFUL = 0.5
"""All that a work scores for fitting a doubtful reading, which is less than for any word as typed."""
_NARROWING = (Role.FILTER, Role.LANGUAGE)
_HEADINGS = {Role.BY: fields.AUTHORS, Role.ABOUT: fields.SUBJECT_LEVELS[0], Role.PLACE: fields.SERIES}
_HEADINGS_TRIED = 30


@dataclass(frozen=True)
class Understanding:
    request: Request
    hits: int
    """The works in the scope that fit the whole request."""
    is_doubtful: bool = False
    """The words are more likely a title or topic, so the works that have them as typed come first."""
    headings: Mapping[Part, str] = field(default_factory=dict)
    """The author, subject or series in the catalogue that a part names."""
    unmet: tuple[Part, ...] = ()
    """The parts that no hit bears out, such as an author of none."""

    def query(self, context: Context) -> str:
        if self.is_doubtful:
            return worth(DOUBTFUL, fitting_works(context, self.request))
        return ranked_fitting_works(context, self.request)


def understand(context: Context, query: Query) -> Understanding | None:
    """None for most queries, which have no word of a request and so cost Solr nothing here."""
    if request := read_request(query, vocabulary(context.snapshot)):
        return _settled(context.fresh(), request)
    return None


def _key(context: Context, request: Request) -> tuple[object, ...]:
    where = context.snapshot.version, context.scope.code, context.today
    return *where, IndexState.present_generation(), request.query.text


@cached(LRUCache(256), key=_key, lock=threading.Lock())
def _settled(context: Context, request: Request) -> Understanding | None:
    query, words = request.query, vocabulary(context.snapshot)
    known, typed_hits = _known_phrases(context, request)
    plain = [part.terms[0] for part in known if part.role not in _NARROWING]
    if not (likely := read_request(query, words, plain)):
        return None
    first = _tried(context, likely, known)
    if first.hits and not any(part.meaning.is_weak for part in first.unmet):
        return first
    weak = [part for part in (first.unmet if first.hits else likely.parts) if part.meaning.is_weak]
    if not weak:
        return first
    plainer = read_request(query, words, plain + [part.terms[0] for part in weak])
    if plainer and (second := _tried(context, plainer, known)).hits:
        return second
    # Where nothing at all is found, the patron is told which part to drop.
    return None if first.hits or typed_hits else first


def _known_phrases(context: Context, request: Request) -> tuple[list[Part], int]:
    """The weak parts that some work has next to a word of the topic, and the hits of the words as typed."""
    weak = {part: any_of(_with_a_neighbour(request, part)) for part in request.parts if part.meaning.is_weak}
    if not weak:
        return [], 0
    typed = unranked_query(context, request.query.text, request.query.search_type)
    *counts, typed_hits = count_each(context, SearchState(), [*weak.values(), typed])
    return [part for part, count in zip(weak, counts, strict=True) if count], typed_hits


def _with_a_neighbour(request: Request, part: Part) -> Iterator[str]:
    terms = request.query.terms
    start, end = terms.index(part.terms[0]), terms.index(part.terms[-1]) + 1
    telling = [at for at, term in enumerate(terms) if not term.is_small and term not in part.terms]
    left = [at for at in telling if at < start][-1:]
    right = [at for at in telling if at >= end][:1]
    for at in left + right:
        if terms[at] in request.topic:
            words = " ".join(word for term in terms[min(at, start) : max(at + 1, end)] for word in term.words)
            # A number that follows a series' title is its place there.
            searched = [text_fields.TITLES] if part.role is Role.PLACE else NAMING
            yield from (has_phrase(each, words) for each in searched)


def _tried(context: Context, request: Request, known: list[Part]) -> Understanding:
    naming = {f"part{at}": part for at, part in enumerate(request.parts) if part.role in _HEADINGS}
    counts = {name: _heading_count(request, part) for name, part in naming.items()}
    search = {"q": fitting_works(context, request), "fq": filter_queries(context, SearchState()), "rows": 0}
    reply = live_index().search(context.request(**search, **json_facets(counts)))
    found = {part: reply.get("facets", {}).get(name, {}) for name, part in naming.items()}
    return Understanding(
        request,
        hits=reply["response"]["numFound"],
        is_doubtful=any(part in known or part.role is Role.LANGUAGE for part in request.parts),
        headings={part: heading for part in found if (heading := _heading(request, part, found[part]))},
        unmet=tuple(part for part in found if not found[part].get("count")),
    )


def _heading_count(request: Request, part: Part) -> dict[str, Any]:
    if part.role is Role.PLACE:
        query = has_place(request, part.meaning.values[0])
    else:
        query = has_all(text_fields.NAMES if part.role is Role.BY else text_fields.SUBJECTS, part.named)
    headings = {"type": "terms", "field": _HEADINGS[part.role], "limit": _HEADINGS_TRIED}
    return {"type": "query", "q": query, "facet": {"headings": headings}}


def _heading(request: Request, part: Part, counted: Mapping[str, Any]) -> str:
    """The commonest heading of the hits that has the part's words."""
    headings = (unfiled(bucket["val"]) for bucket in counted.get("headings", {}).get("buckets", ()))
    return next((each for each in headings if _has_words(each, part.named or request.topic)), "")


def _has_words(heading: str, terms: tuple[Term, ...]) -> bool:
    found = set(words_of(heading))
    wanted = (word for term in terms if not term.is_small for word in term.words)
    return all(not found.isdisjoint((word, *other_forms(word))) for word in wanted)
