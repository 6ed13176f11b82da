"""What the database already holds of a source."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from django.db.models import QuerySet

from indexing.models import Record, SupportingRecord
from indexing.records.description import RecordKind
from indexing.support.batches import BATCH_SIZE, batched


class Stored(NamedTuple):
    id: int
    deleted: bool
    group_key: str
    is_film: bool
    work: str
    family: int | None


def stored_rows(source: str, numbers: Sequence[str]) -> dict[str, Stored]:
    named = Record.objects.filter(source=source, number__among=set(numbers))
    return {number: Stored(*row) for number, *row in named.values_list("number", *Stored._fields)}


def stored_supporting(source: str, kind: RecordKind) -> QuerySet[SupportingRecord]:
    return SupportingRecord.objects.filter(source=source, kind=kind.value)


def live_numbers(source: str, kind: RecordKind = RecordKind.TITLE) -> Iterator[list[str]]:
    """Yields the numbers of a source's records in batches. The caller may write between two of them."""
    titles = Record.objects.filter(source=source, deleted__in=[False])
    live = titles if kind is RecordKind.TITLE else stored_supporting(source, kind)
    numbers = live.order_by("number").values_list("number", flat=True)
    batch = list(numbers[:BATCH_SIZE])
    while batch:
        yield batch
        batch = list(numbers.filter(number__gt=batch[-1])[:BATCH_SIZE])


def count_stored(source: str, kind: RecordKind, numbers: Iterable[str]) -> int:
    if kind is RecordKind.TITLE:
        return sum(not row.deleted for some in batched(numbers) for row in stored_rows(source, some).values())
    return sum(stored_supporting(source, kind).filter(number__in=some).count() for some in batched(numbers))
