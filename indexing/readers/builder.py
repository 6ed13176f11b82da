"""Turns whatever a parser found into a record that keeps `MarcRecord`'s promises."""

import re
from collections.abc import Iterable
from unicodedata import normalize

from indexing.readers.raw import UnreadableRecord
from indexing.records.marc import Field, MarcRecord

UNKNOWN_TAG = "???"
FIXED_TAGS = ("006", "007", "008")

_LINE_BREAK = re.compile(r"[\t\n\v\f\r\x85\u2028\u2029]+ *")
# Non-sort markers (in both of their spellings) and byte-order marks are routine, so go without a warning.
_MARKERS = re.compile(r"[\x88\x89\x98\x9c\ufeff]")
_NON_FILING = re.compile(r"\s*[\x88\x98]([^\x88\x89\x98\x9c]*)[\x89\x9c]")
# Sierra and Millennium write a character that MARC-8 lacks as {u2014}.
_CODE_POINT = re.compile(r"\{u([0-9A-Fa-f]{4,5})\}")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NOT_PLAIN = re.compile(r"[^ -~]")
_SHIFTED_CODE = re.compile(r"([a-z])(?![a-z]) ?")


def is_control_tag(tag: str) -> bool:
    return tag.startswith("00")


def indicator(value: str | None) -> str:
    """An indicator that came as an attribute or a key, where it may be missing or padded."""
    return (value or " ").strip()[:1] or " "


def plain_number(data: bytes) -> str:
    """A salvaged 001, fit to be shown."""
    return RecordBuilder().clean(data.decode(errors="replace")).strip()


class RecordBuilder:
    def __init__(self) -> None:
        self.fields: list[Field] = []
        self._warnings: dict[str, list[str]] = {}

    def warn(self, cause: str, detail: str = "") -> None:
        self._warnings.setdefault(cause, []).append(detail)

    def clean(self, text: str, tag: str = "") -> str:
        if not text.isprintable():
            text = _MARKERS.sub("", _LINE_BREAK.sub(" ", text))
            text, removed = _CONTROL.subn("", text)
            if removed:
                self.warn("control characters were removed", tag)
        return normalize("NFC", text)

    def add_control(self, tag: str, data: str) -> None:
        tag = self._tag(tag)
        if tag in FIXED_TAGS and not data.isprintable():
            # Positions carry the meaning here, so nothing may shift.
            data, blanked = _CONTROL.subn(" ", data.replace("\xa0", " "))
            if blanked:
                self.warn("control characters were removed", tag)
        self.fields.append(Field(tag, data=self.clean(data, tag)))

    def add_data(self, tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> None:
        tag = self._tag(tag)
        if len(indicators) != 2 or not (indicators.isascii() and indicators.isprintable()):
            self.warn("invalid indicators were read as blanks", tag)
            indicators = _NOT_PLAIN.sub(" ", indicators[:2]).ljust(2)
        cleaned, non_filing = [], 0
        for code, text in subfields:
            if len(code) != 1 or not " " < code <= "~":
                code, text = self._mend_code(code, text, tag)
            if "{u" in text:
                text = _with_code_points(text)
            if not (text.isascii() and text.isprintable()):
                if code == "a" and (opening := _NON_FILING.match(text)):
                    non_filing = len(normalize("NFC", opening[1]))
                text = self.clean(text, tag)
            cleaned.append((code, text))
        self.fields.append(Field(tag, indicators, tuple(cleaned), non_filing=non_filing))

    def add_delimited(self, tag: str, head: str, parts: list[str]) -> None:
        """A field split at its delimiters: `head` came before the first; each part begins with a code."""
        subfields = [(part[0], part[1:]) for part in parts if part]
        if len(head) > 2:
            # Text may have lost its delimiter, and the indicators with it.
            has_indicators = all(mark in "0123456789 #\\" or not mark.isascii() for mark in head[:2])
            stray = head[2:] if has_indicators else head
            head = head[:2] if has_indicators else "  "
            self.warn("text came before the first subfield", self._tag(tag))
            if sum(map(str.isalnum, stray)) > (2 if subfields else 0):
                subfields.insert(0, ("a", stray))
        self.add_data(tag, head, subfields)

    def finish(self, leader: str) -> MarcRecord:
        # A deletion needs only its number, but without any field there is nothing to go on.
        if not self.fields:
            raise UnreadableRecord("the record has no fields")
        if len(leader) > 24 and leader.lstrip()[:5].isdigit():
            leader = leader.lstrip()
        if not leader.strip():
            self.warn("the leader is missing or blank")
        elif not (leader.isascii() and leader.isprintable()):
            self.warn("invalid characters in the leader were read as blanks")
        leader = _NOT_PLAIN.sub(" ", leader[:24])
        if "^" in leader:
            # Aleph writes a caret for each blank in the leader and the fixed fields.
            leader = leader.replace("^", " ")
            self.fields = [
                Field(field.tag, data=field.data.replace("^", " ")) if field.tag in FIXED_TAGS else field
                for field in self.fields
            ]
        return MarcRecord(leader, self.fields, self.warnings())

    def warnings(self) -> tuple[str, ...]:
        return tuple([_counted(*warning) for warning in self._warnings.items()])

    def _tag(self, tag: str) -> str:
        if len(tag) == 3 and tag.isascii() and tag.isalnum():
            return tag
        if tag == UNKNOWN_TAG:
            return tag
        tag = tag.strip()
        if 0 < len(tag) <= 3 and tag.isascii() and tag.isdigit():
            return tag.zfill(3)
        self.warn("a field has no valid tag", _NOT_PLAIN.sub("?", tag[:20]))
        return UNKNOWN_TAG

    def _mend_code(self, code: str, text: str, tag: str) -> tuple[str, str]:
        """The likeliest code: the letter under an accent, the next letter, or else $a, to keep the text."""
        self.warn("a subfield code is invalid", tag)
        if len(code.strip()) > 1:
            # Long local codes must not be taken for the standard one that they begin with.
            return "?", text
        letter = normalize("NFD", code.strip())[:1]
        if letter.isascii() and letter.isalnum():
            return letter, text
        # A delimiter sign such as ‡ was pasted in along with the code.
        if code and (shifted := _SHIFTED_CODE.match(text)):
            return shifted[1], text[shifted.end() :]
        return "a", text


def _with_code_points(text: str) -> str:
    """A character beyond U+FFFF may come as the two halves that UTF-16 has for it."""
    decoded = _CODE_POINT.sub(lambda match: chr(int(match[1], 16)), text)
    return decoded.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def _counted(cause: str, details: list[str]) -> str:
    distinct = [detail for detail in dict.fromkeys(details) if detail]
    detail = ", ".join(distinct[:5]) + (", …" if len(distinct) > 5 else "")
    if len(details) > 1:
        detail = f"{detail} ({len(details)} times)" if detail else f"{len(details)} times"
    return f"{cause}: {detail}" if detail else cause
