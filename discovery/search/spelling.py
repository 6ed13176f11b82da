"""Corrects a query that finds nothing. A correction is offered only once it is known to have hits."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from discovery.search.context import Context
from discovery.search.hit_counts import count_each
from discovery.search.query import unranked_query
from discovery.search.query.matching import NAMING, Matcher
from discovery.search.query.parser import parse
from discovery.search.query.ranking import has_title
from discovery.search.query.search_types import KEYWORD, SEARCH_TYPES, takes_numbers
from discovery.search.query.telling_words import is_prose
from discovery.search.query.tree import Query, Term
from discovery.search.reading import Search, read_search
from discovery.search.state import SearchState
from discovery.search.understanding.fitting import fitting_works
from discovery.search.understanding.parts import read_request
from discovery.search.understanding.vocabulary import Role, vocabulary
from indexing.solr import text_fields
from indexing.solr.client import live_index
from indexing.solr.syntax import NOTHING, all_of, any_of, has_phrase
from indexing.text.words import UNSPACED, spaced_words

DICTIONARIES = (text_fields.TITLES, text_fields.NAMES, text_fields.SUBJECTS, text_fields.OTHER_TEXT)
"""solrconfig.xml has a spellchecker for each."""
MOST_SUSPECTS = 4
FEWEST_TRIED = 4
TERMS_TRIED = 120
"""Over all corrections, so that a long query has fewer."""
WORD_LENGTHS = range(3, 31)
SHORTEST_FOR_TWO_SLIPS = 6
SURE_OF_SLIPS = (5, 9)
"""The lengths from which a request's only word may be taken to have one slip, and two."""
LONGEST_CORRECTED = 30
"""In terms. The closest matches of a longer text are found in spite of a slip."""

_LINKS = ("and", "the", "of", "in", "on", "to", "for", "a", "an")
_PIECE = re.compile(r"(?:[^\W\d_]|[\u0300-\u036f\ufe20-\ufe2f])+")


class Suspect(NamedTuple):
    """A word of the query that may be misspelt."""

    word: str
    start: int
    end: int


class Guess(NamedTuple):
    edits: int
    rarity: int
    word: str


Correction = Mapping[Suspect, Guess]


