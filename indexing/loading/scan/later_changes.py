"""Makes the later of two changes stand, whichever of them gets the load lock first.

Each load and push notes the numbers that it spoke for. One that arrived earlier, but runs later,
leaves those alone.
"""

import zlib
from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta

import msgspec
from django.utils import timezone

from indexing.loading.scan.scanner import Scan
from indexing.loading.scan.staging import Staging
from indexing.models import AppliedChange
from indexing.records.description import RecordKind

LONGEST_WAIT = timedelta(days=7)
"""How long a change is remembered, and a status waits for its record."""


def note_applied(source: str, stagings: Mapping[RecordKind, Staging], arrived_at: datetime) -> None:
    AppliedChange.objects.filter(arrived_at__lt=timezone.now() - LONGEST_WAIT).delete()
    for kind, staging in stagings.items():
        numbers = b"" if staging.is_whole else zlib.compress(msgspec.json.encode(staging.every_number()), 1)
        if staging.is_whole or not staging.is_empty():
            AppliedChange.objects.create(source=source, kind=kind, arrived_at=arrived_at, numbers=numbers)


def give_way_to_later_changes(scan: Scan, source: str, arrived_at: datetime) -> None:
    """Takes out of a scan whatever a later load or push has already spoken for."""
    dropped = sum(
        staging.leave_alone(numbers)
        for kind, staging in scan.stagings.items()
        for numbers in _later_numbers(source, kind, arrived_at)
    )
    if dropped:
        scan.report.note(
            f"Records were left as they are ({dropped:,}), since a later change has overtaken them."
        )


def is_overtaken(source: str, kind: RecordKind, number: str, arrived_at: datetime) -> bool:
    return any(numbers is None or number in numbers for numbers in _later_numbers(source, kind, arrived_at))


def _later_numbers(source: str, kind: RecordKind, arrived_at: datetime) -> Iterator[list[str] | None]:
    """The numbers of each later change, or None for a full export."""
    # One that is dated in the future was made before the clock was put back.
    later = AppliedChange.objects.filter(arrived_at__gt=arrived_at, arrived_at__lte=timezone.now())
    for packed in later.filter(source=source, kind=kind).values_list("numbers", flat=True):
        yield msgspec.json.decode(zlib.decompress(packed)) if packed else None
