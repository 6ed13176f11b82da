"""Cuts MARCMaker text into records, at each leader and at blank lines."""

import re
from collections.abc import Iterator

from indexing.readers import limits
from indexing.readers.marc.marcmaker import SPACE, salvage_number
from indexing.readers.raw import ENDS_IN_RECORD, Damage, Items, RawRecord, ReadProblem, Serialisation
from indexing.readers.streams import Chunks, Window

# A byte-order mark inside a file is where two files were joined.
_LEADER_LINE = rb"(?:\xef\xbb\xbf)?%b*=(?:LDR|000)%b" % (SPACE, SPACE)
_LEADER = re.compile(_LEADER_LINE)
_BREAK = re.compile(rb"\n(?:(?:%b*+\n)++|(?=%b))" % (SPACE, _LEADER_LINE))
_FIELD = re.compile(rb"^%b*=\w{3}%b" % (SPACE, SPACE), re.MULTILINE)
_SIGN = re.compile(rb"\A=(?:LDR|\d{3}%b)|^%b*=(?:LDR%b|\d{3}%b{2}..\$)" % ((SPACE,) * 4), re.MULTILINE)
_UNREPEATABLE = re.compile(rb"^=(001|008|245)%b" % SPACE, re.MULTILINE)
_UNFINISHED = re.compile(rb"\n=(?:\w{0,3}|[1-9]\d\d[^$\n]{0,4}|\w{3}  .*\$)\Z")


def recognises(text: bytes) -> bool:
    return bool(_SIGN.search(text, 0, 8192))


def split(chunks: Chunks, name: str) -> Items:
    for count, (line, data, is_last) in enumerate(_records(chunks), 1):
        position = f"record {count}, line {line}"
        if len(data) > limits.RECORD_BYTES:
            yield ReadProblem(Damage.RECORD, name, position, limits.too_large(), salvage_number(data))
        elif is_last and (_UNFINISHED.search(data) or (data.startswith(b"=L") and b"\n" not in data)):
            yield ReadProblem(Damage.CUT_OFF, name, position, ENDS_IN_RECORD, salvage_number(data))
        else:
            yield RawRecord(Serialisation.MARCMAKER, data.rstrip(b"\n") + b"\n", name, position)


def _records(chunks: Chunks) -> Iterator[tuple[int, bytes, bool]]:
    """A blank line inside a record is forgiven, unless what follows repeats what a record has only once."""
    start, record = 0, bytearray()
    for line, block in _blocks(chunks):
        if not block.strip():
            continue
        if not record:
            # Anything above the first field is a heading or a comment.
            if block.startswith(b"=") or _FIELD.search(block):
                start, record = line, bytearray(block)
        elif _begins_record(block, record):
            yield start, bytes(record), False
            start, record = line, bytearray(block)
        elif len(record) <= limits.RECORD_BYTES:
            record += b"\n" + block
    if record:
        yield start, bytes(record), True


def _begins_record(block: bytes, record: bytearray) -> bool:
    if _LEADER.match(block):
        return True
    if len(record) > limits.RECORD_BYTES:
        return False
    return any(re.search(b"=%b%b" % (tag, SPACE), record) for tag in set(_UNREPEATABLE.findall(block)))


def _blocks(chunks: Chunks) -> Iterator[tuple[int, bytes]]:
    window = Window(chunks)
    start = 0
    while True:
        match = _BREAK.search(window.data, start)
        is_overlong = len(window.data) - start > limits.RECORD_BYTES + 100
        if match and (match.end() < len(window.data) or window.at_end):
            end, resume = match.start(), match.end()
        elif window.at_end:
            yield window.line_at(start), _trimmed(window.data[start:])
            return
        elif is_overlong:
            end = resume = len(window.data) - 50
        else:
            window.discard(start)
            window.extend()
            start = 0
            continue
        block = window.data[start:end]
        yield window.line_at(start + len(block) - len(block.lstrip(b"\n"))), _trimmed(block)
        start = resume


def _trimmed(block: bytes) -> bytes:
    return block.removeprefix(b"\xef\xbb\xbf").lstrip().rstrip(b"\x1a\0")
