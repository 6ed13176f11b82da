"""Finds the components that a finding aid has dropped. It comes whole, even in a load that is not full."""

from collections.abc import Iterable

from indexing.loading.scan.scanner import Scan
from indexing.loading.scan.staging import Found, Staging
from indexing.models import Component
from indexing.records.description import RecordKind
from indexing.support.batches import batched


def stage_dropped_components(scan: Scan, source: str) -> None:
    components = Component.objects.filter(source=source)
    if not components.exists():
        return
    staging = scan.stagings[RecordKind.TITLE]
    whole = [number for number, file in scan.collections.items() if file not in scan.damaged_files]
    for tops in batched(whole):
        _stage(staging, components.filter(top__in=tops).values_list("record__number", flat=True))
    for gone in batched(staging.numbers(Found.DELETION)):
        _stage(staging, components.filter(top__in=gone).values_list("record__number", flat=True))
        while gone:
            under = (components.filter(parent__in=parents) for parents in batched(gone))
            gone = [each for rows in under for each in rows.values_list("record__number", flat=True)]
            gone = _stage(staging, gone)


def _stage(staging: Staging, numbers: Iterable[str]) -> list[str]:
    """Stages as absent those of the numbers that the load does not hold, and returns them."""
    dropped = [number for some in batched(numbers) for number in staging.lacking(some)]
    staging.note_absent(dropped)
    return dropped
