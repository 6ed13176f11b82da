"""What the leader says: three types of record are candidates from the start, and the rest a last resort."""

from typing import NamedTuple

from indexing.formats.clues import (
    HAS_PAGE_COUNT,
    AllOf,
    AnyOf,
    Coded007,
    Condition,
    Facts,
    Fixed008,
    Found,
    Leader,
)


class Rule(NamedTuple):
    code: str
    name: str
    when: Condition


FIRST_LOOK = (
    Rule("MusicRecording", "Leader says music recording", Leader(6, "j")),
    Rule("Kit", "Leader says kit", Leader(6, "o")),
    Rule("PhysicalObject", "Leader says object", Leader(6, "r")),
)


class _StatedLevel:
    """With a blank leader, Book rests on a page count or is a guess."""

    wording = "a leader that is not blank"

    def find(self, facts: Facts) -> Found:
        return None if 7 in facts.implied else ()


_SERIAL = Leader(7, "s")

DEFAULT_RULE = "Nothing names a format"

PRINT_EVIDENCE = AnyOf(HAS_PAGE_COUNT, Coded007("ta"))

# The first that holds decides.
LAST_RESORT = (
    Rule("Video", "Leader says projected medium", Leader(6, "g")),
    Rule("SoundRecording", "Leader says spoken recording", Leader(6, "i")),
    Rule("MusicalScore", "Leader says notated music", Leader(6, "cd")),
    Rule("Map", "Leader says cartographic", Leader(6, "ef")),
    Rule("Photo", "Leader says picture", Leader(6, "k")),
    Rule("Electronic", "Leader says computer file", Leader(6, "m")),
    Rule("MixedMaterials", "Leader says mixed materials", Leader(6, "p")),
    Rule("Manuscript", "Leader says manuscript", Leader(6, "t")),
    Rule("Newspaper", "Serial, and 008 says newspaper", AllOf(_SERIAL, Fixed008(21, "n"))),
    Rule("Journal", "Serial, and 008 says periodical", AllOf(_SERIAL, Fixed008(21, "p"))),
    Rule("Serial", "Leader says serial", _SERIAL),
    Rule("Book", "Leader says monograph", AllOf(Leader(7, "m"), _StatedLevel())),
    Rule("Book", "Described as print", PRINT_EVIDENCE),
    Rule("Book", DEFAULT_RULE, AllOf()),
)
