"""The copies that a patron's filters ask for, so that cards and work pages can speak of those."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from discovery.holdings.availability import FormatAvailability, availability_by_format
from discovery.holdings.scopes import Scope
from indexing.documents.summary import Holding

CopyTest = Callable[[str, Holding], bool]
"""Given a source and one of its holdings."""


class Condition(NamedTuple):
    """What is ticked and excluded in one facet."""

    chosen: tuple[CopyTest, ...]
    excluded: tuple[CopyTest, ...]
    is_of_status: bool = False

    def admits(self, source: str, holding: Holding) -> bool:
        if any(test(source, holding) for test in self.excluded):
            return False
        return not self.chosen or any(test(source, holding) for test in self.chosen)


@dataclass(frozen=True)
class CopyFilter:
    conditions: tuple[Condition, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.conditions)

    def wants(self, source: str, holding: Holding) -> bool:
        return all(each.admits(source, holding) for each in self.conditions)

    def counts(self, source: str, holding: Holding) -> bool:
        """Whether it belongs in "1 of 2 available". A copy on loan does, even under Available Now."""
        return all(each.is_of_status or each.admits(source, holding) for each in self.conditions)


EVERY_COPY = CopyFilter()


def wanted_formats(
    holdings: Sequence[tuple[str, Holding]], scope: Scope, wanted: CopyFilter
) -> list[FormatAvailability]:
    """The formats that have a wanted copy, counted at the wanted places. If none has, all of them."""
    if wanted and (asked_for := {_label(scope, *pair) for pair in holdings if wanted.wants(*pair)}):
        holdings = [pair for pair in holdings if _label(scope, *pair) in asked_for and wanted.counts(*pair)]
    return availability_by_format(holdings, scope)


def _label(scope: Scope, source: str, holding: Holding) -> str:
    return scope.snapshot.format(holding.format, source).label
