"""Why staff should look at a decision: parts of the record disagree, or nothing in it speaks."""

import re
from collections.abc import Iterable, Iterator

from indexing.formats.carriers import (
    COMPUTER_DISC,
    MAP,
    ONLINE,
    PRINT,
    Carrier,
    carrier_of_007,
    carriers_in,
    carriers_of_format,
    disagree,
)
from indexing.formats.clues import AnyOf, Coded007, Facts, Words
from indexing.formats.leader import DEFAULT_RULE
from indexing.formats.rules import GAMES
from indexing.records.format_decision import Doubt, Evidence, FormatDecision

CONFLICT_007 = "The 007 disagrees with the physical description"
CONFLICT_338 = "The 338 disagrees with the physical description"
CONFLICT_LEADER = "The leader disagrees with the physical description"
CONFLICT_ONLINE = "Coded as online, but described as a physical item"
CONFLICT_ITEMS = "The item or material type disagrees with the record"
NO_EVIDENCE = "Nothing says what the format is"

_RECORD_TYPES = "acdefgijkmoprt"
# Kits, objects and archives hold carriers of every kind, and a game's disc goes by many names.
_MIXED_TYPES = "opr"
_ANY_CARRIER = GAMES | {"Kit", "BookClubKit", "ArchivalMaterials", "WonderBook", "VoxBook", "Playaway"}
_DIGITAL = Words("300*", "digital", "electronic", "file", "PDF", "HTML", "online")
_PRINT_MEDIUM = Words("245$h", "text", "texte", "print", "book")
_REMOTE = AnyOf(Coded007("cr"), Words("245$h", "electronic resource"))
_COMPACT_DISC = re.compile(r"\b(?:digital|compact dis[ck]|4 3/4 ?in|12 ?cm)", re.IGNORECASE)
# An LP can be a digital recording.
_GROOVED_DISC = re.compile(r"rpm|analog|groove|\b(?:7|10|12) ?in|\b(?:18|25|30) ?cm", re.IGNORECASE)

# 007s that are right about the carrier and wrong about its kind: (start, position, code, meaning, formats).
_WRONG_KIND = (
    ("vd", 4, "s", "a Blu-ray", {"DVD"}),
    ("vd", 4, "v", "a DVD", {"Blu-ray", "4KUltraBlu-Ray"}),
    ("vd", 4, "g", "a LaserDisc", {"DVD", "VideoDisc", "Blu-ray"}),
    ("sd", 3, "f", "a compact disc", {"Phonograph"}),
    ("sd", 3, "b", "a turntable speed", {"MusicCD", "SoundDisc"}),
)


def doubts_about_physical(facts: Facts, decision: FormatDecision) -> tuple[Doubt, ...]:
    if facts.type in _MIXED_TYPES or decision.code in _ANY_CARRIER:
        return ()
    record = facts.record
    extent = carriers_in(record.values("300", "af"))
    terms = carriers_in(record.values("338", "a"))
    if _is_a_guess(facts, decision) and PRINT not in extent and PRINT not in terms:
        return (Doubt(NO_EVIDENCE, "Book is a guess: no field names a format or describes print."),)
    if decision.code == "BookWithCDROM" and _is_a_disc_alone(facts, extent):
        detail = f"Leader/06 is “{facts.type}”, which implies a book, but the 300 says “{_first(extent)}”."
        return (Doubt(CONFLICT_LEADER, detail),)
    return (
        *_about_007(facts, decision, extent, terms),
        *_about_338(facts, extent, terms),
        *_about_leader(facts, extent),
    )


def doubts_about_online(facts: Facts, signs: tuple[Evidence, ...]) -> tuple[Doubt, ...]:
    """The 300 of a reproduction describes the original, so it is no evidence against."""
    record = facts.record
    sign, extent = signs[0], record.first("300", "a").rstrip(" :;+")
    if sign.tag == "300" or not extent or record.get("533") or record.get("534") or _DIGITAL.find(facts):
        return ()
    named = carriers_in([extent, record.first("338", "a")]).keys() - {ONLINE}
    # Older records for e-books give the pages and size of the print, and say elsewhere what they are.
    if named <= {PRINT, MAP} and _REMOTE.find(facts):
        return ()
    return (Doubt(CONFLICT_ONLINE, f"{sign.place} is “{sign.matched}”, but the 300 says “{extent}”."),)


