"""Keeps the report of one load."""

import time
from collections import Counter
from typing import Self

from indexing.loading.failed_works import failed_records
from indexing.models import Load, LoadProblem

Severity = LoadProblem.Severity

NOT_INDEXED = "its work could not be indexed, and will be tried again"
WARNINGS_KEPT = 5000
"""For each cause; the rest are only counted. Every skipped record is kept."""
LOADS_WITH_PROBLEMS_KEPT = 10
"""For each source. Older reports keep their counts."""


def load_problem(severity: str, message: str, file: str, position: str, number: str) -> LoadProblem:
    """Makes an unsaved problem. `message` is a cause and, after a colon, this record's details."""
    cause, detail = _cause_and_detail(message)
    return LoadProblem(
        severity=severity, cause=cause, detail=detail[:500], file=file, position=position, number=number[:500]
    )


def _cause_and_detail(message: str) -> tuple[str, str]:
    cause, _colon, detail = message.replace("\0", "").partition(": ")
    return cause, detail


class Report:
    """Collects the counts and problems of a load or push. A push's is stored only by `save`."""

    def __init__(self, load: Load) -> None:
        self.load = load
        self.unsaved: list[LoadProblem] = []
        self.titles: set[str] = set()
        """The numbers of the titles that a push sent or deleted, changed or not."""
        self._started = time.monotonic()
        self._causes: Counter[tuple[str, str]] = Counter()

    @classmethod
    def begin(cls, source: str, files: str, full: bool) -> Self:
        Load.objects.filter(outcome=Load.Outcome.RUNNING).update(
            outcome=Load.Outcome.INTERRUPTED, message="It was stopped before it finished."
        )
        load = Load.objects.create(source=source, files=files, full=full)
        old = Load.objects.filter(source=source).values_list("id", flat=True)[LOADS_WITH_PROBLEMS_KEPT:]
        LoadProblem.objects.filter(load__in=list(old[:100])).delete()
        return cls(load)

    def problem(
        self, severity: str, message: str, file: str = "", position: str = "", number: str = ""
    ) -> None:
        cause, _detail = _cause_and_detail(message)
        self._causes[severity, cause] += 1
        if severity == Severity.SKIPPED:
            self.load.skipped += 1
        if severity != Severity.WARNING or self._causes[severity, cause] <= WARNINGS_KEPT:
            problem = load_problem(severity, message, file, position, number)
            problem.load = self.load
            self.unsaved.append(problem)
        if len(self.unsaved) >= 1000 and self.load.pk:
            self._save_problems()

    def note_failed_works(self) -> None:
        """Lists this source's records that searches lack, or show as they were."""
        for record in failed_records():
            if record.source == self.load.source:
                self.problem(Severity.INDEX, f"{NOT_INDEXED}: {record.cause}", number=record.number)

    def note(self, message: str) -> None:
        self.load.message = f"{self.load.message}\n{message}".strip()

    def save(self, outcome: str = Load.Outcome.RUNNING) -> None:
        causes = sorted(self._causes.items(), key=lambda item: (Severity.values.index(item[0][0]), -item[1]))
        self.load.causes = [[severity, cause, count] for (severity, cause), count in causes]
        self.load.outcome = outcome
        self.load.seconds = time.monotonic() - self._started
        self.load.save()
        self._save_problems()

    def _save_problems(self) -> None:
        LoadProblem.objects.bulk_create(self.unsaved)
        self.unsaved = []
