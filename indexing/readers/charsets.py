"""Judges what encoding a record's bytes are really in, whatever its label says."""

import re
from collections.abc import Callable

from admin_config.files.text import (
    decode_damaged_utf8,
    decode_windows_1252,
    is_mostly_utf8,
    non_western_code_page,
)
from indexing.readers import marc8
from indexing.readers.builder import RecordBuilder

Decoder = Callable[[bytes], str]

MISLABELLED = "the character encoding is mislabelled"
UNDECODABLE = "some characters could not be decoded"

_HIGH_RUN = re.compile(rb"[\x80-\xff](?:[\x00-\x7f]{0,5}[\x80-\xff])*+")
# MARC-8 without escapes stacks three high bytes at most.
_LONG_RUN = re.compile(rb"[\x80-\xff]{4}|(?:[\x82\x83][@-~]){3}")
# "Ã©" for "é". Other capitals than Â, Ã and Ì do come before such signs in real text.
_ENCODED_TWICE = re.compile(rb"\xc3(?:[\x82\x83\x8c]\xc2[\x80-\xbf]|[\xa0-\xaf](?:\xc2[\x80-\x9f]){2})")
_ESCAPED_RUN = re.compile(r"\x1b[\x1b -~]*")

# Bytes E0 to FE are diacritics in MARC-8 and accented letters in Windows-1252. What follows tells which.
_SIGNS_OF_MARC8 = re.compile(
    rb"""[\xe1\xe2\xe3\xe5\xe8][aeiouy] | \xe2[cnsz] | \xe4[ao] | \xe6[aegiou] | \xe7[ez] | \xea[au]
    | (?<![a-z])[\xe0-\xe8\xf0-\xf9](?-i:[A-Z]) | (?<=[aeiou])\xe4n | \xe9z | (?<=[aeiou])\xe9[cnrs]
    | \xf0[cst] | \xf2[dhmnrstz] | \xeb.\xec | \xfa.\xfb | [\xe0-\xe6\xf2][\xe3\xe6\xbc\xbd][a-z]
    | (?<=[a-z])[\xa7\xb1\xb2\xb3\xb5\xb6\xb8\xbc\xbd] | [\xa1\xa2\xa5\xa6\xae\xb0\xb1\xb2][a-z]{2}
    | [\xb9\xc2\xc3][ ]?\d | \xf6.\xf6.\xf6
    | (?<=\b(?-i:[A-G]))[\xa9\xc4](?![a-z]) | [\x88\x89]""",
    re.VERBOSE | re.IGNORECASE,
)
_SIGNS_OF_WINDOWS = re.compile(
    rb"""[\x80-\x87\x8a-\x8c\x91-\x97\x99-\xa0\xaf\xbb\xbe\xbf\xc9-\xdf\xfc\xfd\xff]
    | [\xe0-\xfb](?![a-z\xa1-\xfe]) | [\xe0\xe1\xe3][b-df-hj-np-tv-x] | \xe2[bdfmt] | \xe4[b-df-hj-mp-tv-z]
    | \xe5[b-df-hj-np-tv-xz] | \xe6[b-df-fj-np-tv-z] | \xe7[aou] | \xe8[b-df-hj-np-tv-xz] | \xea[b-df-tv-z]
    | \xe9[bfmpqvx] | (?<![aeiou])\xe9[adgilot] | \xeb(?!.{1,2}\xec) | \xed[a-z] | \xee[a-np-tv-z] | \xef[a-z]
    | (?<=[aeou])\xf1[aeiou] | \xf1o | [\xf3\xf4][b-df-km-qs-z] | \xf5e | \xf6[a-cfgj-mpr](?!\xf6)
    | \xf8[b-np-z] | \xfa(?!.\xfb) | (?<!\xfa.)\xfb | \xa9[ ]?\d | \xa3\d""",
    re.VERBOSE | re.IGNORECASE,
)


def choose_decoder(data: bytes, builder: RecordBuilder, *, labelled_utf8: bool, stated: str = "") -> Decoder:
    """The decoder for the fields of one ISO 2709 record. Warns where the bytes belie the label."""
    if stated and not is_utf8(data):
        return lambda field: field.decode(stated, "replace")
    encoding, decode = _judge(data, labelled_utf8)
    if encoding != (label := "UTF-8" if labelled_utf8 else "MARC-8"):
        builder.warn(MISLABELLED, f"marked as {label}, read as {encoding}")
    return decode


def decode_record(data: bytes, builder: RecordBuilder) -> str:
    """The text of a record in a text format: UTF-8, or else what Windows or a MARC editor saved."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        pass
    if is_mostly_utf8(data):
        builder.warn("the text is not UTF-8", "read as UTF-8 with stray bytes")
        return decode_damaged_utf8(data)
    name, decode = _judge_legacy(data, prefer_marc8=False)
    builder.warn("the text is not UTF-8", f"read as {name}")
    return "\n".join(map(decode, data.split(b"\n")))


def is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _judge(data: bytes, labelled_utf8: bool) -> tuple[str, Decoder]:
    if data.isascii():
        if not labelled_utf8 or (0x1B in data and marc8.ESCAPE.search(data)):
            return "MARC-8", marc8.decode_field
        return "UTF-8", bytes.decode
    if is_utf8(data):
        if 0xC2 in data and _ENCODED_TWICE.search(data):
            return "UTF-8 that was encoded twice", _decode_utf8_encoded_twice
        return "UTF-8", _decode_utf8_with_escapes if 0x1B in data else bytes.decode
    if is_mostly_utf8(data, sequences_per_stray=1 if labelled_utf8 else 3):
        return "UTF-8 with stray bytes", _decode_damaged_utf8
    return _judge_legacy(data, prefer_marc8=not labelled_utf8)


def _judge_legacy(data: bytes, *, prefer_marc8: bool) -> tuple[str, Decoder]:
    if marc8.ESCAPE.search(data):
        return "MARC-8", marc8.decode_field
    neighbourhoods = b" ".join(data[max(m.start() - 2, 0) : m.end() + 3] for m in _HIGH_RUN.finditer(data))
    if _LONG_RUN.search(neighbourhoods) and (page := non_western_code_page(neighbourhoods)):
        return f"code page {page.removeprefix('cp')}", lambda field: field.decode(page, "replace")
    lead = len(_SIGNS_OF_MARC8.findall(neighbourhoods)) - len(_SIGNS_OF_WINDOWS.findall(neighbourhoods))
    if lead > 0 or (lead == 0 and prefer_marc8):
        return "MARC-8", marc8.decode_field
    return "Windows-1252", decode_windows_1252


def _decode_utf8_with_escapes(field: bytes) -> str:
    """Converters often leave MARC-8 superscripts and subscripts behind."""
    text = decode_damaged_utf8(field)
    if "\x1b" in text:
        return _ESCAPED_RUN.sub(lambda run: marc8.decode_field(run[0].encode()), text)
    return text


def _decode_utf8_encoded_twice(field: bytes) -> str:
    """Undoes conversions that took UTF-8 for Latin-1, as long as the whole field bears that out."""
    while _ENCODED_TWICE.search(field):
        try:
            inner = field.decode().encode("latin-1")
        except UnicodeError:
            break
        if not is_utf8(inner):
            break
        field = inner
    return _decode_utf8_with_escapes(field)


def _decode_damaged_utf8(field: bytes) -> str:
    """A field with no UTF-8 in it at all was pasted in from elsewhere."""
    if is_mostly_utf8(field, sequences_per_stray=0) or field.isascii():
        return _decode_utf8_with_escapes(field)
    return _judge_legacy(field, prefer_marc8=False)[1](field)
