"""Finds the words of a search in text that is about to be shown."""

import re
from functools import lru_cache
from typing import NamedTuple

from discovery.search.query.parser import QueryTooComplex, parse
from discovery.search.query.tree import SMALL_WORDS
from discovery.search.query.word_forms import other_forms
from discovery.search.state import SearchState
from indexing.text.words import UNSPACED, words_of

# Besides letters: accents, Hebrew points, Arabic vowels and the vowel signs of Indic scripts.
_MARKS = "\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u065f\u0900-\u0963\u0966-\u0dff\ufe20-\ufe2f"
_LETTERS = rf"(?:(?!{UNSPACED.pattern})[\w{_MARKS}])+"
_WORD = re.compile(rf"({UNSPACED.pattern}|{_LETTERS}(?:['’]{_LETTERS})*(?:[#♯♭]|\+\+)?)")
_ASCII_WORD = re.compile(r"(\w+(?:'\w+)*(?:#|\+\+)?)", re.ASCII)
"""The same for plain text, and several times quicker."""


class _Sought(NamedTuple):
    words: frozenset[str] = frozenset()
    starts: tuple[str, ...] = ()
    small: frozenset[str] = frozenset()
    """Marked only next to another match, or every "the" would be."""


def matches(text: str, state: SearchState | None) -> list[tuple[str, bool]]:
    """Cuts `text` into parts, and says of each whether it matches the search. Adjacent matches are one."""
    if not state or not _may_have(text, sought := _sought(state.query, state.field)):
        return [(text, False)]
    # The words are at the odd places, each between two gaps.
    pieces = (_ASCII_WORD if text.isascii() else _WORD).split(text)
    marked = {place for place in range(1, len(pieces), 2) if _is_sought(pieces[place], sought)}
    for match in list(marked) if sought.small else ():
        for step in (-2, 2):
            place = match + step
            while 0 < place < len(pieces) and pieces[place].lower() in sought.small:
                marked.add(place)
                place += step
    parts: list[tuple[str, bool]] = []
    done = 0
    for place in sorted(marked):
        gap, done = "".join(pieces[done:place]), place + 1
        if parts and gap in ("", " ", "-"):
            parts[-1] = (parts[-1][0] + gap + pieces[place], True)
        else:
            parts += [(gap, False), (pieces[place], True)]
    return [*parts, ("".join(pieces[done:]), False)]


def _may_have(text: str, sought: _Sought) -> bool:
    """Spares most texts from being split into words."""
    needles = (*sought.words, *sought.starts)
    if not text.isascii() or "#" in text or "+" in text:
        return bool(needles)
    lowered = text.lower().replace("'", "")
    return any(needle in lowered for needle in needles)


def _is_sought(word: str, sought: _Sought) -> bool:
    if word.isascii() and word.isalnum():
        word = word.lower()
        return word in sought.words or word.startswith(sought.starts)
    parts = words_of(word)
    return any(each in sought.words or each.startswith(sought.starts) for each in (*parts, "".join(parts)))


@lru_cache(maxsize=256)
def _sought(text: str, search_type: str) -> _Sought:
    try:
        terms = parse(text, search_type).terms
    except QueryTooComplex:
        return _Sought()
    words = {word for term in terms if not term.truncated for word in term.words}
    small = frozenset() if SMALL_WORDS.issuperset(words) else SMALL_WORDS & words
    words |= {"".join(term.words) for term in terms}
    for term in terms:
        if term.is_bare and term.search_type != "author":
            words.update(other_forms(term.words[-1]))
    return _Sought(frozenset(words - small), tuple(term.words[0] for term in terms if term.truncated), small)
