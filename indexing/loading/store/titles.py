"""Writes a batch of records, in one transaction with the marks that will get them published."""

from collections.abc import Sequence
from datetime import date
from operator import attrgetter

from django.db import connection
from django.utils import timezone

from admin_config.database.current import note_seen_codes
from indexing.jobs.locks import records_transaction
from indexing.loading.pending import mark_works, note_departures
from indexing.loading.rows import Packed, codes_in
from indexing.loading.scan.existing import stored_rows
from indexing.loading.store.families import relink_families
from indexing.loading.store.first_load import is_first_load
from indexing.loading.store.grouping import Decisions, regroup
from indexing.loading.store.holdings_and_statuses import attach, named_by_holdings
from indexing.loading.store.key_links import has_several_sources, linked_among, oclc_numbers_of, relink
from indexing.loading.store.relations import forget_relations, note_relations
from indexing.loading.store.spellings import count_spellings
from indexing.models import Record

_FROM_PACKED = Packed.__struct_fields__[: Packed.__struct_fields__.index("codes")]
_packed_columns = attrgetter(*_FROM_PACKED)
_REPLACED = ("deleted", "changed_at", "work", *_FROM_PACKED)
# The ORM would take several times as long as SQLite does.
_UPSERT = f"""
    INSERT INTO {Record._meta.db_table} (source, first_seen, first_load_day, {", ".join(_REPLACED)})
    VALUES (%s, %s, %s{", %s" * len(_REPLACED)})
    ON CONFLICT (source, number) DO UPDATE SET {", ".join(f"{name} = excluded.{name}" for name in _REPLACED)}
"""


def store_records(source: str, records: Sequence[Packed], today: date) -> None:
    first_seen = connection.ops.adapt_datefield_value(today)
    # For a savepoint, SQLite would copy every page that the batch changes.
    with records_transaction(savepoint=False):
        now = connection.ops.adapt_datetimefield_value(timezone.now())
        decisions = Decisions()
        first_load_day = first_seen if is_first_load(source) else None
        numbers = [record.number for record in records]
        stored = stored_rows(source, numbers)
        old_ids = [row.id for row in stored.values()]
        may_join = has_several_sources()
        old_oclc = oclc_numbers_of(old_ids) if may_join else set()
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
            rows.append((source, first_seen, first_load_day, False, now, work, *_packed_columns(record)))
        with connection.cursor() as cursor:
            cursor.executemany(_UPSERT, rows)
        forget_relations(old_ids)
        note_relations(source, records)
        count_spellings(records)
        # A status may have been pushed for a record while its deletion and its return were both queued.
        returned = {number for number, row in stored.items() if row.deleted}
        attach(source, named_by_holdings(source, numbers) | returned)
        note_seen_codes((kind, source, code) for kind, code in codes_in(records))
        note_departures(departures)
        mark_works(works)
        families = [*(record.family for record in records), *(row.family for row in stored.values())]
        relinked = relink_families(families, decisions.splits)
        if may_join:
            relinked |= _relink_by_oclc(source, records, old_oclc, decisions)
        regroup(film_keys | relinked | linked_among({record.group_key for record in records}), decisions)


def _relink_by_oclc(
    source: str, records: Sequence[Packed], old_oclc: set[int], decisions: Decisions
) -> set[str]:
    stored = stored_rows(source, [record.number for record in records if record.oclc])
    return relink(old_oclc | oclc_numbers_of(row.id for row in stored.values()), decisions.splits)


def delete_records(source: str, numbers: Sequence[str]) -> None:
    with records_transaction():
        live = [row for row in stored_rows(source, numbers).values() if not row.deleted]
        ids, decisions = [row.id for row in live], Decisions()
        oclc = oclc_numbers_of(ids) if has_several_sources() else set()
        Record.objects.filter(pk__in=ids).update(
            deleted=True,
            changed_at=timezone.now(),
            checksum=0,
            packed_raw=b"",
            packed_description=b"",
            packed_attachments=None,
            oclc=None,
            family=None,
        )
        forget_relations(ids)
        mark_works(row.work for row in live)
        relinked = relink(oclc, decisions.splits) | relink_families(
            (row.family for row in live), decisions.splits
        )
        regroup({row.group_key for row in live if row.is_film} | relinked, decisions)
