"""A MARC record as lines to show, with the text that bears on its format marked."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from itertools import groupby
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from indexing.formats import doubts
from indexing.records.format_decision import Evidence, FormatDecision
from indexing.records.marc import Field, MarcRecord

LEADER = "LDR"

_FIELDS_IN_DOUBT = {
    doubts.CONFLICT_007: ("007", "300"),
    doubts.CONFLICT_338: ("338", "300"),
    doubts.CONFLICT_LEADER: (LEADER, "300"),
    doubts.CONFLICT_ONLINE: ("300",),
}


class Role(StrEnum):
    """What a piece of text has to do with the format. The weightiest comes first."""

    DECIDES = "decides"
    LOST = "lost"
    DISPUTED = "disputed"

    @property
    def label(self) -> StrOrPromise:
        return {Role.DECIDES: _("Decides"), Role.LOST: _("Outranked"), Role.DISPUTED: _("In doubt")}[self]


class Run(NamedTuple):
    text: str
    role: Role | None


class Part(NamedTuple):
    """A subfield, or with no code the whole of a control field."""

    code: str
    runs: list[Run]


class Line(NamedTuple):
    tag: str
    indicators: str
    parts: list[Part]
    roles: list[Role]


_Mark = tuple[Role, Evidence]


def marc_lines(record: MarcRecord, decision: FormatDecision) -> list[Line]:
    # Later marks are painted over earlier ones.
    marks = [(Role.LOST, evidence) for loser in decision.losers for evidence in loser.evidence]
    marks += [(Role.DECIDES, evidence) for evidence in decision.evidence]
    marks = [(role, _in_whole_leader(each, record) if each.tag == LEADER else each) for role, each in marks]
    disputed = {tag for doubt in decision.doubts for tag in _FIELDS_IN_DOUBT.get(doubt.cause, ())}
    return [
        _line(field, [mark for mark in marks if mark[1].tag == field.tag], field.tag in disputed)
        for field in (Field(LEADER, data=record.leader), *record.fields)
    ]


def _in_whole_leader(evidence: Evidence, record: MarcRecord) -> Evidence:
    start = int(evidence.place.removeprefix("leader/")[:2])
    return Evidence(LEADER, evidence.place, record.leader, start, start + len(evidence.text))


def _line(field: Field, marks: list[_Mark], disputed: bool) -> Line:
    parts = [
        Part(code, list(_runs(text, (mark for mark in marks if _is_about(mark[1], code, text)))))
        for code, text in field.subfields or [("", field.data)]
    ]
    roles = {run.role for part in parts for run in part.runs} | {Role.DISPUTED if disputed else None}
    indicators = field.indicators.replace(" ", "#") if field.subfields else ""
    return Line(field.tag, indicators, parts, [role for role in Role if role in roles])


def _is_about(evidence: Evidence, code: str, text: str) -> bool:
    # An item's code is known by its meaning, as in "item type", and not by its subfield.
    named_code = evidence.place.partition("$")[2]
    return evidence.text == text and (not named_code or code in named_code)


def _runs(text: str, marks: Iterable[_Mark]) -> Iterator[Run]:
    roles: dict[int, Role] = {}
    for role, evidence in marks:
        roles |= dict.fromkeys(range(evidence.start, evidence.end), role)
    for run_role, positions in groupby(range(len(text)), roles.get):
        yield Run("".join(text[position] for position in positions), run_role)
