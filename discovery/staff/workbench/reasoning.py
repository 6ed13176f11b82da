"""One record's format as staff see it: the reasons in words, beside the record itself."""

from collections import Counter
from typing import NamedTuple

from admin_config.snapshot import Snapshot
from discovery.staff.workbench.marc_display import Line, marc_lines
from indexing.formats import explain_decision
from indexing.readers import Serialisation, UnreadableRecord, parse_marc
from indexing.records.description import Description
from indexing.records.marc import MarcRecord


class CopyFormat(NamedTuple):
    label: str
    rule: str
    copies: int


class Reasoning(NamedTuple):
    description: Description
    label: str
    category: str
    sentences: list[str]
    copy_formats: list[CopyFormat]
    """Empty when every copy has the record's format."""
    lines: list[Line]
    raw_text: str
    """In place of `lines`, for a record that is not MARC."""


def as_marc(serialisation: str, data: bytes, snapshot: Snapshot, source: str) -> MarcRecord | None:
    try:
        return parse_marc(Serialisation(serialisation), data, snapshot.source(source).profile.encoding)
    except UnreadableRecord:
        return None


def reasoning_for(
    description: Description, serialisation: str, data: bytes, snapshot: Snapshot, source: str
) -> Reasoning:
    def label(code: str) -> str:
        return snapshot.format(code, source).label

    decision, marc = description.format, as_marc(serialisation, data, snapshot, source)
    kinds = Counter((copy.format, copy.format_rule) for copy in description.copies)
    copy_formats = [CopyFormat(label(code), rule, count) for (code, rule), count in kinds.most_common()]
    return Reasoning(
        description=description,
        label=label(decision.code),
        category=snapshot.category(decision.code, decision.music),
        sentences=explain_decision(decision, label),
        copy_formats=copy_formats if any(code != decision.code for code, _rule in kinds) else [],
        lines=marc_lines(marc, decision) if marc else [],
        raw_text="" if marc else data.decode(errors="replace"),
    )
