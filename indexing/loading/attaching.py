"""Brings what is kept beside records up to date with their holdings and pushed statuses."""

from collections import defaultdict
from collections.abc import Iterable

from django.db import connection
from msgspec.structs import replace

from admin_config.current import note_seen_codes
from admin_config.snapshot import CodeKind
from indexing.description import Holdings
from indexing.loading.attachments import Attachments, ItemStatus
from indexing.loading.batches import batched
from indexing.loading.marks import mark_works
from indexing.loading.packing import pack, unpack
from indexing.models import HoldingsLink, PushedStatus, Record

_UPDATE = f"UPDATE {Record._meta.db_table} SET packed_attachments = %s WHERE id = %s"


def named_by_holdings(source: str, numbers: list[str]) -> set[str]:
    links = HoldingsLink.objects.filter(source=source, number__among=set(numbers))
    return set(links.values_list("number", flat=True))


def attach(source: str, numbers: Iterable[str]) -> None:
    """Call it in the transaction that changed these records, their holdings or their statuses."""
    for some in batched(numbers):
        named = Record.objects.filter(source=source, number__in=some)
        rows = list(named.values_list("id", "number", "deleted", "work", "format", "packed_attachments"))
        holdings, statuses = _holdings(source, some), _statuses([row[0] for row in rows])
        changes, works, formats = [], set(), set()
        for pk, number, deleted, work, format_code, before in rows:
            after = None
            if not deleted and (holdings[number] or statuses[pk]):
                after = pack(Attachments(tuple(holdings[number]), statuses[pk]))
                formats.add(format_code)
            if after != (before and bytes(before)):
                changes.append((after, pk))
                works.add(work)
        with connection.cursor() as cursor:
            cursor.executemany(_UPDATE, changes)
        note_seen_codes((CodeKind.FORMAT, source, code) for code in formats)
        mark_works(works)


def _holdings(source: str, numbers: list[str]) -> dict[str, list[Holdings]]:
    found = defaultdict(list)
    links = HoldingsLink.objects.filter(source=source, number__in=numbers)
    for number, packed in links.values_list("number", "holdings__packed_content"):
        if holdings := unpack(packed, Holdings):
            found[number].append(replace(holdings, staff_fields=(), bound_with=()))
    for each in found.values():
        each.sort(key=lambda holdings: holdings.number)
    return found


def _statuses(record_ids: list[int]) -> dict[int, dict[str, ItemStatus]]:
    found: dict[int, dict[str, ItemStatus]] = defaultdict(dict)
    for pushed in PushedStatus.objects.filter(record__in=record_ids).order_by("item"):
        found[pushed.record_id][pushed.item] = ItemStatus(pushed.status, pushed.due)
    return found
