"""Guards throw out candidates whose words are there for another reason."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from indexing.formats.candidates import Candidate
from indexing.formats.clues import Facts, Words
from indexing.formats.decision import Loser
from indexing.formats.phrases import BLU_RAY, clause_around, is_aside, pattern
from indexing.formats.rules import GAMES

_BLU_RAY_PLAYER = pattern("Blu-ray player", r"\bblu(?: )?ray (?:disc )?players?\b")
_FILM_DISC = Words("300*", "videodisc", BLU_RAY)
_ABOUT_THE_FORM = re.compile(r"\b(?:bibliograph(?:y|ies)|catalogs?|adaptations?)\b", re.IGNORECASE)
_VOLUMES = Words("300$a", "v.", "volume")
_PRINT_ONLY = ("LargePrint", "GraphicNovel", "BoardBook")


def _is_aside(candidate: Candidate, facts: Facts) -> bool:
    found = candidate.evidence[0]
    return is_aside(found.tag, found.text, found.start, found.end)


def _game_with_pages(candidate: Candidate, facts: Facts) -> bool:
    return candidate.code in GAMES and facts.page_count is not None


def _console_as_player(candidate: Candidate, facts: Facts) -> bool:
    if candidate.code not in GAMES:
        return False
    found = candidate.evidence[0]
    if any(map(_BLU_RAY_PLAYER.regex.search, clause_around(found.text, found.start, found.end))):
        return True
    return found.tag == "538" and facts.type == "g" and _FILM_DISC.find(facts) is not None


def _form_as_topic(candidate: Candidate, facts: Facts) -> bool:
    field = candidate.field
    if field is None or field.tag not in ("650", "655"):
        return False
    if field.subfields[candidate.position][0] == "v":
        return any(code == "x" for code, _ in field.subfields[candidate.position :])
    return any(
        code == "x" or (code == "v" and _ABOUT_THE_FORM.search(text)) for code, text in field.subfields
    )


def _print_form_of_other_medium(candidate: Candidate, facts: Facts) -> bool:
    return candidate.code in _PRINT_ONLY and facts.type not in "at"


def _microform_copy(candidate: Candidate, facts: Facts) -> bool:
    return (
        candidate.code == "Microfilm"
        and candidate.evidence[0].tag == "007"
        and facts.record.control("008")[23:24] == " "
        and _VOLUMES.find(facts) is not None
    )


class Guard(NamedTuple):
    applies: Callable[[Candidate, Facts], bool]
    reason: str


GUARDS = (
    Guard(_is_aside, "the note is speaking of another edition, or of what the item is not"),
    Guard(_game_with_pages, "a game has no page count"),
    Guard(_console_as_player, "the console is named only as a way to play the disc"),
    Guard(_form_as_topic, "the heading’s subdivisions make it a topic, not the item’s form"),
    Guard(_print_form_of_other_medium, "it is a kind of printed book, and the leader does not say text"),
    Guard(_microform_copy, "the record describes printed volumes, and the 007 only a microform copy"),
)


def guard(candidates: Iterable[Candidate], facts: Facts, losers: list[Loser]) -> list[Candidate]:
    """The candidates that no guard objects to. The others join `losers`."""
    passed = []
    for candidate in candidates:
        for applies, reason in GUARDS:
            if applies(candidate, facts):
                losers.append(Loser(candidate.code, candidate.evidence, reason))
                break
        else:
            passed.append(candidate)
    return passed
