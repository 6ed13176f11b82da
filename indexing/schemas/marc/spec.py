"""Names subfields of a record the way cataloguers do: "245abnp 246a"."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from indexing.records.marc import Field, MarcRecord

T = TypeVar("T")


class Spec:
    """Tags with their subfield codes. `when` leaves out the fields that it refuses."""

    def __init__(self, notation: str, when: Callable[[Field], bool] | None = None) -> None:
        self._codes = {entry[:3]: entry[3:] for entry in notation.split()}
        self._when = when
        self.tags = tuple(self._codes)

    def fields(self, record: MarcRecord) -> list[tuple[Field, str]]:
        """Each field with its codes, in the order of the notation."""
        by_tag, found = record.by_tag, []
        for tag in self.tags:
            if tag in by_tag:
                for field in by_tag[tag]:
                    if self._when is None or self._when(field):
                        found.append((field, self._codes[tag]))
        return found

    def texts(self, record: MarcRecord) -> list[str]:
        """One text a field."""
        found = self.fields(record)
        return [text for field, codes in found if (text := joined(field, codes))] if found else []

    def first(self, record: MarcRecord) -> str:
        for field, codes in self.fields(record):
            if text := joined(field, codes):
                return text
        return ""


def joined(field: Field, codes: str) -> str:
    # A plain loop: most fields have one subfield to give, and this runs some ten times a record.
    whole = ""
    for code, text in field.subfields:
        if code in codes and (text := text.strip()):
            whole = f"{whole} {text}" if whole else text
    return whole


def distinct(values: Iterable[T | None]) -> tuple[T, ...]:
    """The values in order, without repeats and empty ones."""
    found = tuple(filter(None, values)) if values else ()
    return tuple(dict.fromkeys(found)) if len(found) > 1 else found


def fixed_data(record: MarcRecord) -> str:
    """The 008 at its full length, however short the record's is."""
    return record.control("008").ljust(40)