def _is_a_guess(facts: Facts, decision: FormatDecision) -> bool:
    if decision.rule == DEFAULT_RULE:
        return True
    if decision.code != "Book":
        return False
    # Books seldom carry a medium in the title, so one that no rule knows is likely to be something else.
    if facts.record.first("245", "h") and not _PRINT_MEDIUM.find(facts):
        return True
    # Systems give a brief record a book's leader, whatever was ordered.
    return not any(map(facts.record.get, ("007", "008", "300")))


def _is_a_disc_alone(facts: Facts, extent: dict[Carrier, str]) -> bool:
    """Pages in parentheses after the disc are those of its files."""
    return COMPUTER_DISC in extent and PRINT not in carriers_in(
        text.partition("(")[0] for text in facts.record.values("300", "af")
    )


def _about_007(
    facts: Facts, decision: FormatDecision, extent: dict[Carrier, str], terms: dict[Carrier, str]
) -> Iterator[Doubt]:
    coded = {carrier: data[:2] for data in facts.codes_007 if (carrier := carrier_of_007(data))}
    if not coded:
        return
    if disagree(coded, extent):
        if coded.keys() & _accompanying(facts).keys():
            return
        against = f"the 300 says “{_first(extent)}”"
    elif disagree(coded, terms) and not extent:
        against = f"the 338 says “{_first(terms)}”"
    elif not extent and disagree(coded, carriers_of_format(decision.code)):
        against = f"{decision.evidence[0].place} says “{decision.evidence[0].matched}”"
    else:
        yield from _about_kind(facts, decision)
        return
    carrier, start = next(iter(coded.items()))
    yield Doubt(CONFLICT_007, f"The 007 begins “{start}” ({carrier.name}), but {against}.")


def _about_kind(facts: Facts, decision: FormatDecision) -> Iterator[Doubt]:
    for start, position, code, meaning, formats in _WRONG_KIND:
        if decision.code in formats:
            codes = {data[position : position + 1] for data in facts.codes_007 if data.startswith(start)}
            if codes == {code}:
                detail = f"007/{position:02} is “{code}”, {meaning}, but the rules give {decision.code}."
                yield Doubt(CONFLICT_007, detail)
    if decision.code == "Phonograph":
        described = " ".join(facts.record.values("300", "abc"))
        if (sign := _COMPACT_DISC.search(described)) and not _GROOVED_DISC.search(described):
            yield Doubt(CONFLICT_007, f"007/03 is a turntable speed, but the 300 says “{sign[0]}”.")


def _about_338(facts: Facts, extent: dict[Carrier, str], terms: dict[Carrier, str]) -> Iterator[Doubt]:
    if disagree(terms, extent) and terms.keys().isdisjoint(_accompanying(facts)):
        yield Doubt(CONFLICT_338, f"The 338 says “{_first(terms)}”, but the 300 says “{_first(extent)}”.")


def _about_leader(facts: Facts, extent: dict[Carrier, str]) -> Iterator[Doubt]:
    if not extent or facts.type not in _RECORD_TYPES or _suit_the_leader(extent, facts):
        return
    if not _suit_the_leader(carriers_in(facts.record.values("300", "bc")).keys() - {MAP}, facts):
        yield Doubt(CONFLICT_LEADER, f"Leader/06 is “{facts.type}”, but the 300 says “{_first(extent)}”.")


def _accompanying(facts: Facts) -> dict[Carrier, str]:
    return carriers_in(facts.record.values("300", "e"))


def _suit_the_leader(carriers: Iterable[Carrier], facts: Facts) -> bool:
    return any(facts.type in carrier.leader_types for carrier in carriers)


def _first(found: dict[Carrier, str]) -> str:
    return next(iter(found.values()))
