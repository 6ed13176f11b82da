"""Joins grouping keys under which two sources have one edition, as a shared OCLC number shows.

The links of a number are always worked out afresh from all its records, so the order of loads cannot matter.
"""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator
from itertools import permutations
from typing import NamedTuple

from indexing.documents.record_keys import oclc_key
from indexing.documents.same_edition import have_one_title
from indexing.models import KeyLink, Record, RecordKey, SourceReading
from indexing.support.batches import batched

MOST_RECORDS_WITH_A_NUMBER = 100
"""A number on more records than this came from a template, and says nothing."""


class _Numbered(NamedTuple):
    id: int
    source: str
    group_key: str


def has_several_sources() -> bool:
    return SourceReading.objects.count() > 1


def oclc_numbers_of(record_ids: Iterable[int]) -> set[int]:
    numbers: set[int] = set()
    for ids in batched(record_ids):
        numbers.update(filter(None, Record.objects.filter(pk__in=ids).values_list("oclc", flat=True)))
        for key in RecordKey.objects.filter(record__in=ids).values_list("key", flat=True):
            kind, _, number = key.partition(" ")
            if kind == "oclc":
                numbers.add(int(number))
    return numbers


def relink(oclc_numbers: Iterable[int], set_apart: Container[int]) -> set[str]:
    """Works out the links of these OCLC numbers afresh, and returns the keys whose links changed.

    `set_apart` are the records that staff have split off.
    """
    changed: set[str] = set()
    for numbers in batched(oclc_numbers):
        stored = KeyLink.objects.filter(oclc__in=numbers)
        before, after = set(stored.values_list("oclc", "key", "other")), set(_links(numbers, set_apart))
        if before != after:
            stored.delete()
            KeyLink.objects.bulk_create(
                KeyLink(oclc=oclc, key=key, other=other) for oclc, key, other in after
            )
            changed.update(key for _oclc, key, _other in before ^ after)
    return changed


def _links(numbers: list[int], set_apart: Container[int]) -> Iterator[tuple[int, str, str]]:
    disputed = {
        number: records
        for number, records in _records_by_number(numbers).items()
        if len(records) <= MOST_RECORDS_WITH_A_NUMBER
        and any(_may_link(*pair) for pair in permutations(records, 2))
    }
    ids = {record.id for records in disputed.values() for record in records if record.id not in set_apart}
    about = {pk: record.own_description() for pk, record in Record.objects.in_bulk(ids).items()}
    for number, records in disputed.items():
        for one, other in permutations((record for record in records if record.id in about), 2):
            if _may_link(one, other) and have_one_title(about[one.id], about[other.id]):
                yield number, one.group_key, other.group_key


def _may_link(one: _Numbered, other: _Numbered) -> bool:
    return one.source != other.source and one.group_key != other.group_key


def _records_by_number(numbers: list[int]) -> dict[int, list[_Numbered]]:
    found = defaultdict(list)
    for number, *row in Record.objects.filter(oclc__in=numbers).values_list("oclc", *_Numbered._fields):
        found[number].append(_Numbered(*row))
    by_key = {oclc_key(number): number for number in numbers}
    for key, *row in Record.objects.filter(keys__key__in=by_key).values_list("keys__key", *_Numbered._fields):
        found[by_key[key]].append(_Numbered(*row))
    return found


def linked_among(keys: Collection[str]) -> set[str]:
    return set(KeyLink.objects.filter(key__among=set(keys)).values_list("key", flat=True))


def leading_keys(keys: Iterable[str], preferred: Container[str]) -> dict[str, str]:
    """For each of these keys that is joined to others, and for those others: the one that stands for all."""
    neighbours: dict[str, set[str]] = defaultdict(set)
    reached = set(keys)
    while reached:
        for some in batched(reached):
            for key, other in KeyLink.objects.filter(key__in=some).values_list("key", "other"):
                neighbours[key].add(other)
        reached = {other for key in reached for other in neighbours.get(key, ())} - neighbours.keys()
    leaders: dict[str, str] = {}
    for leader in sorted(neighbours, key=lambda key: (key not in preferred, key)):
        following = [leader]
        while following:
            if (key := following.pop()) not in leaders:
                leaders[key] = leader
                following += neighbours[key]
    return leaders
