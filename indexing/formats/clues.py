"""The vocabulary that the rule tables are written in: what to look for, and where."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

from indexing.formats.phrases import PAGE_COUNT, Phrase, is_aside, phrase
from indexing.records.format_decision import Evidence
from indexing.records.marc import MarcRecord

Found = tuple[Evidence, ...] | None
"""The evidence for a condition that holds (there may be none to show), or None when it does not hold."""

EVERY_SUBFIELD = "abcdefghijklmnopqrstuvwxyz0123456789"


class Facts:
    """A record, with the few things that many rules ask about it."""

    __slots__ = ("codes_007", "implied", "level", "named", "page_count", "record", "type")

    def __init__(self, record: MarcRecord) -> None:
        self.record = record
        self.type = record.leader[6].lower()
        self.level = record.leader[7].lower()
        self.codes_007 = [field.data for field in record.get("007") if len(field.data) > 1]
        self.named: dict[str, tuple[Evidence, ...]] = {}
        """The formats that the fields name, with the evidence for each. The engine fills it in."""
        self.implied: dict[int, tuple[Evidence, ...]] = {}
        """By position of a blank leader: the evidence for the type or level that stands in for it."""
        self.page_count = HAS_PAGE_COUNT.find(self)


class Condition(Protocol):
    @property
    def wording(self) -> str: ...

    def find(self, facts: Facts) -> Found: ...


class Place(NamedTuple):
    tag: str
    codes: str
    wording: str


def parse_place(wording: str) -> Place:
    """Reads "245$h$k", or "300*" for every subfield but the accompanying material in $e."""
    tag, rest = wording[:3], wording[3:]
    return Place(tag, EVERY_SUBFIELD.replace("e", "") if rest == "*" else rest.replace("$", ""), wording)


def either(values: str | tuple[str, ...]) -> str:
    return " or ".join("blank" if value == " " else f"`{value}`" for value in values)


class Words:
    """Any of some phrases in any of some subfields. `leader` narrows it to those types of record."""

    def __init__(self, places: str, *phrases: str | Phrase, leader: str = "") -> None:
        self.places = tuple(map(parse_place, places.split()))
        self.phrases = tuple(phrase(each) if isinstance(each, str) else each for each in phrases)
        self.leader = leader

    @property
    def wording(self) -> str:
        places = ", ".join(place.wording for place in self.places)
        phrases = " or ".join(each.quoted for each in self.phrases)
        return f"{places}: {phrases}" + (f", with leader/06 {either(self.leader)}" if self.leader else "")

    def find(self, facts: Facts) -> Found:
        if self.leader and facts.type not in self.leader:
            return None
        by_tag = facts.record.by_tag
        for tag, codes, _ in self.places:
            for field in by_tag.get(tag, ()):
                for code, text in field.subfields:
                    if code in codes and (evidence := self.find_in(tag, code, text)):
                        return (evidence,)
        return None

    def find_in(self, tag: str, code: str, text: str) -> Evidence | None:
        lowered = text.lower()
        for each in self.phrases:
            if each.key in lowered:
                for match in each.regex.finditer(text):
                    if not is_aside(tag, text, *match.span()):
                        return Evidence(tag, f"{tag} ${code}", text, *match.span())
        return None


HAS_PAGE_COUNT = Words("300*", PAGE_COUNT)


class Fallback:
    """Words that count only when the other fields, the 007 and the 338 name no format."""

    def __init__(self, places: str, *phrases: str, leader: str = "") -> None:
        self._words = Words(places, *phrases, leader=leader)
        self.wording = self._words.wording
        self.name = f"Described as “{phrases[0]}”"

    def find(self, facts: Facts) -> Found:
        return self._words.find(facts)


class Leader:
    """One of some codes at leader/06 (type of record) or leader/07 (bibliographic level)."""

    def __init__(self, position: int, codes: str) -> None:
        self.position = position
        self.codes = codes
        self.place = f"leader/{position:02}"
        self.wording = f"{self.place} {either(codes)}"

    def find(self, facts: Facts) -> Found:
        if self.position in facts.implied:
            implied = facts.type if self.position == 6 else facts.level
            return facts.implied[self.position] if implied in self.codes else None
        code = facts.record.leader[self.position]
        return (Evidence("LDR", self.place, code, 0, 1),) if code.lower() in self.codes else None


class Fixed008:
    """A code at a position of the 008. `leader` narrows it to those types of record."""

    def __init__(self, position: int, code: str, *, leader: str = "") -> None:
        self.position = position
        self.code = code
        self.leader = leader
        self.place = f"008/{position}"
        self.wording = f"{self.place} `{code}`" + (f", with leader/06 {either(leader)}" if leader else "")

    def find(self, facts: Facts) -> Found:
        data, at = facts.record.control("008"), self.position
        if data[at : at + 1].lower() != self.code or (self.leader and facts.type not in self.leader):
            return None
        return (Evidence("008", self.place, data, at, at + 1),)


class Coded007:
    """Kinds of 007: "vd" is positions 00-01, "sd/f" adds position 03, and "k*" is any other 007/01."""

    def __init__(self, kinds: str) -> None:
        self.kinds = tuple(kinds.split())
        self.wording = f"007 {either(self.kinds)}"

    def find(self, facts: Facts) -> Found:
        for data in facts.codes_007:
            for kind in kinds_of_007(data):
                if kind in self.kinds:
                    return (evidence_of_007(data, kind),)
        return None


class VideoFormat007:
    """The recording format of a videodisc: position 04 of its 007."""

    def __init__(self, code: str) -> None:
        self.code = code
        self.wording = f"007 `vd` with `{code}` at position 04"

    def find(self, facts: Facts) -> Found:
        for data in facts.codes_007:
            if data[:2].lower() == "vd" and data[4:5].lower() == self.code:
                return (Evidence("007", "007/04", data, 4, 5),)
        return None


def kinds_of_007(data: str) -> Iterator[str]:
    """The ways that a table could list this 007, most exact first."""
    data = data.lower()
    yield f"{data[:2]}/{data[3:4]}"
    yield data[:2]
    yield f"{data[0]}*"


def evidence_of_007(data: str, kind: str) -> Evidence:
    length = 4 if "/" in kind else 1 if "*" in kind else 2
    return Evidence("007", "007/00" if length == 1 else f"007/00-{length - 1:02}", data, 0, length)


class Carrier338:
    """A carrier term in the first 338 $a. Later ones describe accompanying material or other versions."""

    def __init__(self, *terms: str) -> None:
        self.terms = terms
        self._words = Words("338$a", *terms)
        self.wording = "first " + self._words.wording

    def find(self, facts: Facts) -> Found:
        evidence = self._words.find_in("338", "a", facts.record.first("338", "a"))
        return (evidence,) if evidence else None


class Named:
    """The fields name one of these formats."""

    def __init__(self, *codes: str) -> None:
        self.codes = codes
        self.wording = f"the fields name {' or '.join(codes)}"

    def find(self, facts: Facts) -> Found:
        return next((facts.named[code] for code in self.codes if code in facts.named), None)


class Not:
    def __init__(self, condition: Condition) -> None:
        self.condition = condition
        self.wording = f"not {condition.wording}"

    def find(self, facts: Facts) -> Found:
        return () if self.condition.find(facts) is None else None


class AnyOf:
    def __init__(self, *conditions: Condition) -> None:
        self.conditions = conditions
        self.wording = "[" + "; or ".join(each.wording for each in conditions) + "]"

    def find(self, facts: Facts) -> Found:
        for condition in self.conditions:
            if (found := condition.find(facts)) is not None:
                return found
        return None


class AllOf:
    def __init__(self, *conditions: Condition) -> None:
        self.conditions = conditions
        self.wording = " and ".join(each.wording for each in conditions)

    def find(self, facts: Facts) -> Found:
        evidence: tuple[Evidence, ...] = ()
        for condition in self.conditions:
            if (found := condition.find(facts)) is None:
                return None
            evidence += found
        return evidence
