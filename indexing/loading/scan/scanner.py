"""Reads incoming records into the staging area, and counts how they differ from the stored ones."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from admin_config.snapshot.reading import ReadingSettings
from indexing.loading.report import Report, Severity
from indexing.loading.rows import Sealed, SealedReading, checksum, read_and_seal
from indexing.loading.scan.existing import count_stored
from indexing.loading.scan.staging import Found, Staging
from indexing.models import Record, SupportingRecord
from indexing.readers import Damage, RawRecord, ReadProblem
from indexing.records.description import Deletion, NotATitle, RecordKind
from indexing.schemas.ead import is_collection
from indexing.support.batches import batched
from indexing.support.parallel import map_batches
from indexing.support.progress import Progress

Incoming = RawRecord | ReadProblem
_Stored = tuple[RecordKind, str]
_Batch = list[tuple[Incoming, _Stored | None]]
"""Each with its kind and number, if the same bytes are stored already."""


@dataclass
class Scan:
    stagings: dict[RecordKind, Staging]
    report: Report
    readable: int = 0
    cut_off: str = ""
    """Where reading first had to stop, and why."""
    unreadable: set[str] = field(default_factory=set)
    """The control numbers of records that could not be read; an empty one if it could not be made out."""
    damaged_files: set[str] = field(default_factory=set)
    """Those in which a record was lost."""
    collections: dict[str, str] = field(default_factory=dict)
    """The file of each finding aid, by its number."""

    def run(
        self,
        incoming: Iterable[Incoming],
        settings: ReadingSettings,
        progress: Progress,
        after_batch: Callable[[], None] = lambda: None,
    ) -> None:
        for batch, readings in map_batches(read_and_seal, settings, _to_read(incoming, settings.source)):
            fresh = iter(readings)
            for found, stored in batch:
                if isinstance(found, ReadProblem):
                    self._take_problem(found)
                    continue
                self.report.load.read += 1
                if stored is None:
                    self._take_reading(found, next(fresh))
                else:
                    self._stage(found, *stored, Found.SAME)
            progress.advance(0, len(batch))
            after_batch()

    def take_deletions(self, kind: RecordKind, numbers: Iterable[str]) -> None:
        for number in numbers:
            self.report.load.read += 1
            self.stagings[kind].put(number, Found.DELETION)

    def _take_problem(self, problem: ReadProblem) -> None:
        self.report.load.read += problem.loses_a_record
        severity = Severity.SKIPPED if problem.loses_a_record else Severity.FILE
        self.report.problem(severity, problem.cause, problem.file, problem.position, problem.number)
        self.damaged_files.add(problem.file)
        if problem.damage is Damage.CUT_OFF:
            self.cut_off = self.cut_off or f"{problem.file}: {problem.cause}"
        if problem.number or problem.damage is Damage.RECORD:
            self.unreadable.add(problem.number)

    def _take_reading(self, raw: RawRecord, reading: SealedReading) -> None:
        if isinstance(reading, Sealed):
            self._stage(raw, reading.kind, reading.number, Found.CHANGED, reading.content)
            for warning in reading.warnings:
                self.report.problem(Severity.WARNING, str(warning), raw.file, raw.position, reading.number)
        elif isinstance(reading, Deletion):
            self._stage(raw, reading.kind, reading.number, Found.DELETION)
        elif isinstance(reading, NotATitle):
            self.readable += 1
            self.report.problem(Severity.SKIPPED, reading.cause, raw.file, raw.position, reading.number)
        else:
            self.unreadable.add(reading.control_number)
            self.damaged_files.add(raw.file)
            self.report.problem(
                Severity.SKIPPED, reading.cause, raw.file, raw.position, reading.control_number
            )

    def _stage(
        self, raw: RawRecord, kind: RecordKind, number: str, found: Found, content: bytes = b""
    ) -> None:
        self.readable += 1
        if is_collection(raw):
            self.collections[number] = raw.file
        if self.stagings[kind].put(number, found, content):
            cause = "an earlier record has the same number, and this one replaces it"
            self.report.problem(Severity.WARNING, cause, raw.file, raw.position, number)


def count_changes(scan: Scan, source: str) -> None:
    """Fills in the report's counts. A repeated number counts as updated, unless nothing changed."""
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


def _to_read(
    incoming: Iterable[Incoming], source: str
) -> Iterator[tuple[_Batch, Sequence[tuple[str, bytes]]]]:
    has_supporting = SupportingRecord.objects.filter(source=source).exists()
    has_any = has_supporting or Record.objects.filter(source=source).exists()
    for batch in batched(incoming):
        sums = [checksum(found.data) if has_any and isinstance(found, RawRecord) else 0 for found in batch]
        known = _stored_with(set(sums) - {0}, source, has_supporting)
        numbered = [(found, known.get(its_sum)) for found, its_sum in zip(batch, sums, strict=True)]
        yield (
            numbered,
            [
                (found.serialisation.value, found.data)
                for found, stored in numbered
                if stored is None and isinstance(found, RawRecord)
            ],
        )


def _stored_with(checksums: set[int], source: str, has_supporting: bool) -> dict[int, _Stored]:
    # The source is compared here, so that the database has only one index to choose from.
    titles = Record.objects.filter(checksum__among=checksums).values_list("checksum", "source", "number")
    known = {
        its_sum: (RecordKind.TITLE, number) for its_sum, its_source, number in titles if its_source == source
    }
    if has_supporting:
        others = SupportingRecord.objects.filter(checksum__among=checksums)
        for its_sum, its_source, kind, number in others.values_list("checksum", "source", "kind", "number"):
            if its_source == source:
                known[its_sum] = RecordKind(kind), number
    return known
