"""A MARC-8 decoder over pymarc's code tables. Its output is not yet normalised."""

import codecs
import re
from functools import cache

from pymarc.marc8_mapping import CODESETS, ODD_MAP

UNMAPPED = "\ufffd"
ESCAPE = re.compile(rb"\x1b(?:([gbps])|(\$[(,)\-]?|[(,)\-])!?([1-4BENQS]))")

_ASCII, _ANSEL, _EAST_ASIAN = b"BE1"
_TABLES: dict[int, dict[int, tuple[int, int]]] = CODESETS
_MARKS = "".join(sorted({chr(point) for table in _TABLES.values() for point, mark in table.values() if mark}))
_MARKS_THEN_BASE = re.compile(f"([{_MARKS}]+)(&#x[0-9A-Fa-f]+;|[^{_MARKS}\x00-\x1f])")
_REFERENCE = re.compile(r"&#[xX]([0-9A-Fa-f]{2,6});")
_PIECE = re.compile(ESCAPE.pattern + rb"|(\x1f[^\x1b\x1f]?)|(\x1b[$(,)\-!]*)|([^\x1b\x1f]+)")
_EAST_ASIAN_PIECE = {
    False: re.compile(rb"([!-\x7f][ -~]{2})|.", re.DOTALL),
    True: re.compile(rb"([\xa1-\xfe][\xa0-\xfe]{2})|.", re.DOTALL),
}


def decode_field(data: bytes) -> str:
    """Decodes one field. A chosen character set lasts to its end; subfield codes are ASCII throughout."""
    text = _decode_with_escapes(data) if b"\x1b" in data else _decode_run(data, _ASCII, _ANSEL)
    # MARC-8 puts a diacritic before its letter, and Unicode after.
    return text if text.isascii() else _MARKS_THEN_BASE.sub(lambda match: match[2] + match[1], text)


def resolve_references(text: str) -> str:
    """Characters that MARC-8 lacks are written as `&#x2019;`."""
    return _REFERENCE.sub(_referenced, text) if "&#" in text else text


def _referenced(match: re.Match[str]) -> str:
    point = int(match[1], 16)
    # A reference must not turn into a delimiter.
    return chr(point) if 0x20 <= point <= 0x10FFFF else "\0"


def _decode_with_escapes(data: bytes) -> str:
    low, high = _ASCII, _ANSEL
    parts = []
    for shift, designator, final, delimiter, broken_escape, run in _PIECE.findall(data):
        if run:
            parts.append(_decode_run(run, low, high))
        elif delimiter:
            parts.append(_decode_run(delimiter, _ASCII, _ANSEL))
        elif broken_escape:
            parts.append("\x1b")
        elif shift:
            low = _ASCII if shift == b"s" else shift[0]
        elif designator.endswith((b")", b"-")):
            high = final[0]
        else:
            low = final[0]
    return "".join(parts)


def _decode_run(data: bytes, low: int, high: int) -> str:
    table = _byte_table(low, high)
    if _EAST_ASIAN not in (low, high):
        return codecs.charmap_decode(data, "replace", table)[0]
    pieces = _EAST_ASIAN_PIECE[low != _EAST_ASIAN].finditer(data)
    return "".join(_east_asian(piece[1]) if piece[1] else table[piece[0][0]] for piece in pieces)


def _east_asian(triple: bytes) -> str:
    code = int.from_bytes(triple) & 0x7F7F7F
    if entry := _TABLES[_EAST_ASIAN].get(code):
        return chr(entry[0])
    return chr(ODD_MAP[code]) if code in ODD_MAP else UNMAPPED


@cache
def _byte_table(low: int, high: int) -> str:
    def character(byte: int) -> str:
        if byte <= 0x20 or byte == 0x7F:
            return chr(byte)
        if 0x80 <= byte <= 0xA0:
            entry = _TABLES[_ANSEL].get(byte)
        else:
            # Any set can be put in either half of the byte range.
            table = _TABLES[low if byte < 0x80 else high]
            entry = table.get(byte) or table.get(byte ^ 0x80)
        return chr(entry[0]) if entry else UNMAPPED

    return "".join(map(character, range(256)))
