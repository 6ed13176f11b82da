"""Guards throw out candidates whose words are there for another reason."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from indexing.formats.candidates import Candidate
from indexing.formats.clues import Facts, Words
from indexing.formats.phrases import BLU_RAY, PAGE_COUNT, clause_around, is_aside, pattern
from indexing.formats.rules import GAMES, SOUND_CARRIERS, formats_between
from indexing.records.format_decision import Loser

_BLU_RAY_PLAYER = pattern("Blu-ray player", r"\bblu(?: )?ray (?:disc )?players?\b")
_FILM_DISC = Words("300*", "videodisc", BLU_RAY)
_ABOUT_THE_FORM = re.compile(r"\b(?:bibliograph(?:y|ies)|catalogs?|adaptations?)\b", re.IGNORECASE)
_VOLUMES = Words("300$a", "v.", "volume")
_PRINT_ONLY = ("LargePrint", "GraphicNovel", "BoardBook")
_PAGES = Words("300$a", PAGE_COUNT)
_COMPUTER_MEDIA = formats_between("ChipCartridge", "TapeCartridge")
# A book with a disc has formats of its own; a book with any of these is still a book.
_EXTRAS_OF_A_BOOK = (
    _COMPUTER_MEDIA
    | formats_between("VideoCassette", "Video")
    | {"SoundCassette", "TapeRecording", "SoundRecording", "Slide", "Transparency"}
)
_EXTRAS_OF_A_SCORE = _EXTRAS_OF_A_BOOK | SOUND_CARRIERS | {"VideoDisc", "CDROM", "Software"}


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


def _accompanying_007(candidate: Candidate, facts: Facts) -> bool:
    if candidate.evidence[0].tag != "007" or not facts.record.first("300", "e"):
        return False
    if facts.type in "cd":
        return candidate.code in _EXTRAS_OF_A_SCORE
    return facts.type in "at" and candidate.code in _EXTRAS_OF_A_BOOK and _PAGES.find(facts) is not None


class Guard(NamedTuple):
    applies: Callable[[Candidate, Facts], bool]
    wording: str
    """What it ignores."""
    reason: str


GUARDS = (
    Guard(
        _is_aside,
        "In a 500 or 538: a clause with “also available”, “also issued” or “also published”, and the rest of "
        "a clause after “not”, “cannot”, “also”, “originally”, “previously”, “compatible with”, "
        "“optimized for” or “upgrade”. A clause ends at a semicolon or a full stop",
        "the note is speaking of another edition, or of what the item is not",
    ),
    Guard(_game_with_pages, "Any game, when the 300 has a page count", "a game has no page count"),
    Guard(
        _console_as_player,
        "A game in a clause with “Blu-ray player” or “Blu-ray disc player”, or in the 538 of a film "
        "(leader/06 `g`, with “videodisc” or “Blu-ray” in the 300)",
        "the console is named only as a way to play the disc",
    ),
    Guard(
        _form_as_topic,
        "A 650 or 655 $a in a field with any $x, or with $v “bibliography”, “catalog” or “adaptation”; "
        "a 650 $v that an $x follows",
        "the heading’s subdivisions make it a topic, not the item’s form",
    ),
    Guard(
        _print_form_of_other_medium,
        "LargePrint, GraphicNovel and BoardBook, unless leader/06 is `a` or `t`",
        "it is a kind of printed book, and the leader does not say text",
    ),
    Guard(
        _microform_copy,
        "An 007 `h`, when 008/23 is blank and 300 $a has “v.” or “volume”",
        "the record describes printed volumes, and the 007 only a microform copy",
    ),
    Guard(
        _accompanying_007,
        "When there is a 300 $e: an 007 for a tape, film, slide or floppy disk on a text with a page count, "
        "and those or any disc on a score",
        "the 007 describes what comes with the book or score, in 300 $e",
    ),
)


def guard(candidates: Iterable[Candidate], facts: Facts, losers: list[Loser]) -> list[Candidate]:
    """The candidates that no guard objects to. The others join `losers`."""
    passed = []
    for candidate in candidates:
        for applies, _, reason in GUARDS:
            if applies(candidate, facts):
                losers.append(Loser(candidate.code, candidate.evidence, reason))
                break
        else:
            passed.append(candidate)
    return passed