def corrected(search: Search, *, is_loosened: bool = False) -> str | None:
    """The query with the fewest letters changed that has hits, within the scope and the filters.

    Of two that change as many, a whole title is the likelier, and then the one with more hits.
    """
    context, state, query = search.new_context(), search.state, search.query
    if len(query.terms) > LONGEST_CORRECTED:
        return None
    open_to_doubt = search.understanding.request.topic if search.understanding else query.terms
    terms = [term for term in open_to_doubt if not takes_numbers(term.search_type) and not term.truncated]
    hits = term_hits(context, state, terms)
    unknown = [term for term in terms if not hits[term]]
    if is_loosened and not unknown and is_prose(query):
        return None
    # With every word known, a slip may still have made one word into another.
    doubted = unknown or sorted(terms, key=hits.__getitem__)
    suspects = [each for term in doubted for each in _suspects(term)]
    guesses = _guesses(query, suspects[: MOST_SUSPECTS * 2 if unknown else MOST_SUSPECTS]) if suspects else {}
    if len(terms) > 1:
        for suspect, links in _small_word_guesses(doubted).items():
            guesses[suspect] = links + guesses.get(suspect, [])
    for suspect in suspects if unknown and not state.literal else ():
        if near := _request_words_near(context, suspect.word):
            guesses[suspect] = near + guesses.get(suspect, [])
    # Under OR, a hit for one changed word would vouch for another that only hidden works have.
    together = len(unknown) > 1 and query.wants_every_term
    corrections = sorted(_all_changed(guesses) if together else _one_changed(guesses), key=_unlikeliness)
    if search.understanding and len(terms) == 1:
        # A format or an audience is too little to vouch for a far-fetched word, or for a short one.
        slips = sum(len(terms[0].text) >= length for length in SURE_OF_SLIPS)
        corrections = [each for each in corrections if _unlikeliness(each)[0] <= slips]
    likeliest = corrections[: max(FEWEST_TRIED, TERMS_TRIED // (len(terms) + 3))]
    edits = {_applied(query.text, each): _unlikeliness(each)[0] for each in likeliest}
    queries = [_hits_of(context, search, text, is_sure=bool(unknown)) for text in edits]
    counts = count_each(context, state, [*queries, *map(has_title, edits)])
    hit_counts, title_counts = counts[: len(edits)], counts[len(edits) :]
    found = [
        (edits[text], not titles, -count, text)
        for text, count, titles in zip(edits, hit_counts, title_counts, strict=True)
        if count
    ]
    if not found and search.understanding and len(unknown) > 1:
        # The library may have the title, though not in the format that was asked for.
        topic = replace(state, query=search.bare_topic.text, literal=True)
        return corrected(read_search(context.snapshot, topic))
    return min(found)[-1] if found else None


def _request_words_near(context: Context, word: str) -> list[Guess]:
    """A word such as "movies" may be in no record, and so in none of Solr's dictionaries."""
    known = vocabulary(context.snapshot).items() if len(word) >= SURE_OF_SLIPS[0] else ()
    kinds = (each for each, meaning in known if meaning.role is Role.FILTER and not meaning.is_weak)
    return [Guess(1, 0, each) for each in kinds if each != word and _one_slip_apart(word, each)]


def _hits_of(context: Context, search: Search, text: str, *, is_sure: bool) -> str:
    """The works that vouch for a correction. To change a real word, they must have the words together."""
    query = parse(text, search.state.field)
    request = not search.state.literal and read_request(query, vocabulary(context.snapshot))
    as_request = [fitting_works(context, request)] if request else []
    found = any_of([unranked_query(context, text, query.search_type), *as_request])
    if is_sure or not query.wants_every_term or query.search_type != KEYWORD:
        return found
    terms = request.topic if request else query.terms
    words = [word for term in terms for word in term.words]
    in_title_or_name = (any_of(has_phrase(each, word) for each in NAMING[:2]) for word in words)
    as_phrase = (has_phrase(field, " ".join(words)) for field in NAMING)
    return all_of(found, any_of([all_of(*in_title_or_name), *as_phrase]) if len(words) > 1 else NOTHING)


def _small_word_guesses(terms: Sequence[Term]) -> dict[Suspect, list[Guess]]:
    """Solr's spellcheckers pass over the shortest and the commonest words: "an" for "and", "teh"."""
    guesses: dict[Suspect, list[Guess]] = {}
    for term in terms:
        word, suspect = term.words[0], Suspect(term.words[0], term.start, term.end)
        if len(term.words) == 1 and len(word) <= 3 and word.isalpha():
            near = [Guess(1, 0, each) for each in _LINKS if each != word and _one_slip_apart(word, each)]
            guesses |= {suspect: near} if near else {}
    return guesses


def term_hits(context: Context, state: SearchState, terms: Sequence[Term]) -> dict[Term, int]:
    """How many works each term finds by itself."""
    queries = Matcher(context.snapshot, as_typed=True).terms(terms)
    return dict(zip(queries, count_each(context, state, list(queries.values())), strict=True))


def _suspects(term: Term) -> Iterator[Suspect]:
    whole = [(term.text, 0, len(term.text))] if len(term.words) == 1 and not term.text.isalpha() else []
    pieces = [(found[0], *found.span()) for found in _PIECE.finditer(term.text)]
    for text, start, end in whole if whole and len(pieces) > 1 else pieces:
        word = spaced_words(text)
        if len(word) in WORD_LENGTHS and " " not in word and not UNSPACED.search(word):
            yield Suspect(word, term.start + start, term.start + end)


def _guesses(query: Query, suspects: Sequence[Suspect]) -> dict[Suspect, list[Guess]]:
    """Near words from the whole index, the likeliest first."""
    searched = {field for term in query.terms for field in SEARCH_TYPES[term.search_type].weights}
    reply = live_index().search(
        {
            "q": NOTHING,
            "rows": 0,
            "spellcheck": "true",
            "spellcheck.q": " ".join(dict.fromkeys(suspect.word for suspect in suspects)),
            "spellcheck.dictionary": [each for each in DICTIONARIES if each in searched] or DICTIONARIES,
            "spellcheck.count": 40,
            "spellcheck.alternativeTermCount": 40,
            "spellcheck.extendedResults": "true",
        }
    )
    listed = reply.get("spellcheck", {}).get("suggestions", [])
    near: dict[str, list[Guess]] = {}
    for word, found in zip(listed[::2], listed[1::2], strict=True):
        best = {each["word"]: each["freq"] for each in sorted(found["suggestion"], key=lambda e: e["freq"])}
        near[word] = sorted(
            Guess(1 if _one_slip_apart(word, other) else 2, -frequency, other)
            for other, frequency in best.items()
            if other != word
            and not other[0].isdigit()
            and (len(word) >= SHORTEST_FOR_TWO_SLIPS or _one_slip_apart(word, other))
        )
    return {suspect: near[suspect.word] for suspect in suspects if near.get(suspect.word)}


def _one_slip_apart(first: str, second: str) -> bool:
    """A letter was dropped, added or changed, or two were swapped."""
    at = next((i for i, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), len(first))
    first, second = first[at:], second[at:]
    swapped = first[1::-1] + first[2:]
    return first[1:] in (second, second[1:]) or second in (swapped, second[:1] + first)


def _one_changed(guesses: Mapping[Suspect, list[Guess]]) -> Iterator[Correction]:
    return ({suspect: guess} for suspect, each in guesses.items() for guess in each)


def _all_changed(guesses: Mapping[Suspect, list[Guess]]) -> Iterator[Correction]:
    choices = product(*(each[:4] for each in guesses.values())) if guesses else ()
    return (dict(zip(guesses, choice, strict=True)) for choice in islice(choices, 256))


def _unlikeliness(correction: Correction) -> tuple[int, int]:
    guesses = correction.values()
    return sum(guess.edits for guess in guesses), sum(guess.rarity for guess in guesses)


def _applied(text: str, correction: Correction) -> str:
    for suspect in sorted(correction, key=lambda each: -each.start):
        word = correction[suspect].word
        word = word.capitalize() if text[suspect.start].isupper() else word
        text = text[: suspect.start] + word + text[suspect.end :]
    return text
