"""Librarians' own rules: where they match, and where they rank among the built-in ones."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from admin_config.snapshot.reading import RANK_FIRST, RANK_LAST, RANK_USUAL, LocalRule
from indexing.formats.adjustments import COMBINATIONS
from indexing.formats.candidates import Candidate, Origin
from indexing.formats.clues import Facts, Words
from indexing.formats.online import ONLINE_FORMATS
from indexing.formats.rules import PRECEDENCE
from indexing.records.format_decision import Evidence
from indexing.records.marc import MarcRecord


def _places() -> dict[str, float]:
    places = {code: float(place) for place, code in enumerate(ONLINE_FORMATS + PRECEDENCE)}
    for change in COMBINATIONS:
        above_its_parts = min(places[winner] for winner in change.winners) - 0.5
        places[change.code] = min(above_its_parts, places.get(change.code, above_its_parts))
    return places


PLACES = _places()
"""Lower is stronger. Online formats come first, and a combination just above its strongest part."""

_NO_PLACE = PLACES["Book"] - 0.5
_JUST_ABOVE = 0.25
FIRST = float("-inf")
LAST = float("inf")


class LocalMatch(NamedTuple):
    place: float
    candidate: Candidate


class _Compiled(NamedTuple):
    rule: LocalRule
    words: Words
    place: float


def _place(rule: LocalRule) -> float:
    if rule.rank == RANK_FIRST:
        return FIRST
    if rule.rank == RANK_LAST:
        return LAST
    if rule.rank == RANK_USUAL:
        return PLACES.get(rule.format, _NO_PLACE)
    return PLACES.get(rule.rank, _NO_PLACE) - _JUST_ABOVE


@lru_cache(maxsize=16)
def _compile(rules: tuple[LocalRule, ...]) -> tuple[_Compiled, ...]:
    compiled = (_Compiled(rule, Words("", *rule.phrases), _place(rule)) for rule in rules)
    return tuple(sorted(compiled, key=lambda each: each.place))


def match_local_rules(facts: Facts, rules: tuple[LocalRule, ...], built_in_code: str) -> list[LocalMatch]:
    """The rules that hold for this record, strongest first."""
    matches = []
    for rule, words, place in _compile(rules):
        if rule.only_formats and built_in_code not in rule.only_formats:
            continue
        if evidence := tuple(_evidence(facts, rule, words)):
            matches.append(LocalMatch(place, Candidate(rule.format, rule.name, evidence, Origin.LOCAL)))
    return matches


def _tags_in(record: MarcRecord, tags: tuple[str, ...]) -> Iterable[str]:
    """A rule's tags, with one such as 6XX spelled out as those of the record that it covers."""
    found: list[str] = []
    for tag in tags:
        wildcard = _wildcard(tag)
        found += filter(wildcard.fullmatch, record.by_tag) if wildcard else (tag,)
    return dict.fromkeys(found)


@lru_cache(maxsize=256)
def _wildcard(tag: str) -> re.Pattern[str] | None:
    """Among digits an X is any digit. It never covers the control fields, which hold codes."""
    if tag.isdigit() or not re.fullmatch("[0-9Xx]{3}", tag):
        return None
    return re.compile("(?!00)" + tag.upper().replace("X", "[0-9]"))


def _evidence(facts: Facts, rule: LocalRule, words: Words) -> Iterator[Evidence]:
    for tag in _tags_in(facts.record, rule.tags):
        for field in facts.record.get(tag):
            if field.data and (found := words.find_in(tag, "", field.data)):
                yield Evidence(tag, tag, found.text, found.start, found.end)
            for code, text in field.subfields:
                if (not rule.subfields or code in rule.subfields) and (
                    found := words.find_in(tag, code, text)
                ):
                    yield found
