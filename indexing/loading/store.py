"""Writes a batch of records, in one transaction with the marks that will get them published."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from django.db import connection
from django.utils import timezone

from admin_config.current import note_seen_codes
from admin_config.snapshot import CodeKind
from indexing.loading.grouping import Decisions, regroup
from indexing.loading.locks import records_transaction
from indexing.loading.marks import mark_works, note_departures
from indexing.loading.packing import Packed
from indexing.models import Record

_FROM_PACKED = tuple(name for name in Packed.__struct_fields__ if name not in ("codes", "warnings"))
_REPLACED = ("deleted", "changed_at", "work", *_FROM_PACKED)
# The ORM would take several times as long as SQLite does.
_UPSERT = f"""
    INSERT INTO {Record._meta.db_table} (source, first_seen, {", ".join(_REPLACED)})
    VALUES (%s, %s{", %s" * len(_REPLACED)})
    ON CONFLICT (source, number) DO UPDATE SET {", ".join(f"{name} = excluded.{name}" for name in _REPLACED)}
"""


class Stored(NamedTuple):
    id: int
    deleted: bool
    group_key: str
    is_film: bool
    work: str


def stored_rows(source: str, numbers: Sequence[str]) -> dict[str, Stored]:
    rows = Record.objects.filter(source=source, number__in=numbers).values_list("number", *Stored._fields)
    return {number: Stored(*row) for number, *row in rows}


def store_records(source: str, records: Sequence[Packed], today: date) -> None:
    first_seen = connection.ops.adapt_datefield_value(today)
    with records_transaction():
        now = connection.ops.adapt_datetimefield_value(timezone.now())
        decisions = Decisions()
        stored = stored_rows(source, [record.number for record in records])
        rows, works, film_keys, departures = [], set(), set(), {}
        for record in records:
            old = stored.get(record.number)
            work = decisions.work_of(old.id if old else None, record.group_key)
            if record.is_film:
                # Its work depends on the other films with its key, so `regroup` has the last word.
                film_keys.add(record.group_key)
                work = old.work if old else work
            if old:
                works.add(old.work)
                if old.is_film:
                    film_keys.add(old.group_key)
                if old.work != work:
                    departures[old.work] = old.id
            works.add(work)
            rows.append((source, first_seen, False, now, work, *(getattr(record, c) for c in _FROM_PACKED)))
        with connection.cursor() as cursor:
            cursor.executemany(_UPSERT, rows)
        codes = {code for record in records for code in record.codes}
        note_seen_codes((CodeKind(kind), source, code) for kind, code in codes)
        note_departures(departures)
        mark_works(works)
        regroup(film_keys, decisions)


def delete_records(source: str, numbers: Sequence[str]) -> None:
    with records_transaction():
        live = [row for row in stored_rows(source, numbers).values() if not row.deleted]
        Record.objects.filter(pk__in=[row.id for row in live]).update(
            deleted=True, changed_at=timezone.now(), checksum=0, packed_raw=b"", packed_description=b""
        )
        mark_works(row.work for row in live)
        regroup((row.group_key for row in live if row.is_film), Decisions())
