"""Writes what a scan found to the database, for a load or a push."""

from collections.abc import Callable, Iterator
from datetime import date, datetime
from itertools import chain

from indexing.jobs.locks import records_transaction
from indexing.loading.rows import Packed, PackedSupporting
from indexing.loading.scan.scanner import Scan
from indexing.loading.scan.staging import Found, Staging
from indexing.loading.store.first_load import is_first_load
from indexing.loading.store.statuses import expire_statuses
from indexing.loading.store.supporting import delete_supporting, store_supporting
from indexing.loading.store.titles import delete_records, store_records
from indexing.models import Load
from indexing.records.description import RecordKind
from indexing.support.batches import batched
from indexing.support.progress import Progress

RECORDS_A_COMMIT = 16_000
"""Each commit rewrites much of every index on the table. So many hold other writers up for a second."""
RECORDS_A_STATEMENT = 1000


def store_changes(
    scan: Scan,
    source: str,
    today: date,
    arrived_at: datetime,
    progress: Progress,
    after_batch: Callable[[], None] = lambda: None,
) -> None:
    """Writes a scan to the database, calling `after_batch` after each commit."""
    changed = sum(staging.count(Found.CHANGED)[0] for staging in scan.stagings.values())
    progress.begin("Storing", changed + scan.report.load.deleted, "records")
    for kind, staging in scan.stagings.items():
        for count in _store_batches(source, kind, staging, today, scan.report.load):
            progress.advance(count, count)
            after_batch()
    expire_statuses(source, scan.stagings, arrived_at)


def _store_batches(source: str, kind: RecordKind, staging: Staging, today: date, load: Load) -> Iterator[int]:
    """Stores and deletes the records of one kind, and yields the size of each batch once it is committed."""
    if kind is RecordKind.TITLE:
        for records in batched(staging.changed(Packed), RECORDS_A_COMMIT):
            with records_transaction():
                for some in batched(records, RECORDS_A_STATEMENT):
                    store_records(source, some, today)
            if is_first_load(source):
                load.undated += sum(record.is_undated for record in records)
            yield len(records)
    else:
        for supporting in batched(staging.changed(PackedSupporting)):
            store_supporting(source, kind, supporting)
            yield len(supporting)
    # Components go before their collection, so that a load that is killed between them can be run again.
    for numbers in batched(chain(staging.absent(), staging.numbers(Found.DELETION))):
        delete(source, kind, numbers)
        yield len(numbers)


def delete(source: str, kind: RecordKind, numbers: list[str]) -> None:
    if kind is RecordKind.TITLE:
        delete_records(source, numbers)
    else:
        delete_supporting(source, kind, numbers)
