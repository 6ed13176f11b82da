"""Works as staff see them when they merge and split: with every record, suppressed or not."""

import re
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import unquote

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from admin_config.snapshot import Snapshot
from discovery.search.pipeline import run_search
from discovery.search.state import SearchState
from indexing.documents.work import Edition, Work
from indexing.formats.grouping import grouping_category
from indexing.grouping.titles import is_for_young_readers
from indexing.loading.store.grouping import Decisions, present_work
from indexing.models import Record, WorkDecision
from indexing.records.description import CopyKind, Description

CANDIDATES_SHOWN = 10

_WORK_ID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_RECORD_ADDRESS = re.compile(r"/records/([^/]+)/([^?#]+)")


@dataclass(frozen=True)
class StaffRecord:
    record: Record
    description: Description
    snapshot: Snapshot

    @property
    def format_label(self) -> str:
        return self.snapshot.format(self.description.format.code, self.record.source).label

    @property
    def copies(self) -> int:
        return sum(copy.quantity for copy in self.description.copies if copy.kind is not CopyKind.STAND_IN)

    @property
    def category(self) -> str:
        """Its grouping category, in words."""
        description, decision = self.description, self.description.format
        groups = {decision.code: self.snapshot.format(decision.code).group}
        category = grouping_category(decision.code, decision.music, groups)
        if category == "book" and is_for_young_readers(f"{description.title} {description.edition}"):
            category = "young"
        words = {
            "book": _("a book"),
            "movie": _("a film"),
            "music": _("music"),
            "comic": _("a comic"),
            "young": _("a book for young readers"),
        }
        return words.get(category, category)


@dataclass(frozen=True)
class StaffWork:
    id: str
    records: list[StaffRecord]

    @cached_property
    def lead(self) -> Description:
        """The record that speaks for the work on its page."""
        editions = (
            Edition(each.record.source, each.record.number, each.record.first_seen, each.description)
            for each in self.records
        )
        return next(iter(Work(self.id, editions).descriptions), self.records[0].description)

    @property
    def formats(self) -> list[str]:
        return sorted({each.format_label for each in self.records})

    @property
    def categories(self) -> list[str]:
        return sorted({each.category for each in self.records})

    def decisions(self) -> QuerySet[WorkDecision]:
        """The merges and splits that made it what it is, and those that were undone."""
        names = Decisions().names_of(self.id)
        return WorkDecision.objects.filter(
            Q(from_work__in=names) | Q(to_work__in=names) | Q(record__work=self.id)
        )


def staff_work(work_id: str, snapshot: Snapshot) -> StaffWork | None:
    """Finds a work with all its records. The id of a former work gives the one that they are in now."""
    if not _WORK_ID.fullmatch(work_id):
        return None
    if records := Record.objects.filter(work=work_id, deleted=False).order_by("pk"):
        return StaffWork(work_id, [StaffRecord(each, each.description(), snapshot) for each in records])
    return staff_work(present_work(work_id) or "", snapshot)


def candidates(work: StaffWork, wanted: str, snapshot: Snapshot) -> list[StaffWork]:
    """The other works that some words, a pasted address or a record's id lead to."""
    if named := _named_work(wanted):
        ids = [named]
    else:
        state = SearchState(query=wanted, per_page=CANDIDATES_SHOWN + 1)
        ids = [hit.id for hit in run_search(snapshot, state, {}).hits]
    # The index may not have caught up with the last merge, so two hits can be one work.
    found = {each.id: each for work_id in ids if (each := staff_work(work_id, snapshot))}
    return [each for each in found.values() if each.id != work.id][:CANDIDATES_SHOWN]


def _named_work(text: str) -> str | None:
    if address := _RECORD_ADDRESS.search(text):
        text = unquote(f"{address[1]}:{address[2].rstrip('/')}")
    source, _colon, number = text.replace("\0", "").partition(":")
    record = Record.objects.filter(source=source, number=number, deleted=False)
    work_id = _WORK_ID.search(text)
    return record.values_list("work", flat=True).first() or (work_id[0] if work_id else None)
