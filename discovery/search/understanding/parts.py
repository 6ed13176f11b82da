"""Takes a query apart into the parts of a request. It goes by the words alone, and asks nothing of Solr."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from discovery.search.facets.dates import Period
from discovery.search.query.search_types import KEYWORD
from discovery.search.query.tree import SMALL_WORDS, Query, Term
from discovery.search.understanding import phrases
from discovery.search.understanding.vocabulary import Meaning, Role, listed
from indexing.text.numbering import numbering_values

MOST_TERMS = 16
MOST_TOPIC_WORDS = 7
LONGEST_PHRASE = 6
"""In terms."""

_LINKING = SMALL_WORDS | {"del", "los", "las", "un", "una", "para", "con", "that", "my"}
_KINDS = (Role.ASKING, Role.BOOKS, Role.FILTER)
_CAN_BE_EXCLUDED = {Role.FILTER: "", Role.BY: "author", Role.ABOUT: "subject"}
"""With the facet that a name is a value of."""
_YEAR = r"(1[4-9]\d\d|20\d\d)"
_PUBLISHED = r"(?:(?:published|written|made|released|publicad[oa]s?) )?"
_AFTER = re.compile(rf"{_PUBLISHED}(?:after|despues del?) {_YEAR}")
_SINCE = re.compile(rf"{_PUBLISHED}(?:since|desde) {_YEAR}")
_BEFORE = re.compile(rf"{_PUBLISHED}(?:before|antes del?) {_YEAR}")
_BETWEEN = re.compile(rf"{_PUBLISHED}(?:between|from|entre) {_YEAR} (?:and |to |y )?{_YEAR}")
_IN_YEAR = re.compile(rf"(?:from|(?:published|released) in|publicad[oa]s? en) {_YEAR}")
_DECADE = re.compile(rf"{_PUBLISHED}(?:(?:from|in) the (?=\d+s)|de los anos )((?:1[4-9]|20)?\d0)s?")
_NUMBERED = re.compile(r"(?:book|bk|volume|vol|number|no|libro|tomo|volumen|numero) (\w+)")
_ORDINAL = re.compile(
    r"(\w+(?:st|nd|rd|th)|(?:primer|segund|tercer|cuart|quint)[oa]?)( (?:book|libro|volume))?"
)
_HIGHEST_PLACE = 999


class Part(NamedTuple):
    terms: tuple[Term, ...]
    """The words that say it."""
    meaning: Meaning
    named: tuple[Term, ...] = ()
    """After "by" or "about": the author or the subject."""

    @property
    def role(self) -> Role:
        return self.meaning.role

    @property
    def all_terms(self) -> tuple[Term, ...]:
        return self.terms + self.named


@dataclass(frozen=True)
class Request:
    query: Query
    parts: tuple[Part, ...]
    topic: tuple[Term, ...]
    """The words that are left to search for, those of an author and a subject among them."""

    def with_role(self, *roles: Role) -> list[Part]:
        return [part for part in self.parts if part.role in roles]

    @property
    def unnamed(self) -> tuple[Term, ...]:
        """The words of the topic that are no author's or subject's."""
        return tuple(term for term in self.topic if not any(term in part.named for part in self.parts))

    @property
    def plain_topic(self) -> str:
        return " ".join(term.text for term in self.unnamed)

    def text_of(self, terms: Sequence[Term]) -> str:
        return self.query.text[terms[0].start : terms[-1].end] if terms else ""

    def without(self, part: Part) -> str:
        """The query less one part. It is empty if all that is left only asks."""
        others = [each for each in self.parts if each != part]
        has_topic = any(term not in part.named for term in self.topic)
        if not (has_topic or any(each.role not in (Role.ASKING, Role.BOOKS) for each in others)):
            return ""
        kept = [term for term in self.query.terms if term not in part.all_terms]
        while kept and kept[-1].is_small:
            kept.pop()
        return " ".join(term.text for term in kept)


def read_request(
    query: Query, vocabulary: Mapping[str, Meaning], plain: Collection[Term] = ()
) -> Request | None:
    """None if the query has syntax, or nothing of a request. No part starts at a term in `plain`."""
    terms = query.terms
    is_simple = query.wants_every_term and all(each.is_bare and each.search_type == KEYWORD for each in terms)
    if not is_simple or len(terms) > MOST_TERMS or query.search_type != KEYWORD:
        return None
    parts = list(_sensible(list(_scan(terms, vocabulary, plain)), terms))
    if not parts or (len(terms) == 1 and parts[0].meaning.is_weak):
        return None
    said = {term for part in parts for term in part.terms}
    runs = [run for each in _runs(terms, said) if (run := _trimmed(each))]
    parts = list(_with_exclusions([part._replace(named=_following(part, runs, terms)) for part in parts]))
    unwanted = {term for part in parts if part.role is Role.EXCLUDED for term in part.named}
    topic = tuple(term for run in runs for term in run if term not in unwanted)
    narrows = any(part.role is Role.FILTER for part in parts)
    if not (topic or narrows or len(parts) > 1) or sum(not t.is_small for t in topic) > MOST_TOPIC_WORDS:
        return None
    return Request(query, tuple(parts), topic)


def _scan(
    terms: Sequence[Term], vocabulary: Mapping[str, Meaning], plain: Collection[Term]
) -> Iterator[Part]:
    """The longest phrase wins, from left to right."""
    start, is_after_about = 0, False
    while start < len(terms):
        longest = 0 if terms[start] in plain else min(LONGEST_PHRASE, len(terms) - start)
        runs = (tuple(terms[start : start + size]) for size in range(longest, 0, -1))
        found = next((Part(run, meaning) for run in runs if (meaning := _meaning(run, vocabulary))), None)
        # In "books about movies" the movies are the subject. "On" is no such word: "movies on DVD".
        if found and found.role is not Role.TOPIC and not is_after_about:
            yield found
        is_about = bool(found and found.role is Role.ABOUT and found.meaning.is_weak)
        is_after_about = is_about or (is_after_about and not found and terms[start].words[0] in _LINKING)
        start += len(found.terms) if found else 1


def _meaning(run: Sequence[Term], vocabulary: Mapping[str, Meaning]) -> Meaning | None:
    words = " ".join(word for term in run for word in term.words)
    if words in vocabulary:
        return vocabulary[words]
    if words in listed(phrases.ABOUT_AFTER_A_KIND):
        return Meaning(Role.ABOUT)
    if period := _period(words):
        return Meaning(Role.FILTER, "published", (period.value,))
    if (found := _NUMBERED.fullmatch(words)) or (found := _ORDINAL.fullmatch(words)):
        return _place(found[1], is_weak=" " not in words)
    return _place(words, is_weak=not run[0].text.startswith("#")) if words.isdecimal() else None


def _place(number: str, *, is_weak: bool) -> Meaning | None:
    values = numbering_values(number)
    is_one = len(values) == 1 and values[0] <= _HIGHEST_PLACE
    return Meaning(Role.PLACE, "series", (f"{values[0]:g}",), is_weak) if is_one else None


def _period(words: str) -> Period | None:
    if found := _AFTER.fullmatch(words):
        return Period(int(found[1]) + 1, None)
    if found := _SINCE.fullmatch(words):
        return Period(int(found[1]), None)
    if found := _BEFORE.fullmatch(words):
        return Period(None, int(found[1]) - 1)
    if (found := _BETWEEN.fullmatch(words)) or (found := _IN_YEAR.fullmatch(words)):
        years = list(map(int, found.groups()))
        return Period(min(years), max(years))
    if found := _DECADE.fullmatch(words):
        first = int(found[1]) + (0 if len(found[1]) == 4 else 2000 if found[1] < "30" else 1900)
        return Period(first, first + 9)
    return None


def _sensible(parts: list[Part], terms: Sequence[Term]) -> Iterator[Part]:
    """Settles the words whose meaning depends on their neighbours."""
    role_of = {term: part.role for part in parts for term in part.terms}
    has_topic = any(term not in role_of and not term.is_small for term in terms)
    for part in parts:
        at = terms.index(part.terms[0])
        before = role_of.get(terms[at - 1]) if at else None
        rest = terms[at + len(part.terms) :]
        after = role_of.get(rest[0], Role.TOPIC) if rest else None
        if part.role is Role.LANGUAGE:
            # "French novels" are in French, and "French cooking" may be.
            if after in (Role.BOOKS, Role.FILTER):
                yield Part(part.terms, part.meaning._replace(role=Role.FILTER, is_weak=False))
            elif after is Role.TOPIC and part.meaning.values != ("English",):
                yield part
        elif part.role in (Role.ABOUT, Role.BY):
            if before in _KINDS and after:
                yield Part(part.terms, part.meaning._replace(is_weak=False))
            elif after and part.terms[0].words != ("on",):
                yield part
        elif part.role is Role.NOT:
            if after in _CAN_BE_EXCLUDED and (after is Role.FILTER or _names_something(rest)):
                yield part
        elif part.role is not Role.PLACE or has_topic:
            yield part


def _names_something(rest: Sequence[Term]) -> bool:
    return len(rest) > 1 and rest[0].words != ("on",)


def _with_exclusions(parts: list[Part]) -> Iterator[Part]:
    """Joins each "not" to the part that follows it."""
    following = iter(parts)
    for part in following:
        if part.role is not Role.NOT:
            yield part
        elif unwanted := next(following, None):
            facet = _CAN_BE_EXCLUDED.get(unwanted.role) or unwanted.meaning.facet
            meaning = Meaning(Role.EXCLUDED, facet, unwanted.meaning.values)
            yield Part(part.terms + unwanted.terms, meaning, unwanted.named)


def _runs(terms: Sequence[Term], said: Collection[Term]) -> Iterator[list[Term]]:
    run: list[Term] = []
    for term in terms:
        if term in said:
            yield run
            run = []
        else:
            run.append(term)
    yield run


def _trimmed(run: list[Term]) -> tuple[Term, ...]:
    """Without the words that only link it to a part: "maps of", "on DVD". An initial is no such word."""
    telling = [at for at, term in enumerate(run) if term.words[0] not in _LINKING or "." in term.text]
    telling = telling or [at for at, term in enumerate(run) if len(term.words) > 1]
    return tuple(run[telling[0] : telling[-1] + 1]) if telling else ()


def _following(part: Part, runs: Sequence[tuple[Term, ...]], terms: Sequence[Term]) -> tuple[Term, ...]:
    if part.role not in (Role.ABOUT, Role.BY):
        return ()
    rest = terms[terms.index(part.terms[-1]) + 1 :]
    first = next((term for term in rest if _trimmed([term])), None)
    return next((run for run in runs if first in run), ())
