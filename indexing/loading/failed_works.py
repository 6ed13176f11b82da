"""Keeps the works that could not be indexed, so that they are reported and tried again."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import NamedTuple

from django.utils import timezone

from indexing.loading.pending import mark_works
from indexing.models import FailedWork, PendingWork, Record
from indexing.support.batches import batched

Failures = dict[str, str]
"""The cause, by work."""

FIRST_WAIT = timedelta(minutes=1)
LONGEST_WAIT = timedelta(hours=6)


class FailedRecord(NamedTuple):
    source: str
    number: str
    title: str
    cause: str
    failed_at: datetime

    def __str__(self) -> str:
        return f"{self.source}:{self.number} ({self.title}): {self.cause}"


def note_failures(failures: Failures) -> None:
    """Records how the claimed works fared. Each failure doubles the wait before the worker's next try."""
    waits = {each.work: 2 * (each.retry_at - each.failed_at) for each in FailedWork.objects.all()}
    FailedWork.objects.filter(work__in=PendingWork.objects.filter(claimed=True).values("work")).delete()
    now = timezone.now()
    FailedWork.objects.bulk_create(
        [
            FailedWork(
                work=work,
                cause=cause.replace("\0", "")[:500],
                failed_at=now,
                retry_at=now + min(waits.get(work, FIRST_WAIT), LONGEST_WAIT),
            )
            for work, cause in failures.items()
        ],
        update_conflicts=True,
        unique_fields=["work"],
        update_fields=["cause", "failed_at", "retry_at"],
    )


def is_retry_due() -> bool:
    return FailedWork.objects.filter(retry_at__lte=timezone.now()).exists()


def retry_failed_works() -> None:
    mark_works(FailedWork.objects.values_list("work", flat=True))


def failed_records() -> Iterator[FailedRecord]:
    """The records of every failed work. A deleted one counts, since searches may still show it."""
    failed = {each.work: each for each in FailedWork.objects.all()}
    for works in batched(sorted(failed)):
        records = Record.objects.filter(work__in=works).order_by("deleted", "source", "number")
        for work, source, number, title in records.values_list("work", "source", "number", "title"):
            yield FailedRecord(source, number, title, failed[work].cause, failed[work].failed_at)
