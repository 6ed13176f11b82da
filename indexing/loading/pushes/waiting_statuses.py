"""Keeps a pushed status whose record may still be on its way, and applies it when the record is there."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from django.utils import timezone

from indexing.jobs.locks import is_loading
from indexing.loading.scan.later_changes import LONGEST_WAIT
from indexing.loading.store.statuses import SEVERAL_ITEMS, StatusChange, set_statuses
from indexing.models import Harvest, Job, PendingWork, WaitingPush, WaitingStatus
from indexing.support.batches import batched


class StatusOutcome(NamedTuple):
    problems: dict[int, str]
    """Why a change was skipped, by its place in the push."""
    waiting: int


def take_statuses(source: str, changes: Sequence[StatusChange]) -> StatusOutcome:
    """Stores pushed statuses. One whose item is not found waits, if any change is under way."""
    # Asked first: a load that ends while the items are being looked for must still count.
    may_come, now = _has_changes_under_way(source), timezone.now()
    problems = set_statuses(source, changes)
    missing = [place for place, cause in problems.items() if may_come and cause != SEVERAL_ITEMS]
    rows = WaitingStatus.objects.bulk_create(
        WaitingStatus(source=source, **changes[place]._replace(pushed_at=now)._asdict()) for place in missing
    )
    for place in missing:
        del problems[place]
    # That load may also have looked for waiting statuses just before these were saved.
    return StatusOutcome(problems, sum(_apply(source, some) for some in batched(rows)))


def apply_waiting_statuses(since: datetime | None = None) -> None:
    """Tries the waiting statuses again: all, or those pushed since then.

    Call it after publishing, since barcodes are looked up in the index.
    """
    oldest = timezone.now() - LONGEST_WAIT
    waiting = WaitingStatus.objects.filter(pushed_at__gte=since or oldest)
    for source in set(waiting.values_list("source", flat=True)):
        for some in batched(waiting.filter(source=source).order_by("pk")):
            _apply(source, some)
    WaitingStatus.objects.filter(pushed_at__lt=oldest).delete()


def _apply(source: str, rows: list[WaitingStatus]) -> int:
    """Applies those whose items are found, and returns how many must go on waiting."""
    changes = [StatusChange(*(getattr(row, name) for name in StatusChange._fields)) for row in rows]
    missing = set_statuses(source, changes)
    WaitingStatus.objects.filter(
        pk__in=[row.pk for place, row in enumerate(rows) if place not in missing]
    ).delete()
    return len(missing)


def _has_changes_under_way(source: str) -> bool:
    """Whether records may be on their way into the source, or into the index.

    It asks in the order in which a change moves on, so that none slips between two questions.
    """
    unfinished = Job.objects.filter(state__in=(Job.State.WAITING, Job.State.RUNNING))
    return (
        unfinished.filter(arguments__source=source).exists()
        or Harvest.objects.filter(source=source, state=Harvest.State.RUNNING).exists()
        or WaitingPush.objects.filter(source=source).exists()
        or is_loading()
        or PendingWork.objects.exists()
    )
