"""Brings what is kept beside records up to date with their holdings and pushed statuses."""

from collections import defaultdict
from collections.abc import Iterable

from django.db import connection
from django.utils import timezone
from msgspec.structs import replace

from admin_config.database.current import current_snapshot, note_seen_codes
from admin_config.profiles import SourceProfile
from admin_config.snapshot import CodeKind
from indexing.loading.pending import mark_works
from indexing.loading.rows import codes_on
from indexing.models import HoldingsLink, PushedStatus, Record
from indexing.records.description import Holdings
from indexing.records.stored import pack, unpack
from indexing.schemas.attachments import Attachments, ItemStatus
from indexing.schemas.marc.items.subfields import matches
from indexing.support.batches import batched

_UPDATE = f"UPDATE {Record._meta.db_table} SET packed_attachments = %s WHERE id = %s"


def named_by_holdings(source: str, numbers: list[str]) -> set[str]:
    links = HoldingsLink.objects.filter(source=source, number__among=set(numbers))
    return set(links.values_list("number", flat=True))


def attach(source: str, numbers: Iterable[str]) -> None:
    """Refreshes the attachments of these records, and marks the works that this changes.

    Call it in the transaction that changed the records, their holdings or their statuses.
    """
    for some in batched(numbers):
        profile = current_snapshot().source(source).profile
        named = Record.objects.filter(source=source, number__in=some)
        rows = list(named.values_list("id", "number", "deleted", "work", "format", "packed_attachments"))
        holdings, statuses = _holdings(source, some), _statuses([row[0] for row in rows], profile)
        changes, works, formats, restamped = [], set(), set(), []
        for pk, number, deleted, work, format_code, before in rows:
            after = None
            if not deleted and (holdings[number] or statuses[pk]):
                after = pack(Attachments(tuple(holdings[number]), statuses[pk]))
                formats.add(format_code)
            if after != (before and bytes(before)):
                changes.append((after, pk))
                works.add(work)
                old = unpack(before, Attachments)
                if not deleted and tuple(holdings[number]) != (old.holdings if old else ()):
                    restamped.append(pk)
        with connection.cursor() as cursor:
            cursor.executemany(_UPDATE, changes)
        Record.objects.filter(pk__in=restamped).update(changed_at=timezone.now())
        if profile.suppression.statuses:
            _note_restored_codes(source, [pk for pk, pushed in statuses.items() if pushed])
        note_seen_codes((CodeKind.FORMAT, source, code) for code in formats)
        mark_works(works)


def _note_restored_codes(source: str, record_ids: list[int]) -> None:
    """Notes the codes of items that a pushed status has brought back, which no load has noted."""
    records = Record.objects.filter(pk__in=record_ids).exclude(deleted=True)
    codes = codes_on(copy for record in records for copy in record.description().copies)
    note_seen_codes((kind, source, code) for kind, code in codes)


def _holdings(source: str, numbers: list[str]) -> dict[str, list[Holdings]]:
    found = defaultdict(list)
    links = HoldingsLink.objects.filter(source=source, number__in=numbers)
    for number, packed in links.values_list("number", "holdings__packed_content"):
        if holdings := unpack(packed, Holdings):
            found[number].append(replace(holdings, staff_fields=(), bound_with=()))
    for each in found.values():
        each.sort(key=lambda holdings: holdings.number)
    return found


def _statuses(record_ids: list[int], profile: SourceProfile) -> dict[int, dict[str, ItemStatus]]:
    found: dict[int, dict[str, ItemStatus]] = defaultdict(dict)
    for pushed in PushedStatus.objects.filter(record__in=record_ids).order_by("item"):
        found[pushed.record_id][pushed.item] = ItemStatus(
            pushed.status,
            pushed.due,
            suppresses=matches(profile.suppression.statuses, pushed.status),
            on_loan=matches(profile.items.on_loan_statuses, pushed.status),
            bars_holds=matches(profile.not_holdable.statuses, pushed.status),
        )
    return found
