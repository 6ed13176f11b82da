"""The staff's merges and splits. Work pages show them at once, and searches when the worker has published."""

from django.utils import timezone
from django.utils.translation import gettext as _

from indexing.loading.grouping import Decisions, regroup_works
from indexing.loading.locks import records_transaction
from indexing.models import Record, WorkDecision
from indexing.works.keys import hashed_id


class GroupingRefused(Exception):
    """The message says why, to the member of staff who asked."""


def merge(from_work: str, to_work: str, *, note: str, author: str) -> WorkDecision:
    with records_transaction():
        decisions = Decisions()
        from_work, to_work = decisions.destination(from_work), decisions.destination(to_work)
        if from_work == to_work:
            raise GroupingRefused(_("These are one work already."))
        decision = WorkDecision.objects.create(
            kind=WorkDecision.Kind.MERGE,
            from_work=from_work,
            to_work=to_work,
            from_title=_title(from_work),
            to_title=_title(to_work),
            note=note,
            author=author,
        )
        regroup_works([from_work])
    return decision


def split(record: Record, *, note: str, author: str) -> WorkDecision:
    with records_transaction():
        record.refresh_from_db()
        if not Record.objects.filter(work=record.work, deleted=False).exclude(pk=record.pk).exists():
            raise GroupingRefused(_("This record stands alone already."))
        # A record that was split off before may since have been merged, so each split has a work of its own.
        earlier = WorkDecision.objects.filter(record=record).count()
        decision = WorkDecision.objects.create(
            kind=WorkDecision.Kind.SPLIT,
            from_work=record.work,
            to_work=hashed_id("split", record.source, record.number, str(earlier)),
            record=record,
            from_title=record.title,
            note=note,
            author=author,
        )
        regroup_works([record.work])
    return decision


def undo(decision: WorkDecision, *, author: str) -> None:
    with records_transaction():
        before = Decisions()
        in_force = WorkDecision.objects.filter(pk=decision.pk, undone_at=None)
        if not in_force.update(undone_at=timezone.now(), undone_by=author):
            raise GroupingRefused(_("That was undone already."))
        regroup_works([before.destination(decision.to_work)])


def _title(work: str) -> str:
    title = Record.objects.filter(work=work, deleted=False).values_list("title", flat=True).first()
    if title is None:
        raise GroupingRefused(_("There is no such work."))
    return title
