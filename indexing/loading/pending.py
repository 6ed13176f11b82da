"""Notes what must be published or read again. Call these in the transaction that makes it so."""

from collections.abc import Iterable

from django.db import connection

from indexing.models import FormerWork, PendingWork, StaleRecord


def mark_works(works: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {PendingWork._meta.db_table} (work, claimed) VALUES (%s, FALSE)",
            [(work,) for work in set(works)],
        )


def mark_records(record_ids: Iterable[int]) -> None:
    StaleRecord.objects.bulk_create(StaleRecord(record_id=record_id) for record_id in record_ids)


def note_departures(records_by_work: dict[str, int]) -> None:
    FormerWork.objects.bulk_create(
        [FormerWork(work=work, record_id=record_id) for work, record_id in records_by_work.items()],
        update_conflicts=True,
        unique_fields=["work"],
        update_fields=["record"],
    )
