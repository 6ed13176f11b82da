"""Notes what must be published or read again. Call these in the transaction that makes it so."""

from collections.abc import Iterable

from django.db import connection

from indexing.models import FormerWork, MeaningState, PendingWork, Record, StaleRecord, StaleText, WorkText


def mark_works(works: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {PendingWork._meta.db_table} (work, claimed) VALUES (%s, FALSE)",
            [(work,) for work in set(works)],
        )


def mark_texts(*, every_work: bool) -> None:
    """Has the texts behind the vectors checked: of the works just published, or of all."""
    if MeaningState.get().model:
        works = f"SELECT DISTINCT work FROM {PendingWork._meta.db_table} WHERE claimed"
        if every_work:
            works = " UNION ".join(f"SELECT work FROM {each._meta.db_table}" for each in (Record, WorkText))
        with connection.cursor() as cursor:
            cursor.execute(f"INSERT INTO {StaleText._meta.db_table} (work) {works}")


def mark_records(record_ids: Iterable[int]) -> None:
    StaleRecord.objects.bulk_create(StaleRecord(record_id=record_id) for record_id in record_ids)


def note_departures(records_by_work: dict[str, int]) -> None:
    FormerWork.objects.bulk_create(
        [FormerWork(work=work, record_id=record_id) for work, record_id in records_by_work.items()],
        update_conflicts=True,
        unique_fields=["work"],
        update_fields=["record"],
    )
