"""Works out what a reviewer's decision would do to each record, given what has been decided meanwhile."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from discovery.staff.workbench import reviews
from discovery.staff.workbench.forms import CONFIRM, OVERRIDE, WITHDRAW
from discovery.staff.workbench.selection import Shown, stamp_of
from indexing.models import FormatReview, Record
from indexing.support.batches import batched


class Decision(NamedTuple):
    action: str
    override: str
    note: str
    author: str


class Case(NamedTuple):
    """One chosen record: as it was shown, and as it is."""

    shown: Shown
    record: Record
    review: FormatReview | None
    wanted_override: str

    @property
    def seen_again(self) -> Shown:
        """As a page that showed its present review would send it."""
        return self.shown._replace(stamp=stamp_of(self.review))


@dataclass
class Plan:
    decision: Decision
    to_change: list[Case] = field(default_factory=list)
    done_already: list[Case] = field(default_factory=list)
    conflicts: list[Case] = field(default_factory=list)
    """Their reviews have changed since they were shown, to something other than this decision."""

    @property
    def cases(self) -> list[Case]:
        return [*self.to_change, *self.done_already, *self.conflicts]

    @property
    def lost_reviews(self) -> list[FormatReview]:
        """Those that it would withdraw, or whose format or note it would replace."""
        action, note = self.decision.action, self.decision.note
        return [
            review
            for case in self.to_change
            if (review := case.review)
            and (action != CONFIRM or review.override != case.wanted_override or _differ(note, review.note))
        ]

    def carry_out(self) -> None:
        """Changes the records of `to_change`, and no others."""
        action, _override, note, author = self.decision
        groups: dict[str | None, list[reviews.Seen]] = defaultdict(list)
        for shown, _record, review, wanted in self.to_change:
            keeps_format = action == CONFIRM and wanted == (review.override if review else "")
            groups[None if keeps_format else wanted].append((shown.key, shown.evidence))
        for format_code, seen in groups.items():
            if action == WITHDRAW:
                reviews.withdraw(seen)
            elif format_code is None:
                reviews.confirm(seen, note, author)
            else:
                reviews.override(seen, format_code, note, author)


def plan_for(decision: Decision, selection: Sequence[Shown]) -> Plan:
    """Sorts the chosen records. Those that have left the catalogue are in none of its lists."""
    plan = Plan(decision)
    for case in _cases(decision, selection):
        if _is_done(case, decision):
            plan.done_already.append(case)
        elif _was_shown(case, decision.author):
            plan.to_change.append(case)
        else:
            plan.conflicts.append(case)
    return plan


def _cases(decision: Decision, selection: Sequence[Shown]) -> Iterator[Case]:
    live = Record.objects.filter(deleted=False).select_related("review")
    for batch in batched(selection):
        found = live.defer("packed_raw", "packed_description").in_bulk([shown.key for shown in batch])
        for shown in batch:
            if record := found.get(shown.key):
                wanted = decision.override if decision.action == OVERRIDE else shown.override
                yield Case(shown, record, reviews.review_of(record), wanted)


def _is_done(case: Case, decision: Decision) -> bool:
    if not case.review or decision.action == WITHDRAW:
        return not case.review and decision.action == WITHDRAW
    return (
        case.review.override == case.wanted_override
        and decision.note in ("", case.review.note)
        and case.review.fingerprint in (case.shown.evidence, case.record.format_fingerprint)
    )


def _was_shown(case: Case, author: str) -> bool:
    if case.shown.stamp is None:
        return not case.review or case.review.author == author
    return case.shown.stamp == stamp_of(case.review)


def _differ(note: str, other: str) -> bool:
    return bool(note and other and note != other)
