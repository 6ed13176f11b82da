"""What a load and a push both do with a finished scan: count its changes, and store them."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date, datetime
from itertools import chain

from indexing.description import RecordKind
from indexing.loading.batches import batched
from indexing.loading.locks import records_transaction
from indexing.loading.packing import Packed, PackedSupporting
from indexing.loading.scan import Scan
from indexing.loading.staging import Found, Staging
from indexing.loading.statuses import expire_statuses
from indexing.loading.store import delete_records, store_records, stored_rows
from indexing.loading.supporting import delete_supporting, store_supporting, stored_supporting
from indexing.progress import Progress

RECORDS_A_COMMIT = 16_000
"""Each commit rewrites much of every index on the table. So many hold other writers up for a second."""
RECORDS_A_STATEMENT = 1000


def count_stored(source: str, kind: RecordKind, numbers: Iterable[str]) -> int:
    if kind is RecordKind.TITLE:
        return sum(not row.deleted for some in batched(numbers) for row in stored_rows(source, some).values())
    return sum(stored_supporting(source, kind).filter(number__in=some).count() for some in batched(numbers))


def count_changes(scan: Scan, source: str) -> None:
    """A record that a later one replaced counts as updated, unless in the end nothing changed."""
    load = scan.report.load
    load.unchanged = load.read - load.skipped
    for kind, staging in scan.stagings.items():
        changed, replaced = staging.count(Found.CHANGED)
        stored_already = count_stored(source, kind, staging.numbers(Found.CHANGED))
        deletions = count_stored(source, kind, staging.numbers(Found.DELETION))
        load.added += changed - stored_already
        load.updated += stored_already + replaced
        load.deleted += deletions + staging.count_absent()
        load.unchanged -= changed + replaced + deletions


def store_changes(
    scan: Scan,
    source: str,
    today: date,
    arrived_at: datetime,
    progress: Progress,
    after_batch: Callable[[], None] = lambda: None,
) -> None:
    changed = sum(staging.count(Found.CHANGED)[0] for staging in scan.stagings.values())
    progress.begin("Storing", changed + scan.report.load.deleted, "records")
    for kind, staging in scan.stagings.items():
        for count in _store_batches(source, kind, staging, today):
            progress.advance(count, count)
            after_batch()
    expire_statuses(source, scan.stagings, arrived_at)


def _store_batches(source: str, kind: RecordKind, staging: Staging, today: date) -> Iterator[int]:
    """Stores and deletes the records of one kind, and yields the size of each batch once it is committed."""
    if kind is RecordKind.TITLE:
        for records in batched(staging.changed(Packed), RECORDS_A_COMMIT):
            with records_transaction():
                for some in batched(records, RECORDS_A_STATEMENT):
                    store_records(source, some, today)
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
