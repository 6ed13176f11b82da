"""Why staff should look at a decision: parts of the record disagree, or nothing in it speaks."""

from indexing.formats.clues import Facts
from indexing.formats.decision import Doubt, Evidence, FormatDecision

CONFLICT_007 = "The 007 disagrees with the physical description"
CONFLICT_LEADER = "The leader disagrees with the physical description"
CONFLICT_ONLINE = "Coded as online, but described as a physical item"
CONFLICT_ITEMS = "The item or material type disagrees with the record"
NO_EVIDENCE = "Nothing says what the format is"


def doubts_about_physical(facts: Facts, decision: FormatDecision) -> tuple[Doubt, ...]:
    return ()


def doubts_about_online(facts: Facts, signs: tuple[Evidence, ...]) -> tuple[Doubt, ...]:
    return ()
