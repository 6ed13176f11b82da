"""Staff search of the items in records, by barcode, location, call number and item type."""

from collections.abc import Iterator
from functools import reduce
from operator import and_, or_

from django.db.models import Q

from admin_config.snapshot import CodeKind, Snapshot
from indexing.models import CopyWords, Record
from indexing.records.copy_words import (
    BARCODE,
    CALL_NUMBER,
    COPY_FIELDS,
    LOCATION,
    barcode_word,
    call_number_pieces,
    copy_facts,
    items_of,
)
from indexing.records.description import Copy
from indexing.text.words import words_of

_MOST_WORDS = 20
_MOST_CODES = 100
"""A word in the names of more locations than this hardly narrows the search, so the database is not asked."""
_RECORDS_AT_ONCE = 200


class CopySearch:
    """Finds the items that have all the words. `field` is a key of `STAFF_FIELDS`, or nothing for any."""

    def __init__(self, field: str, text: str, snapshot: Snapshot) -> None:
        self._fields = [each for each in COPY_FIELDS if field in ("", each)]
        self._words = set(words_of(text)[:_MOST_WORDS])
        self._barcode = barcode_word(text) if BARCODE in self._fields else ""
        self._snapshot = snapshot

    def found(self) -> Iterator[tuple[Record, Copy]]:
        """The items, in the order in which their records were first loaded. It reads only as far as asked."""
        if not (self._fields and self._words):
            return
        candidates, after = CopyWords.objects.filter(self._condition()).order_by("pk"), 0
        while ids := list(candidates.filter(pk__gt=after).values_list("pk", flat=True)[:_RECORDS_AT_ONCE]):
            for record in Record.objects.filter(pk__in=ids, deleted__in=[False]).order_by("pk"):
                items = items_of(record.own_description())
                yield from ((record, copy) for copy in items if self.matches(record.source, copy))
            after = ids[-1]

    def matches(self, source: str, copy: Copy) -> bool:
        words: set[str] = set()
        for fact in copy_facts(copy):
            if fact.kind in self._fields:
                words.update([barcode_word(fact.value)] if fact.kind == BARCODE else words_of(fact.value))
        if LOCATION in self._fields:
            words.update(self._name_words(source, copy.location))
        missing = self._words - words
        if missing and CALL_NUMBER in self._fields:
            call_number = _respaced(copy.call_number)
            missing = {word for word in missing if _respaced(word) not in call_number}
        return not missing or bool(self._barcode and self._barcode == barcode_word(copy.barcode))

    def _condition(self) -> Q:
        """Holds for a record whose items have all the words between them."""
        codes = self._snapshot.seen.get(CodeKind.LOCATION, ()) if LOCATION in self._fields else ()
        named = [(words_of(code), self._name_words(source, code)) for source, code in codes]
        condition = Q()
        for word in self._words:
            # A location's name is a setting, so its records are found by the codes that it owns.
            spellings = {word, *(code[0] for code, name in named if code and word in name)}
            if len(spellings) <= _MOST_CODES:
                in_pieces = reduce(and_, map(_has, call_number_pieces(word)[:_MOST_WORDS]))
                condition &= reduce(or_, map(_has, spellings), in_pieces)
        return condition | _has(self._barcode) if condition and self._barcode else condition

    def _name_words(self, source: str, code: str) -> tuple[str, ...]:
        location = self._snapshot.location(source, code)
        return words_of(location.name) if location else ()


def _respaced(text: str) -> str:
    return f" {' '.join(call_number_pieces(text))} "


def _has(word: str) -> Q:
    return Q(words__contains=f" {word} ")
