"""Finds the indicators and subfields in a field that was copied from a screen.

Systems differ in their delimiter, their spacing and whether they show the first $a. So the layout is learnt
from the record itself.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple, Self

from indexing.records.marc import Field

_DAGGERS = "[ǂ‡\x1f▼]"
# Unlike a dagger, these also occur in text. The one that most fields have is the delimiter.
_SIGNS = (r"\$\$", r"\|", r"(?<!\S)_", r"\$(?!\d+\.\d\d\b)")
_NO_INDICATORS = re.compile(
    r"0(?:10|2[05]|4[02-49])|25[0-7]|263|30[06]|3[1-4]\d|380|50[0-24]|5(?:3[038]|4[06])"
)
_ONLY_SECOND_INDICATOR = re.compile(r"0[56]0|222|264|440|6(?:4[78]|5[015-9]|9\d)|830")


class Layout(NamedTuple):
    delimiter: re.Pattern[str]
    """Its group is the subfield's code."""
    in_columns: re.Pattern[str] | None
    """Matches the indicators where the record's other fields have them."""
    anywhere: re.Pattern[str]
    """Matches them where the spacing was lost."""
    shows_first_code: bool

    @classmethod
    def of(cls, fields: Sequence[tuple[str, str]]) -> Self:
        """The layout of one record, from the tag and the rest of each of its data fields."""
        delimiter = _delimiter([rest for _tag, rest in fields])
        marks = r"\d#\\^*■" if "_" in delimiter else r"\d#\\^*■_"
        anywhere = re.compile(rf"\s*(?:([{marks}])\s*([{marks}])?(?=\s|{delimiter}))?\s*")
        # The title is the surest field to have both indicators.
        ordered = [rest for _tag, rest in sorted(fields, key=lambda field: field[0] != "245")]
        shows_first_code = any(re.match(rf"[\s{marks}]*(?=\W\W?a|_a){delimiter}", rest) for rest in ordered)
        spacing = re.match(rf"(\s*)[{marks}](\s*)[{marks}](\s?)", ordered[0]) if ordered else None
        if spacing:
            before, between, after = spacing.groups()
        elif ordered and re.match(r"\t[^\t]{2}\t", ordered[0]):
            before, between, after = "\t", "", "\t"
        else:
            return cls(re.compile(delimiter), None, anywhere, shows_first_code)
        cell = f"([{marks} ]?)" if "\t" in between else f"([{marks} ])"
        in_columns = re.compile(f"{before}{cell}{between}{cell}{after}")
        return cls(re.compile(delimiter), in_columns, anywhere, shows_first_code)

    def field(self, tag: str, rest: str) -> Field:
        """The data field that a tag and the rest of its line stand for."""
        head = self.delimiter.split(rest, maxsplit=1)[0]
        if self.shows_first_code and head != rest and len("".join(head.split())) <= 2:
            # Local fields have letters and signs for indicators.
            rest = re.sub(r"[^\d\s]", "#", head) + rest[len(head) :]
        indicators, content = self._indicators(tag, rest)
        return Field(tag, re.sub(r"\D", " ", indicators), self.subfields(content))

    def subfields(self, content: str) -> tuple[tuple[str, str], ...]:
        """Text before the first delimiter is $a."""
        first, *parts = self.delimiter.split(content)
        pairs = [("a", first), *zip(parts[::2], parts[1::2], strict=True)]
        return tuple((code, " ".join(text.split())) for code, text in pairs if text.strip())

    def _indicators(self, tag: str, rest: str) -> tuple[str, str]:
        found = self.in_columns.match(rest) if self.in_columns else None
        if found:
            indicators = "".join(mark or " " for mark in found.groups())
        else:
            found = self.anywhere.match(rest)
            assert found
            indicators = (found[1] or "") + (found[2] or "")
            indicators = indicators.rjust(2) if _ONLY_SECOND_INDICATOR.match(tag) else indicators.ljust(2)
        content = rest[found.end() :]
        # In "300 1 videodisc" the digit is text.
        is_text = _NO_INDICATORS.match(tag) and re.search(r"\d", indicators)
        return (
            ("  ", rest) if is_text and not self.delimiter.match(content.lstrip()) else (indicators, content)
        )


def _delimiter(fields: Sequence[str]) -> str:
    def fields_with(sign: str) -> int:
        return sum(bool(re.search(f"{sign}[a-z]", rest)) for rest in fields)

    sign = max(_SIGNS, key=fields_with)
    if fields_with(_DAGGERS) >= fields_with(sign):
        return f"{_DAGGERS}([a-zA-Z0-9])"
    # Where a space follows each code, "$5.00" or "a|b" in the text has none. "/$1" names a script in $6.
    is_spaced = all(re.match(rf"(?s).{{0,8}}?{sign}\w\s", rest) for rest in fields)
    return rf"(?<!/(?=\$1)){sign}([a-zA-Z0-9])(?=\s)" if is_spaced else rf"{sign}([a-z0-9])"
