"""Cuts whole elements out of an XML stream."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from indexing.readers import limits
from indexing.readers.raw import ENDS_IN_RECORD, Damage, ReadProblem
from indexing.readers.xml.stream import PREFIX, Document, Segment, opens, segments, without_comments

ENDS_EARLY = "the file ends before its XML does"

# An OAI or SRU `record` may hold a `record` of its own.
_HOLDER = re.compile(rb"<" + PREFIX + rb"(?:metadata|recordData)(?:\s[^<>]*)?>\s*\Z")


class Cut(NamedTuple):
    """An element that stands alone, or why it is lost."""

    data: bytes
    line: int
    damage: Damage | None = None
    cause: str = ""


def elements(document: Document, names: bytes, file: str) -> Iterator[Cut | ReadProblem]:
    """The outermost elements with these names. One that lacks its end tag does not swallow the next."""
    parts: list[bytes] = []
    line = depth = size = 0
    for segment in segments(document.chunks, names):
        if not depth and opens(segment.before):
            parts, line, depth, size = [], segment.line, 1, 0
        if not depth:
            document.note_namespaces(segment.body)
            if segment.is_last:
                yield from cut_off(document, segment, names, file)
            continue
        parts += (segment.before, segment.body)
        size += len(segment.body)
        if segment.after.startswith(b"</"):
            depth -= 1
            if not depth:
                data = document.detach_element(b"".join(parts) + segment.after)
                yield Cut(data, line) if data else Cut(parts[1], line, Damage.RECORD, limits.too_large())
        elif segment.is_last:
            yield Cut(parts[1], line, Damage.CUT_OFF, ENDS_IN_RECORD)
        elif not segment.after or size > limits.RECORD_BYTES:
            depth = 0
            yield Cut(parts[1], line, Damage.RECORD, limits.too_large())
        elif opens(segment.after) and _HOLDER.search(without_comments(segment.body)[-2000:]):
            depth += 1
        elif opens(segment.after):
            depth = 0
            yield Cut(parts[1], line, Damage.RECORD, "the record has no end tag")


def cut_off(document: Document, last: Segment, names: bytes, file: str) -> Iterator[ReadProblem]:
    """A problem, unless what follows the last record closes the document."""
    root = document.root_name
    ending = re.compile(rb"</" + PREFIX + re.escape(root) + rb"\s*>")
    if not (re.fullmatch(names, root) or ending.search(without_comments(last.body))):
        yield ReadProblem(Damage.CUT_OFF, file, f"line {last.line + last.body.count(10)}", ENDS_EARLY)
