"""A parsed MARC record: the one shape that every serialisation is read into."""

from collections.abc import Iterable, Sequence

from msgspec import Struct


class Field(Struct, frozen=True, gc=False):
    """A control field has `data`; any other has two indicator characters and (code, text) subfields."""

    tag: str
    indicators: str = "  "
    subfields: tuple[tuple[str, str], ...] = ()
    data: str = ""
    non_filing: int = 0
    """How many characters at the start of its $a were marked as not counting in sorting."""

    def values(self, codes: str) -> list[str]:
        """The text of every subfield whose code is in `codes`, in the field's order."""
        return [text for code, text in self.subfields if code in codes]

    def first(self, codes: str) -> str:
        for code, text in self.subfields:
            if code in codes:
                return text
        return ""


class MarcRecord:
    """Text is NFC and free of control characters. The leader has 24 characters, and a subfield code one."""

    __slots__ = ("by_tag", "fields", "leader", "warnings")

    def __init__(self, leader: str, fields: Iterable[Field], warnings: Iterable[str] = ()) -> None:
        self.leader = leader[:24].ljust(24)
        self.fields = tuple(fields)
        self.warnings = tuple(warnings)
        self.by_tag: dict[str, list[Field]] = {}
        for field in self.fields:
            self.by_tag.setdefault(field.tag, []).append(field)

    def get(self, tag: str) -> Sequence[Field]:
        return self.by_tag.get(tag, ())

    def control(self, tag: str) -> str:
        """The data of the first control field with this tag, or nothing."""
        fields = self.by_tag.get(tag)
        return fields[0].data if fields else ""

    def values(self, tag: str, codes: str) -> list[str]:
        return [text for field in self.get(tag) for code, text in field.subfields if code in codes]

    def first(self, tag: str, codes: str) -> str:
        for field in self.get(tag):
            if text := field.first(codes):
                return text
        return ""
