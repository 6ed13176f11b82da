"""What a copy's status means. Each rule is stated once, and answers both for a page and as a Solr filter."""

from collections.abc import Collection
from typing import NamedTuple

from admin_config.snapshot import CodeKind, Snapshot, Status
from admin_config.snapshot.derived import built_once
from indexing.solr import fields
from indexing.solr.syntax import all_of, any_of, has_code, has_trait

ON_SHELF = (Status.AVAILABLE, Status.LIBRARY_USE)


class Case(NamedTuple):
    """Copies with this trait, whose status code is mapped to one of these. Either may be left out."""

    trait: str = ""
    statuses: tuple[Status, ...] = ()


class StatusRule:
    """Holds for a copy that meets any one of its cases."""

    def __init__(self, *cases: Case) -> None:
        self._cases = cases

    def holds(self, mapped: Status | None, traits: Collection[str]) -> bool:
        """Whether a copy meets the rule. `mapped` is None for one with no status code, such as an order."""
        return any(
            (not trait or trait in traits) and (not statuses or mapped in statuses)
            for trait, statuses in self._cases
        )

    def query(self, snapshot: Snapshot) -> str:
        return _query(snapshot, self._cases)


HIDDEN = StatusRule(Case(statuses=(Status.HIDDEN,)))
ON_ORDER = StatusRule(Case(trait=fields.ORDERED), Case(statuses=(Status.ON_ORDER,)))
AVAILABLE_NOW = StatusRule(Case(trait=fields.SHELVED, statuses=ON_SHELF))


@built_once
def shown_status(snapshot: Snapshot, source: str, code: str | None, traits: tuple[str, ...]) -> Status:
    """The status that patrons are told. A copy on loan is unavailable, whatever its code says."""
    mapped = None if code is None else snapshot.status(source, code)
    if HIDDEN.holds(mapped, traits):
        return Status.HIDDEN
    if ON_ORDER.holds(mapped, traits):
        return Status.ON_ORDER
    is_remote = fields.SHELVED not in traits and fields.ON_LOAN not in traits
    if mapped and (is_remote or AVAILABLE_NOW.holds(mapped, traits)):
        return mapped
    return Status.UNAVAILABLE


@built_once
def _query(snapshot: Snapshot, cases: tuple[Case, ...]) -> str:
    def conditions(case: Case) -> list[str]:
        seen = snapshot.seen.get(CodeKind.STATUS, ())
        codes = has_code(fields.STATUS, (code for code in seen if snapshot.status(*code) in case.statuses))
        return [has_trait(case.trait)] * bool(case.trait) + [codes] * bool(case.statuses)

    return any_of(all_of(*conditions(case)) for case in cases)
