"""Cuts a stream of ISO 2709 into records at their terminators."""

import re
from collections.abc import Iterator
from itertools import pairwise

from indexing.readers import limits
from indexing.readers.marc.iso2709 import ENTRY_LENGTH, FIELD_END, LEADER_LENGTH, RECORD_END, salvage_number
from indexing.readers.raw import Damage, RawRecord, ReadProblem, Serialisation
from indexing.readers.streams import Chunks

# Blanks count as padding only before a record length, since a leader may itself be blank.
_PADDING = re.compile(rb"(?:[ ]*+(?:[\0\t\r\n\x1a\x1e]|\xef\xbb\xbf))*+(?:[ ]++(?=\d{5}\D|\Z))?")
_LEADER = re.compile(rb"\d{5}[acdnposx][a-z].{3}22\d{0,5}", re.DOTALL)
_DIRECTORY_END = re.compile(rb"\d{9}\x1e[^\x1e]*[\x1e\x1f]")
_RECORD_START = re.compile(rb"\d{5}(?=\D{2}.{5}(\d{5}).{7}\w{3}\d{9})", re.DOTALL)


def recognises(head: bytes) -> bool:
    return bool(_LEADER.match(head, _padding(head)) or _DIRECTORY_END.search(head))


def split(chunks: Chunks, name: str) -> Iterator[RawRecord | ReadProblem]:
    for count, (offset, data, damage, cause) in enumerate(_records(chunks), 1):
        position = f"record {count}, byte {offset}"
        if damage:
            yield ReadProblem(damage, name, position, cause, salvage_number(data))
        else:
            yield RawRecord(Serialisation.ISO2709, data, name, position)


def _records(chunks: Chunks) -> Iterator[tuple[int, bytes, Damage | None, str]]:
    for offset, data, length, ended in _terminated(chunks):
        if ended and data[:5] == b"%05d" % (length + 1) and length == len(data):
            yield offset, data + RECORD_END, None, ""
        elif length > limits.RECORD_BYTES:
            # Without terminators there is no telling how many records it held.
            yield offset, data, Damage.RECORD if ended else Damage.CUT_OFF, limits.too_large()
        else:
            yield from _untangle(offset, data, ended)


def _terminated(chunks: Chunks) -> Iterator[tuple[int, bytes, int, bool]]:
    """Offset, bytes (only the first, if too many), full length, and whether a terminator followed."""
    offset = length = 0
    held: list[bytes] = []
    for chunk in chunks:
        *pieces, rest = chunk.split(RECORD_END)
        for piece in pieces:
            length += len(piece)
            yield offset, b"".join([*held, piece]) if held else piece, length, True
            offset += length + 1
            held, length = [], 0
        if length <= limits.RECORD_BYTES:
            held.append(rest)
        length += len(rest)
    yield offset, b"".join(held), length, False


def _untangle(offset: int, data: bytes, ended: bool) -> Iterator[tuple[int, bytes, Damage | None, str]]:
    """Bytes of an unexpected length may be padded, or be several records that have lost terminators."""
    first = _padding(data)
    if first == len(data):
        return
    starts = [first, *_later_starts(data, first), len(data)]
    for start, end in pairwise(starts):
        part, is_last = data[start:end], end == len(data)
        if is_last and ended:
            yield offset + start, part + RECORD_END, None, ""
        elif _is_whole(trimmed := part.rstrip(b"\0\t\r\n\x1a ")):
            yield offset + start, trimmed + RECORD_END, None, ""
        elif not part[:1].isdigit() and FIELD_END not in part:
            yield offset + start, part, Damage.RECORD, "these bytes are not a MARC record"
        elif is_last:
            yield offset + start, part, Damage.CUT_OFF, "the file ends in the middle of a record"
        else:
            place = "before its end" if FIELD_END in part else "in its leader or directory"
            yield offset + start, part, Damage.RECORD, f"the record is cut off {place}"


def _later_starts(data: bytes, first: int) -> Iterator[int]:
    if data[first : first + 5] == b"%05d" % (len(data) - first + 1):
        return
    # Where a cut directory runs into a leader, it is the last five digits that give the length.
    for match in _RECORD_START.finditer(data, first + 1):
        start, base = match.start(), int(match[1])
        if base % ENTRY_LENGTH == 1 and data.find(FIELD_END, start, start + base) == start + base - 1:
            yield start


def _is_whole(data: bytes) -> bool:
    """Whether a record without its terminator has all the fields that its directory lists."""
    listed = (data.find(FIELD_END) - LEADER_LENGTH) // ENTRY_LENGTH
    return listed > 0 and data.endswith(FIELD_END) and data.count(FIELD_END) == listed + 1


def _padding(data: bytes) -> int:
    match = _PADDING.match(data)
    return match.end() if match else 0
