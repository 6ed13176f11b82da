"""What every A–Z list is made of."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from django_stubs_ext import StrOrPromise

from discovery.holdings.scopes import Scope
from discovery.search.hits import Hit


class Direction(Enum):
    FROM = auto()
    """The entry at a place, and those after it."""
    AFTER = auto()
    BEFORE = auto()
    """Nearest first."""


@dataclass(frozen=True, kw_only=True)
class Entry:
    place: str
    label: str
    works: int = 1
    hit: Hit | None = None
    """The work of a title or call number. A heading has none."""
    see: tuple["Entry", ...] = ()
    see_also: tuple["Entry", ...] = ()


class Run(NamedTuple):
    entries: list[Entry]
    resume_at: str | None
    """The place to go on from, unless the list ends here."""

    @classmethod
    def first_of(cls, entries: list[Entry], size: int) -> "Run":
        """The first `size` entries. One more among those given shows that the list goes on."""
        return cls(entries[:size], entries[size - 1].place if len(entries) > size else None)


@dataclass(frozen=True, kw_only=True)
class BrowseList:
    name: str
    label: StrOrPromise
    prompt: StrOrPromise
    facet: str = ""
    """The facet in which an entry's label is a value, for a list of headings."""

    def place_for(self, scope: Scope, typed: str) -> str:
        """Where a patron's words would be filed."""
        raise NotImplementedError

    def read(self, scope: Scope, place: str, direction: Direction, size: int) -> Run:
        raise NotImplementedError
