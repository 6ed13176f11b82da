"""The values of the facets that librarians define from MARC fields."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from string import ascii_lowercase

from indexing.documents.publishing import SUBDIVISION
from indexing.readers import Serialisation, UnreadableRecord, parse_marc
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.punctuation import trim_heading

_PLACE = re.compile(r"(?P<tag>\w{3})(?:/(?P<first>[0-9]+)(?:-(?P<last>[0-9]+))?|(?P<codes>\w*))")
_BY_FIRST_BYTE = {b"<": Serialisation.MARCXML, b"{": Serialisation.MARC_JSON, b"=": Serialisation.MARCMAKER}

_PRIVATE_UNLESS_MARKED = frozenset({"361", "541", "542", "561", "583"})
"""Their first indicator is 1 when they are not private."""
_HOLDINGS_OR_LOCAL = re.compile(r"8[4-9].|9..|.*[^0-9].*")
"""These can hold prices, passwords and borrowers in any subfield."""


def stored_marc(raw: bytes, encoding: str = "") -> MarcRecord | None:
    """Parses a stored record as MARC. Returns None for one in another schema."""
    with suppress(UnreadableRecord):
        return parse_marc(_BY_FIRST_BYTE.get(raw.lstrip()[:1], Serialisation.ISO2709), raw, encoding)
    return None


def local_values(record: MarcRecord, places: tuple[str, ...]) -> Iterator[str]:
    """A record's values for one local facet. `places` are spelled as in `LocalFacet.fields`."""
    for tag, codes, positions in _parsed(places):
        if tag == "LDR":
            yield record.leader[positions]
        for field in record.get(tag):
            if not field.subfields:
                yield field.data[positions].strip("|# ")
            elif not _is_private(field):
                yield from map(
                    trim_heading, field.values(codes) if len(codes) == 1 else [_joined(field, codes)]
                )


@lru_cache(maxsize=1024)
def _parsed(places: tuple[str, ...]) -> list[tuple[str, str, slice]]:
    parsed = []
    for found in filter(None, map(_PLACE.fullmatch, places)):
        tag, first, last = found["tag"].upper(), found["first"], found["last"] or found["first"]
        positions = slice(int(first), int(last) + 1) if first else slice(None)
        parsed.append((tag, found["codes"] or _public_codes(tag), positions))
    return parsed


def _public_codes(tag: str) -> str:
    """What a tag alone stands for. Digits are for machines, and $x in a note is for staff."""
    if _HOLDINGS_OR_LOCAL.fullmatch(tag):
        return "a"
    return ascii_lowercase if tag[0] == "6" else ascii_lowercase.replace("x", "")


def _is_private(field: Field) -> bool:
    if field.tag == "590":
        return field.indicators[0] == "0"
    return field.tag in _PRIVATE_UNLESS_MARKED and field.indicators[0] != "1"


def _joined(field: Field, codes: str) -> str:
    whole = ""
    for code, text in field.subfields:
        if code in codes and (text := text.strip()):
            gap = SUBDIVISION if field.tag[0] == "6" and code in "vxyz" else " "
            whole = f"{whole}{gap}{text}" if whole else text
    return whole
