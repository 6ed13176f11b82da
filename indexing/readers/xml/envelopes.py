"""What OAI-PMH and SRU replies say around their records."""

import html
import re
from collections.abc import Iterator
from unicodedata import normalize

from indexing.readers.xml.stream import PREFIX

NAMELESS_DELETION = "a deletion names no record"

_DELETED_HEADER = re.compile(
    rb"<" + PREFIX + rb"""header\s[^<>]*status\s*=\s*["']deleted["'][^<>]*>(.*?)(?:header\s*>|\Z)""",
    re.DOTALL,
)
_HEADER = re.compile(rb"<" + PREFIX + rb"header(?:\s[^<>]*)?>(.*?)(?:header\s*>|\Z)", re.DOTALL)
_IDENTIFIER = re.compile(rb"identifier[^<>]*>\s*(?:<!\[CDATA\[(.*?)\]\]>|([^<]*))\s*</", re.DOTALL)
_PACKED = re.compile(rb"recordData[^<>]*>\s*(?:<!\[CDATA\[(.*)\]\]>|(&(?:lt|#60|#x3[cC]);[^<]*))", re.DOTALL)
_ESCAPE = re.compile(rb"&(?:lt|gt|amp|quot|apos|#\d{1,7}|#x[0-9A-Fa-f]{1,6});")
_OAI_ERROR = re.compile(rb"<" + PREFIX + rb"""error\s[^<>]*code\s*=\s*["'](\w+)""")
_SRU_DIAGNOSTIC = re.compile(rb"<" + PREFIX + rb"diagnostic[\s>](?:.*?message[^<>]*>([^<]*))?", re.DOTALL)
_DELETION = (
    b'<record><leader>00000d   a2200000   4500</leader><controlfield tag="001">%s</controlfield></record>'
)


def deleted_identifiers(markup: bytes) -> list[bytes]:
    """What each deleted OAI header names, still escaped. It is empty for a header that names no record."""
    return list(map(_identifier, _DELETED_HEADER.findall(markup))) if b"deleted" in markup else []


def deletions(markup: bytes) -> Iterator[bytes | None]:
    """A MARCXML deletion for each deleted OAI header, or None for one that names no record."""
    for identifier in deleted_identifiers(markup):
        yield marc_deletion(identifier) if local_part(identifier) else None


def local_part(identifier: bytes) -> bytes:
    """The end of an OAI identifier, where servers put a MARC record's 001."""
    return identifier.split(b":", 2)[-1] if identifier.startswith(b"oai:") else identifier


def marc_deletion(identifier: bytes) -> bytes:
    return _DELETION % local_part(identifier)


def header(identifier: bytes) -> bytes:
    """The least of an OAI header that gives a record its number."""
    return b"<header><identifier>%s</identifier></header>" % identifier


def header_identifier(markup: bytes) -> str:
    """The identifier in the last OAI header, or nothing."""
    headers = _HEADER.findall(markup)
    identifier = _unescaped(_identifier(headers[-1])).decode(errors="replace") if headers else ""
    return normalize("NFC", " ".join(identifier.split()))


def _identifier(header: bytes) -> bytes:
    match = _IDENTIFIER.search(header)
    return (match[2] or (match[1] or b"").replace(b"&", b"&amp;")).strip() if match else b""


def _unescaped(markup: bytes) -> bytes:
    """Only XML's own escapes: to HTML, the "&copy=1" of an address is a sign."""
    return _ESCAPE.sub(lambda escape: html.unescape(escape[0].decode()).encode(), markup)


def packed_record(markup: bytes) -> bytes:
    """The XML that an SRU reply carries as a string, if it does."""
    match = _PACKED.search(markup)
    if not match:
        return b""
    return match[1] or _unescaped(match[2] or b"")


def failure(markup: bytes) -> str:
    """What a server said in place of records. That nothing matched is no failure."""
    if (error := _OAI_ERROR.search(markup)) and error[1] != b"noRecordsMatch":
        return f"the OAI-PMH server answered with an error: {error[1].decode()}"
    if diagnostic := _SRU_DIAGNOSTIC.search(markup):
        message = " ".join((diagnostic[1] or b"no reason given").decode(errors="replace").split())
        return f"the SRU server answered with an error: {message[:200]}"
    return ""
