"""Gathers a record's candidates: every format that a clue in the table of rules names."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum
from typing import NamedTuple, TypeVar

from msgspec import Struct

from indexing.formats.clues import (
    Carrier338,
    Coded007,
    Facts,
    Fallback,
    Fixed008,
    Words,
    evidence_of_007,
    kinds_of_007,
)
from indexing.formats.leader import Rule
from indexing.formats.phrases import Phrase
from indexing.formats.rules import FORMAT_RULES
from indexing.records.format_decision import Evidence
from indexing.records.marc import Field

_Kind = TypeVar("_Kind")


class Origin(Enum):
    FIELD = "field"
    CARRIER = "007 or 338"
    LEADER = "leader"
    LOCAL = "local rule"


class Candidate(Struct, frozen=True, gc=False):
    code: str
    rule: str
    evidence: tuple[Evidence, ...]
    origin: Origin
    field: Field | None = None
    position: int = 0
    """Of the matching subfield in `field`."""


class _PhraseRule(NamedTuple):
    code: str
    name: str
    phrase: Phrase
    leader: str


class _Watch(NamedTuple):
    """The rules that read one subfield, behind one quick test that rules most text out."""

    any_key: re.Pattern[str]
    rules: tuple[_PhraseRule, ...]


def _watches() -> dict[str, dict[str, _Watch]]:
    rules: dict[tuple[str, str], list[_PhraseRule]] = {}
    for code, words in _clues_of_kind(Words):
        for tag, subfields, _ in words.places:
            for phrase in words.phrases:
                rule = _PhraseRule(code, f"{tag} says {phrase.quoted}", phrase, words.leader)
                for subfield in subfields:
                    rules.setdefault((tag, subfield), []).append(rule)
    watches: dict[str, dict[str, _Watch]] = {}
    for (tag, subfield), readers in sorted(rules.items()):
        any_key = re.compile("|".join(sorted({re.escape(rule.phrase.key) for rule in readers})))
        watches.setdefault(tag, {})[subfield] = _Watch(any_key, tuple(readers))
    return watches


def _clues_of_kind(kind: type[_Kind]) -> Iterator[tuple[str, _Kind]]:
    return ((code, clue) for code, clues in FORMAT_RULES.items() for clue in clues if isinstance(clue, kind))


_WATCHES = _watches()
_BY_008 = tuple(Rule(code, f"{clue.place} is “{clue.code}”", clue) for code, clue in _clues_of_kind(Fixed008))
_BY_007 = {kind: code for code, clue in _clues_of_kind(Coded007) for kind in clue.kinds}
_BY_338 = tuple(
    Rule(code, f"338 says “{term}”", Carrier338(term))
    for code, clue in _clues_of_kind(Carrier338)
    for term in clue.terms
)
_FALLBACKS = tuple(Rule(code, clue.name, clue) for code, clue in _clues_of_kind(Fallback))


def from_fields(facts: Facts) -> list[Candidate]:
    candidates: list[Candidate] = []
    by_tag = facts.record.by_tag
    for tag, watches in _WATCHES.items():
        for field in by_tag.get(tag, ()):
            for position, (subfield, text) in enumerate(field.subfields):
                if (watch := watches.get(subfield)) and watch.any_key.search(text.lower()):
                    candidates += _from_subfield(facts, field, position, watch.rules)
    return candidates + list(from_rules(facts, _BY_008, Origin.FIELD))


def _from_subfield(
    facts: Facts, field: Field, position: int, rules: tuple[_PhraseRule, ...]
) -> Iterator[Candidate]:
    subfield, text = field.subfields[position]
    lowered = text.lower()
    for code, name, phrase, leader in rules:
        if phrase.key in lowered and (not leader or facts.type in leader):
            for match in phrase.regex.finditer(text):
                evidence = Evidence(field.tag, f"{field.tag} ${subfield}", text, *match.span())
                yield Candidate(code, name, (evidence,), Origin.FIELD, field, position)


def from_007(facts: Facts) -> Iterator[Candidate]:
    for data in facts.codes_007:
        for kind in kinds_of_007(data):
            if kind in _BY_007:
                name = f"007 begins “{kind[0]}”" if "*" in kind else f"007 is “{kind}”"
                yield Candidate(_BY_007[kind], name, (evidence_of_007(data, kind),), Origin.CARRIER)
                break


def from_338(facts: Facts) -> Iterable[Candidate]:
    term = facts.record.first("338", "a")
    return from_rules(facts, _BY_338, Origin.CARRIER) if term and term != "volume" else ()


def from_fallbacks(facts: Facts) -> Iterator[Candidate]:
    return from_rules(facts, _FALLBACKS, Origin.CARRIER)


def from_rules(facts: Facts, rules: Iterable[Rule], origin: Origin) -> Iterator[Candidate]:
    for code, name, when in rules:
        if (evidence := when.find(facts)) is not None:
            yield Candidate(code, name, evidence, origin)
