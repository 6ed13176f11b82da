"""Works out what a full export deletes, and refuses one that looks wrong."""

from collections.abc import Iterator

from indexing.loading.batches import BATCH_SIZE
from indexing.loading.scan import Scan
from indexing.loading.staging import Found
from indexing.models import Record
from indexing.readers import Serialisation, salvage_number


class LoadRefused(Exception):
    """Nothing was changed. The message says why, and what to do."""


def live_numbers(source: str) -> Iterator[list[str]]:
    """In batches, each from a query of its own, so that the caller may write in between."""
    live = Record.objects.filter(source=source, deleted__in=[False]).order_by("number")
    numbers = live.values_list("number", flat=True)
    batch = list(numbers[:BATCH_SIZE])
    while batch:
        yield batch
        batch = list(numbers.filter(number__gt=batch[-1])[:BATCH_SIZE])


def stage_absent_records(scan: Scan, source: str, *, deletions: int, max_percent: int, force: bool) -> int:
    """Returns how many there are. `deletions` counts the stored records that the export marks as deleted."""
    if not force:
        if scan.cut_off:
            raise _refusal(f"The full export is cut off ({scan.cut_off})")
        if not any(scan.staging.count(kind)[0] for kind in Found):
            raise _refusal("The full export holds no records")
    stored = absent = 0
    for numbers in live_numbers(source):
        lacking = _not_damaged(source, scan.staging.lacking(numbers), scan.unreadable)
        if "" not in scan.unreadable:
            scan.staging.note_absent(lacking)
        stored += len(numbers)
        absent += len(lacking)
    if not force and (absent + deletions) * 100 > stored * max_percent:
        raise _refusal(
            f"The full export would delete {absent + deletions:,} of the {stored:,} records of “{source}”, "
            f"which is more than {max_percent}%"
        )
    if absent and "" in scan.unreadable:
        scan.report.note(
            f"Absent records were kept ({absent:,}), since any of them could be one whose number was "
            "unreadable. They go with the next full export that has no such record."
        )
        return 0
    return absent


def _not_damaged(source: str, numbers: list[str], unreadable: set[str]) -> list[str]:
    if not unreadable or not numbers:
        return numbers
    damaged = unreadable - {""}
    return [
        record.number
        for record in Record.objects.filter(source=source, number__in=numbers)
        if not {record.number, salvage_number(Serialisation(record.serialisation), record.raw)} & damaged
    ]


def _refusal(reason: str) -> LoadRefused:
    return LoadRefused(f"{reason}. Nothing was changed. If that is what you mean, load it with --force.")
