"""The quick way through an ISO 2709 record that needs no repair, as nearly every record is."""

import re
from operator import itemgetter
from unicodedata import normalize

from indexing.readers.charsets import Decoder
from indexing.records.marc import Field

_SUBFIELDS = re.compile(r"\x1f(.)([^\x1f]*)", re.DOTALL).findall
_INDICATORS = itemgetter(slice(2))
_CONTROL_BYTES = bytes([*range(0x1B), 0x1C, 0x1D, 0x7F])
_ODD_FIELD = re.compile(rb"\x1e(?![ -~][ -~]\x1f)")
_ODD_CODE = re.compile(rb"\x1f[^!-~]")
# A subfield code can be lost to a diacritic that follows it.
_NEEDS_CARE = re.compile(r"[\x1b\x1f\x80-\x9f\u2028\u2029\ufeff\ufffd-\uffff](?<!\x1f(?=[!-~]))")


class _Untidy(Exception):
    pass


def fields_if_tidy(tags: list[str], fields: list[bytes], decode: Decoder) -> list[Field] | None:
    """What `RecordBuilder` would make of these fields, or None if it might mend or warn of anything."""
    controls = 0
    while controls < len(tags) and tags[controls] < "010":
        controls += 1
    fixed, body = b"".join(fields[:controls]), b"\x1e".join([b"", *fields[controls:]])
    data_tags = tags[controls:]
    if not (data_tags and min(data_tags) >= "010" and _are_tags(tags) and _is_plain(fixed, body)):
        return None
    if body.count(0x1E) != len(data_tags):
        return None
    if body.isascii() and 0x1B not in body:
        texts = body.decode().split("\x1e")[1:]
    else:
        try:
            texts = [
                field.decode() if field.isascii() and 0x1B not in field else _decoded(field, decode)
                for field in fields[controls:]
            ]
        except _Untidy:
            return None
    built = [Field(tags[index], "  ", (), fields[index].decode()) for index in range(controls)]
    built += map(Field, data_tags, map(_INDICATORS, texts), map(tuple, map(_SUBFIELDS, texts)))
    return built


def _are_tags(tags: list[str]) -> bool:
    joined = "".join(tags)
    return joined.isascii() and joined.isalnum()


def _is_plain(fixed: bytes, body: bytes) -> bool:
    if not (fixed.isascii() and fixed.decode().isprintable()) or b"&#" in fixed:
        return False
    if len(body.translate(None, _CONTROL_BYTES)) != len(body) or (0x26 in body and b"&#" in body):
        return False
    if 0x7B in body and b"{u" in body:
        return False
    return not (_ODD_FIELD.search(body) or _ODD_CODE.search(body))


def _decoded(field: bytes, decode: Decoder) -> str:
    text = normalize("NFC", decode(field))
    if _NEEDS_CARE.search(text):
        raise _Untidy
    return text
