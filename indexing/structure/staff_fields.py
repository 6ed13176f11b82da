"""Staff search of holdings and item fields. What it gives includes staff notes: never show it to patrons."""

from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Q

from indexing.models import Record, StaffWord, SupportingRecord
from indexing.records.copy_words import CALL_NUMBER, call_number_pieces, copy_facts
from indexing.records.description import Fact, Holdings
from indexing.records.stored import unpack
from indexing.text.words import words_of

_LONGEST_WORD = 100
_MOST_WORDS = 20
_MOST_PIECES = 8


class FoundHoldings(NamedTuple):
    source: str
    holdings: Holdings
    matches: tuple[Fact, ...]
    """The fields that have one of the words."""
    record: Record | None
    """None until it arrives."""


def staff_search(field: str, words: str, offset: int = 0, limit: int = 100) -> list[FoundHoldings]:
    """Holdings with all the words in a field. `field` is a key of `STAFF_FIELDS`, or nothing for any."""
    wanted = set(_words(words)[:_MOST_WORDS])
    if not wanted or "\0" in field:
        return []
    in_field = StaffWord.objects.filter(field=field) if field else StaffWord.objects.all()
    stored = SupportingRecord.objects.defer("packed_raw").order_by("pk")
    for word in wanted:
        has_word = Q(pk__in=in_field.filter(word=word).values("holdings"))
        if 1 < len(pieces := call_number_pieces(word)) <= _MOST_PIECES:
            rows = (in_field.filter(field=CALL_NUMBER, word=piece) for piece in pieces)
            has_word |= Q(*(Q(pk__in=each.values("holdings")) for each in rows))
        stored = stored.filter(has_word)
    page = [
        (each.source, holdings)
        for each in stored[offset : offset + limit]
        if (holdings := unpack(each.packed_content, Holdings))
    ]
    named = Record.objects.filter(
        source__in={source for source, _ in page}, number__in={each.for_record for _, each in page}
    )
    records = {(record.source, record.number): record for record in named if not record.deleted}
    return [
        FoundHoldings(source, each, _matches(each, field, wanted), records.get((source, each.for_record)))
        for source, each in page
    ]


def staff_words_in(holdings: Holdings, stored_as: int) -> Iterator[StaffWord]:
    for field, word in {(fact.kind, word) for fact in _facts(holdings) for word in _words_in(fact)}:
        yield StaffWord(holdings_id=stored_as, field=field, word=word)


def _facts(holdings: Holdings) -> list[Fact]:
    copies = (*holdings.copies, *holdings.suppressed_items)
    return [*holdings.staff_fields, *(fact for copy in copies for fact in copy_facts(copy))]


def _matches(holdings: Holdings, field: str, wanted: set[str]) -> tuple[Fact, ...]:
    in_field = (fact for fact in holdings.staff_fields if field in ("", fact.kind))
    return tuple(fact for fact in in_field if wanted.intersection(_words(fact.value)))


def _words_in(fact: Fact) -> list[str]:
    pieces = call_number_pieces(fact.value) if fact.kind == CALL_NUMBER else ()
    return _words(" ".join((fact.value, *pieces)))


def _words(text: str) -> list[str]:
    return [word[:_LONGEST_WORD] for word in words_of(text)]
