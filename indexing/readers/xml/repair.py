"""Mends the characters and references that keep XML of any schema from parsing."""

import html
import re
from html.entities import html5

from indexing.readers.builder import RecordBuilder
from indexing.readers.xml.stream import UNREAD_ENTITY

_ILLEGAL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_AMPERSAND = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(#[0-9]{1,8};|#x[0-9A-Fa-f]{1,8};|[\w.-]{1,64};)?", re.DOTALL
)
# A character that XML allows, and that the builder removes or blanks like any other control character.
_STAND_IN = "\x7f"


def repair_characters(text: str, builder: RecordBuilder) -> str:
    text = _ILLEGAL.sub(_STAND_IN, text)
    return _AMPERSAND.sub(lambda match: _repair_ampersand(match, builder), text)


def _repair_ampersand(match: re.Match[str], builder: RecordBuilder) -> str:
    reference = match[1]
    if match[0].startswith("<") or reference in ("amp;", "lt;", "gt;", "quot;", "apos;"):
        return match[0]
    if reference and reference.startswith("#"):
        point = int(reference[2:-1], 16) if reference[1] == "x" else int(reference[1:-1])
        is_legal = point <= 0x10FFFF and not 0xD800 <= point <= 0xDFFF and not _ILLEGAL.match(chr(point))
        return match[0] if is_legal else _STAND_IN
    if reference and reference.startswith(UNREAD_ENTITY):
        name = reference.removeprefix(UNREAD_ENTITY).rstrip(";")
        builder.warn("an XML entity is external or too large, and was left out", name)
        return ""
    if reference in html5:
        builder.warn("HTML entities in the XML were decoded", match[0])
        return html.escape(html5[reference])
    builder.warn("a stray ampersand in the XML was kept as text")
    return "&amp;" + (reference or "")
