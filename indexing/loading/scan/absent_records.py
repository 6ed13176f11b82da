"""Works out what a full export deletes, and refuses one that looks wrong."""

from indexing.loading.scan.existing import count_stored, live_numbers
from indexing.loading.scan.scanner import Scan
from indexing.loading.scan.staging import Found
from indexing.models import Record
from indexing.readers import Serialisation, salvage_number
from indexing.records.description import RecordKind

_NAMES = {
    RecordKind.TITLE: "records",
    RecordKind.HOLDINGS: "holdings records",
    RecordKind.AUTHORITY: "authority records",
}


class LoadRefused(Exception):
    """A load that was stopped before it changed anything. The message says why, and what to do."""


def stage_absent_records(scan: Scan, source: str, *, max_percent: int, force: bool) -> None:
    """Stages the deletion of what a full export lacks, or refuses the export.

    It speaks only for the kinds that it holds: holdings, say, often come in a file of their own.
    """
    held = [kind for kind, staging in scan.stagings.items() if not staging.is_empty()]
    if not force:
        if scan.cut_off:
            raise _refusal(f"The full export is cut off ({scan.cut_off})")
        if not held:
            raise _refusal("The full export holds no records")
    absent = sum(
        _stage_absent(scan, source, kind, 100 if force else max_percent) for kind in held or RecordKind
    )
    if absent and "" in scan.unreadable:
        scan.report.note(
            f"Absent records were kept ({absent:,}), since any of them could be one whose number was "
            "unreadable. They go with the next full export that has no such record."
        )


def _stage_absent(scan: Scan, source: str, kind: RecordKind, max_percent: int) -> int:
    staging = scan.stagings[kind]
    staging.is_whole = True
    stored = absent = 0
    for numbers in live_numbers(source, kind):
        lacking = _not_damaged(source, kind, staging.lacking(numbers), scan.unreadable - {""})
        if "" not in scan.unreadable:
            staging.note_absent(lacking)
        stored += len(numbers)
        absent += len(lacking)
    going = absent + count_stored(source, kind, staging.numbers(Found.DELETION))
    if going * 100 > stored * max_percent:
        raise _refusal(
            f"The full export would delete {going:,} of the {stored:,} {_NAMES[kind]} of “{source}”, "
            f"which is more than {max_percent}%"
        )
    return absent


def _not_damaged(source: str, kind: RecordKind, numbers: list[str], damaged: set[str]) -> list[str]:
    if not damaged or not numbers or kind is not RecordKind.TITLE:
        return [number for number in numbers if number not in damaged]
    return [
        record.number
        for record in Record.objects.filter(source=source, number__in=numbers)
        if not {record.number, salvage_number(Serialisation(record.serialisation), record.raw)} & damaged
    ]


def _refusal(reason: str) -> LoadRefused:
    return LoadRefused(
        f"{reason}. Nothing was changed. If that is what you mean, load it again with force: "
        "tick “Force” in the admin, or add --force to the command."
    )
