"""The staff's merges and splits. Work pages show them at once, and searches when the worker has published."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from indexing.documents.own_records import split_work_id
from indexing.documents.work import Edition, Work
from indexing.jobs.locks import records_transaction
from indexing.loading.store.grouping import Decisions, regroup_works, works_before_merges
from indexing.models import Record, WorkDecision


class GroupingRefused(Exception):
    """The message says why, to the member of staff who asked."""


def merge(from_work: str, to_work: str, *, note: str, author: str) -> WorkDecision:
    """Moves the records of `from_work` into `to_work`, which keeps its address, title and author."""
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
    """Makes the record a work of its own. If it is all that is left of a merged work, it gets that back."""
    with records_transaction():
        record.refresh_from_db()
        origins = works_before_merges(record.work, Decisions())
        origin = origins.pop(record.pk, None)
        if not (origin and origins):
            raise GroupingRefused(_("This record stands alone already."))
        restores_work = origin not in origins.values()
        # A record that was split off before may since have been merged, so each split has a work of its own.
        earlier = WorkDecision.objects.filter(record=record).count()
        decision = WorkDecision.objects.create(
            kind=WorkDecision.Kind.SPLIT,
            from_work=record.work,
            to_work=origin if restores_work else split_work_id(record.source, record.number, earlier),
            restores_work=restores_work,
            record=record,
            from_title=record.title,
            note=note,
            author=author,
        )
        regroup_works([record.work])
    return decision


def undo(decision: WorkDecision, *, author: str) -> None:
    """Undoes the decision, and with it those that `resting_on` gives."""
    with records_transaction():
        before = Decisions()
        if not WorkDecision.objects.filter(pk=decision.pk, undone_at=None).exists():
            raise GroupingRefused(_("That was undone already."))
        undone = [decision, *resting_on(decision)]
        WorkDecision.objects.filter(pk__in=[each.pk for each in undone]).update(
            undone_at=timezone.now(), undone_by=author
        )
        moved = before.differences(Decisions())
        regroup_works(map(before.destination, [*moved, *(each.to_work for each in undone)]))


def ended_merges(decisions: Iterable[WorkDecision]) -> set[int]:
    """The keys of those that are merges which a later split has ended, so that an undo would move nothing."""
    last_split = WorkDecision.objects.filter(restores_work=True, undone_at=None).first()
    if last_split is None:
        return set()
    present = Decisions()
    return {
        each.pk
        for each in decisions
        if each.kind == WorkDecision.Kind.MERGE
        and not each.undone_at
        and each.pk < last_split.pk
        and not present.differences(Decisions(without=each.pk))
    }


def resting_on(decision: WorkDecision) -> QuerySet[WorkDecision]:
    """The later decisions about the work that a split made. Without the split they would mean other books."""
    if decision.kind != WorkDecision.Kind.SPLIT:
        return WorkDecision.objects.none()
    merges = Q(kind=WorkDecision.Kind.MERGE) & (Q(from_work=decision.to_work) | Q(to_work=decision.to_work))
    return WorkDecision.objects.filter(
        merges | Q(record=decision.record_id), pk__gt=decision.pk, undone_at=None
    )


def _title(work: str) -> str:
    """The title that patrons see, or that of the first record if all are suppressed."""
    records = Record.objects.filter(work=work, deleted=False).order_by("pk")
    editions = [Edition(each.source, each.number, each.first_seen, each.description()) for each in records]
    if not editions:
        raise GroupingRefused(_("There is no such work."))
    return (Work(work, editions).editions or editions)[0].description.title
