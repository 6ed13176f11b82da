"""The words by which staff find a copy."""

import re
from collections.abc import Iterator

from indexing.records.description import Copy, CopyKind, Description, Fact
from indexing.text.words import number_key, words_of

BARCODE = "barcode"
LOCATION = "location"
CALL_NUMBER = "call_number"
COPY_FIELDS = (BARCODE, LOCATION, CALL_NUMBER, "item_type")
"""Keys of `indexing.schemas.facts.STAFF_FIELDS`."""

_LETTERS_OR_DIGITS = re.compile(r"\d+|[^\d\s]+")


def items_of(description: Description) -> list[Copy]:
    """Its items, with those that their status suppresses."""
    return [
        copy for copy in (*description.copies, *description.suppressed_items) if copy.kind is CopyKind.ITEM
    ]


def copy_facts(copy: Copy) -> Iterator[Fact]:
    values = (copy.barcode, f"{copy.location} {copy.shelving_location}", copy.call_number, copy.item_type)
    return (
        Fact(kind, value.strip()) for kind, value in zip(COPY_FIELDS, values, strict=True) if value.strip()
    )


def barcode_word(text: str) -> str:
    """A barcode is one word, however it is spaced or punctuated."""
    return number_key(text).lower()


def call_number_pieces(text: str) -> list[str]:
    """Its runs of letters and of digits, which are the same however it is spaced: bv, 823, r, 78."""
    return _LETTERS_OR_DIGITS.findall(" ".join(words_of(text)))


def words_of_items(description: Description) -> str:
    """Every word of every item once, with a space before and after each. Empty if there are none."""
    if not (items := items_of(description)):
        return ""
    texts = {f"{c.location} {c.shelving_location} {c.call_number} {c.item_type}" for c in items}
    words = {*words_of(" ".join(texts)), *(barcode_word(copy.barcode) for copy in items if copy.barcode)}
    words.update(call_number_pieces(" ".join({copy.call_number for copy in items})))
    return f" {' '.join(sorted(words))} "
