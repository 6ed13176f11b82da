"""What a blank leader would have said. Some old systems export no type or level of record."""

from typing import NamedTuple

from indexing.formats.clues import AllOf, AnyOf, Coded007, Condition, Facts, Fixed008, Not, Words
from indexing.formats.phrases import PAGE_COUNT, pattern
from indexing.records.marc import MarcRecord

_TYPES = "acdefgijkmoprt"
_LEVELS = "abcdims"


class Implied(NamedTuple):
    code: str
    when: Condition


_ANYTHING = pattern("any text", r"\S+", literal=False)
_IN_PRINT = Words("300$a", PAGE_COUNT)
_SOUND = AnyOf(
    Words("245$h 300$a", "sound recording", "sound disc", "audio disc", "sound cassette", "audiocassette"),
    AllOf(Coded007("s*"), Not(_IN_PRINT)),
)
_SPEECH = Words(
    "245$c 250$a 511$a 650$a 655$a", "read by", "narrated by", "unabridged", "audiobook", "talking book"
)
_MUSIC = AnyOf(
    Words("511$a", "conductor", "orchestra", "piano", "guitar", "violin", "vocal", "soprano", "instrumental"),
    Words("650$a 655$a", "music", "song", "opera", "symphonies", "symphonic", "concerto", "sonata", "jazz"),
    Words("048$a 240$m$r 382$a", _ANYTHING),
)

# In each table, the first that holds decides.
IMPLIED_TYPES = (
    Implied("j", Words("336$a", "performed music")),
    Implied("i", Words("336$a", "spoken word")),
    Implied("j", AllOf(_SOUND, Not(_SPEECH), _MUSIC)),
    Implied("i", _SOUND),
    Implied("g", Words("245$h 300$a", "videorecording", "videocassette", "videodisc", "motion picture")),
    Implied("g", Words("336$a", "moving image")),
    Implied("g", AllOf(Coded007("v*"), Not(_IN_PRINT))),
    Implied("c", Words("245$h 300$a 336$a", "score", "notated music", "printed music")),
    Implied("e", AllOf(Words("245$h 300$a 336$a", "map", "globe", "cartographic"), Not(_IN_PRINT))),
    Implied("o", Words("245$h 300$a", "kit")),
    Implied("r", Words("245$h 336$a", "realia", "toy", "three-dimensional form")),
    Implied("m", Words("336$a", "computer program")),
    Implied("a", AllOf()),
)
IMPLIED_LEVELS = (
    Implied("s", Words("310$a 362$a", _ANYTHING)),
    Implied("s", AllOf(Fixed008(19, "r"), AnyOf(Fixed008(21, "p"), Fixed008(21, "n")))),
    Implied("m", AllOf()),
)


def facts_of(record: MarcRecord) -> Facts:
    """The record's facts, with the type and level that its fields imply if its leader has no type."""
    facts = Facts(record)
    if facts.type not in _TYPES:
        facts.type = _imply(facts, 6, IMPLIED_TYPES)
        if facts.level not in _LEVELS:
            facts.level = _imply(facts, 7, IMPLIED_LEVELS if facts.type == "a" else IMPLIED_LEVELS[-1:])
    return facts


def with_implied_leader(record: MarcRecord) -> MarcRecord:
    """The record with the leader that its format was decided on, so that all else is read to match."""
    if record.leader[6] in _TYPES:
        return record
    facts, leader = facts_of(record), record.leader
    return MarcRecord(leader[:6] + facts.type + facts.level + leader[8:], record.fields, record.warnings)


def _imply(facts: Facts, position: int, table: tuple[Implied, ...]) -> str:
    found = ((code, evidence) for code, when in table if (evidence := when.find(facts)) is not None)
    code, facts.implied[position] = next(found)
    return code
