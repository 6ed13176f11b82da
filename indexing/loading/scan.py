"""The first pass of a load: reads everything, and changes nothing."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from admin_config.reading import ReadingSettings
from indexing.description import Deletion, NotATitle
from indexing.loading.batches import batched
from indexing.loading.packing import Packed, Reading, checksum, read_all
from indexing.loading.parallel import map_batches
from indexing.loading.report import Report, Severity
from indexing.loading.staging import Found, Staging
from indexing.models import Record
from indexing.progress import Progress
from indexing.readers import Damage, RawRecord, ReadProblem

Incoming = RawRecord | ReadProblem
_Batch = list[tuple[Incoming, str | None]]
"""Each with its number, if the same bytes are stored already."""


@dataclass
class Scan:
    staging: Staging
    report: Report
    readable: int = 0
    cut_off: str = ""
    """Where reading first had to stop, and why."""
    unreadable: set[str] = field(default_factory=set)
    """The control numbers of records that could not be read; an empty one if it could not be made out."""

    def run(self, incoming: Iterable[Incoming], settings: ReadingSettings, progress: Progress) -> None:
        for batch, readings in map_batches(read_all, settings, _to_read(incoming, settings.source)):
            fresh = iter(readings)
            for found, known_number in batch:
                if isinstance(found, ReadProblem):
                    self._take_problem(found)
                    continue
                self.report.load.read += 1
                if known_number is None:
                    self._take_reading(found, next(fresh))
                else:
                    self._stage(found, known_number, Found.SAME)
            progress.advance(0, len(batch))

    def _take_problem(self, problem: ReadProblem) -> None:
        # Without a position, it is the file that failed and not a record in it.
        lost_record = problem.damage is not Damage.NOT_CATALOGUE_DATA and bool(problem.position)
        self.report.load.read += lost_record
        severity = Severity.SKIPPED if lost_record else Severity.FILE
        self.report.problem(severity, problem.cause, problem.file, problem.position, problem.number)
        if problem.damage is Damage.CUT_OFF:
            self.cut_off = self.cut_off or f"{problem.file}: {problem.cause}"
        if problem.number or problem.damage is Damage.RECORD:
            self.unreadable.add(problem.number)

    def _take_reading(self, raw: RawRecord, reading: Reading) -> None:
        if isinstance(reading, Packed):
            self._stage(raw, reading.number, Found.CHANGED, reading)
            for warning in reading.warnings:
                self.report.problem(Severity.WARNING, str(warning), raw.file, raw.position, reading.number)
        elif isinstance(reading, Deletion):
            self._stage(raw, reading.number, Found.DELETION)
        elif isinstance(reading, NotATitle):
            self.readable += 1
            self.report.problem(Severity.SKIPPED, reading.cause, raw.file, raw.position, reading.number)
        else:
            self.unreadable.add(reading.control_number)
            self.report.problem(
                Severity.SKIPPED, reading.cause, raw.file, raw.position, reading.control_number
            )

    def _stage(self, raw: RawRecord, number: str, kind: Found, packed: Packed | None = None) -> None:
        self.readable += 1
        if self.staging.put(number, kind, packed):
            cause = "an earlier record has the same number, and this one replaces it"
            self.report.problem(Severity.WARNING, cause, raw.file, raw.position, number)


def _to_read(
    incoming: Iterable[Incoming], source: str
) -> Iterator[tuple[_Batch, Sequence[tuple[str, bytes]]]]:
    for batch in batched(incoming):
        sums = [checksum(found.data) if isinstance(found, RawRecord) else 0 for found in batch]
        # The source is compared here, so that the database has only one index to choose from.
        rows = Record.objects.filter(checksum__in=set(sums) - {0}).values_list("checksum", "source", "number")
        known = {stored_sum: number for stored_sum, stored_source, number in rows if stored_source == source}
        numbered = [(found, known.get(its_sum)) for found, its_sum in zip(batch, sums, strict=True)]
        yield (
            numbered,
            [
                (found.serialisation.value, found.data)
                for found, number in numbered
                if number is None and isinstance(found, RawRecord)
            ],
        )
