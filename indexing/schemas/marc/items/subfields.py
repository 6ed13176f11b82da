"""Picks fields and subfields the way a profile names them."""

import re
from collections.abc import Sequence

from admin_config.profiles import notation
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.spec import joined

_WEB_ADDRESS = re.compile(r"https?://[^\s/]\S*", re.IGNORECASE)
_INNER_DELIMITER = re.compile(r"\|[a-z]")


class Subfields(dict[str, str]):
    """The first trimmed value of each subfield of one field. Several codes give the first that has one."""

    __slots__ = ()

    @classmethod
    def of(cls, field: Field) -> "Subfields":
        # A profile leaves most codes blank, and so those are answered without a call.
        values = cls({"": ""})
        for code, text in field.subfields:
            if code not in values and (value := text.strip()):
                values[code] = value
        return values

    def is_empty(self) -> bool:
        return len(self) == 1

    def __missing__(self, codes: str) -> str:
        for code in codes:
            if code in self:
                return self[code]
        return ""

    def number(self, codes: str) -> int | None:
        text = self[codes]
        return int(text) if text.isdecimal() and len(text) < 7 else None

    def count(self, codes: str) -> int:
        return self.number(codes) or 0

    def web_address(self, codes: str) -> str:
        text = self[codes]
        return text if text and _WEB_ADDRESS.fullmatch(text) else ""


def fields_of(record: MarcRecord, tag: str, indicators: str = "") -> Sequence[Field]:
    fields = record.get(tag)
    if not indicators:
        return fields
    wanted = notation.indicators(indicators)
    return [field for field in fields if wanted.fullmatch(field.indicators)]


def every(field: Field, codes: str) -> list[str]:
    """All trimmed values, in the order of `codes`."""
    return [
        value
        for wanted in codes
        for code, text in field.subfields
        if code == wanted and (value := text.strip())
    ]


def call_number_in(field: Field, codes: str) -> str:
    text = joined(field, codes) if len(codes) == 1 else " ".join(every(field, codes))
    if text.startswith("|"):
        # Sierra can export a whole call number field, delimiters and all, in one subfield.
        return " ".join(_INNER_DELIMITER.sub(" ", text).split())
    return text


def matches(pattern: str, code: str) -> bool:
    """Whether a code matches a profile's pattern. A missing code matches nothing, not even `.*`."""
    return bool(pattern and code and notation.code_pattern(pattern).fullmatch(code))


def is_flagged(field: Field, codes: str, pattern: str) -> bool:
    """Whether any of these subfields, repeated or not, matches the pattern."""
    return bool(pattern) and any(matches(pattern, text) for text in every(field, codes))
