"""Parses one ISO 2709 record. Terminators are trusted before stated lengths and offsets."""

import re
from functools import lru_cache
from itertools import accumulate
from struct import Struct

from indexing.readers import charsets, marc8
from indexing.readers.builder import RecordBuilder, is_control_tag, plain_number
from indexing.readers.marc import iso2709_quick
from indexing.readers.raw import UnreadableRecord
from indexing.records.marc import MarcRecord

LEADER_LENGTH = 24
ENTRY_LENGTH = 12
FIELD_END = b"\x1e"
RECORD_END = b"\x1d"

_ENTRY = re.compile(rb"(...)(\d{4})(\d{5})", re.DOTALL)
_DIRECTORY_DISAGREES = "the directory disagrees with the fields, which were read by their terminators"


def parse(data: bytes, encoding: str = "") -> MarcRecord:
    builder = RecordBuilder()
    head, separator, body = data.removesuffix(RECORD_END).partition(FIELD_END)
    if not separator or len(head) < LEADER_LENGTH:
        raise UnreadableRecord("the record is cut off in its leader or directory")
    if data[:5] != b"%05d" % len(data):
        builder.warn("the leader gives the wrong record length")
    leader, tags, fields = _locate(head, body, builder)
    decode = charsets.choose_decoder(body, builder, labelled_utf8=leader[9] == "a", stated=encoding)
    if built := iso2709_quick.fields_if_tidy(tags, fields, decode):
        builder.fields = built
    else:
        for tag, field in zip(tags, fields, strict=True):
            _add_field(builder, tag, field, decode)
    return builder.finish(leader)


def salvage_number(data: bytes) -> str:
    head, _, body = data.partition(FIELD_END)
    for tag, length, start in _ENTRY.findall(head, LEADER_LENGTH):
        if tag == b"001":
            number, ended, _ = body[int(start) :].partition(FIELD_END)
            if ended and len(number) + 1 == int(length) and b"\x1f" not in number:
                return plain_number(number)
    return ""


def _add_field(builder: RecordBuilder, tag: str, field: bytes, decode: charsets.Decoder) -> None:
    if field[2:3] == b"\x1f" and not field[:2].isascii():
        # Decoded, such an indicator would swallow the other one or combine with it.
        field = bytes(byte if byte < 0x80 else 0 for byte in field[:2]) + field[2:]
    text = marc8.resolve_references(decode(field))
    if marc8.UNMAPPED in text:
        builder.warn(charsets.UNDECODABLE, tag if tag.isascii() and tag.isalnum() else "")
    head, *parts = text.split("\x1f")
    if is_control_tag(tag):
        # Some systems give control fields indicators and a subfield.
        builder.add_control(tag, "".join(part[1:] for part in parts) if parts and len(head) <= 2 else text)
    elif not parts and not tag.isdigit():
        builder.add_control(tag, text)
    else:
        builder.add_delimited(tag, head, parts)


def _locate(head: bytes, body: bytes, builder: RecordBuilder) -> tuple[str, list[str], list[bytes]]:
    """The leader, and the tags and bytes of the fields in the directory's order."""
    fields = body.split(FIELD_END)
    if not fields[-1].strip():
        fields.pop()
    if len(head) == LEADER_LENGTH + len(fields) * ENTRY_LENGTH:
        entries = _directory_layout(len(fields)).unpack_from(head, LEADER_LENGTH)
        starts = list(entries[1::2])
        if starts and starts == sorted(starts):
            tags = FIELD_END.join(entries[::2]).decode("latin-1").split("\x1e")
            return head[:LEADER_LENGTH].decode("latin-1"), tags, fields
    return _locate_in_disorder(head, body, fields, builder)


@lru_cache(maxsize=128)
def _directory_layout(entries: int) -> Struct:
    """Picks the tag and the offset from each entry."""
    return Struct("3s4x5s" * entries)


def _locate_in_disorder(
    head: bytes, body: bytes, fields: list[bytes], builder: RecordBuilder
) -> tuple[str, list[str], list[bytes]]:
    text = head.decode("latin-1")
    if (len(text) - LEADER_LENGTH) % ENTRY_LENGTH and charsets.is_utf8(head):
        text = head.decode()
    leader, directory = text[:LEADER_LENGTH].ljust(LEADER_LENGTH), text[LEADER_LENGTH:]
    tags = [directory[offset : offset + 3] for offset in range(0, len(directory), ENTRY_LENGTH)]
    if found := _by_offsets(directory, body, builder):
        return leader, tags, found

    builder.warn(_DIRECTORY_DISAGREES)
    # A file that was re-encoded as if it were text keeps lengths that now count characters.
    if charsets.is_utf8(body) and (found := _by_offsets(directory, body.decode(), builder)):
        return leader, tags, found
    if len(directory) == len(fields) * ENTRY_LENGTH:
        return leader, tags, fields
    if overflowed := _tags_of_overflowed_directory(directory, fields):
        return leader, overflowed, fields
    if shifted := _shifted_directory(text, fields):
        return *shifted, fields
    raise UnreadableRecord(
        f"the directory does not match the record: it lists {len(tags)} fields, and there are {len(fields)}"
    )


def _by_offsets(directory: str, body: bytes | str, builder: RecordBuilder) -> list[bytes] | None:
    """Fields may be stored in any order, and a field may hold a stray terminator."""
    entries = _ENTRY.findall(directory.encode("latin-1", "replace"))
    if len(entries) * ENTRY_LENGTH != len(directory) or sum(int(entry[1]) for entry in entries) > len(body):
        return None
    pieces = body.split(FIELD_END) if isinstance(body, bytes) else body.split("\x1e")
    boundaries = set(accumulate((len(piece) + 1 for piece in pieces[:-1]), initial=0))
    spans = [(int(start), int(start) + int(length)) for _, length, start in entries]
    if not all(start < end and start in boundaries and end in boundaries for start, end in spans):
        return None
    if sum(end - start for start, end in spans) < len(body.rstrip()) and spans:
        builder.warn("the record holds data that its directory does not list")
    found = (body[start : end - 1] for start, end in spans)
    return [field if isinstance(field, bytes) else field.encode() for field in found]


def _tags_of_overflowed_directory(directory: str, fields: list[bytes]) -> list[str] | None:
    """Some writers give an oversized length or offset the extra digits that it needs."""
    tags = []
    cursor = start = 0
    for field in fields:
        tags.append(directory[cursor : cursor + 3])
        numbers = f"{len(field) + 1:04}{start:05}"
        cursor += 3 + (len(numbers) if directory.startswith(numbers, cursor + 3) else 9)
        start += len(field) + 1
    return tags if cursor == len(directory) else None


def _shifted_directory(head: str, fields: list[bytes]) -> tuple[str, list[str]] | None:
    """With a leader of the wrong length, or junk after the last entry, the first entry is still found."""
    if not fields:
        return None
    start = head.find(f"{len(fields[0]) + 1:04}00000", 12) - 3
    if start < 0 or (len(head) - start) // ENTRY_LENGTH != len(fields):
        return None
    tags = [head[offset : offset + 3] for offset in range(start, len(head) - 11, ENTRY_LENGTH)]
    return head[:start][:LEADER_LENGTH].ljust(LEADER_LENGTH), tags
