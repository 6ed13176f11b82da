"""Links to the pages of a long list: results, editions or copies."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self, TypeVar

from discovery.search.results import last_page
from discovery.search.state import SearchState

T = TypeVar("T")


@dataclass(frozen=True)
class Pages:
    number: int
    size: int
    total: int
    address: Callable[[int], str]

    @classmethod
    def of_search(cls, state: SearchState, total: int) -> Self:
        return cls(state.page, state.per_page, total, lambda page: replace(state, page=page).address())

    @classmethod
    def nearest(cls, number: int, size: int, total: int, address: Callable[[int], str]) -> Self:
        """The pages of a list, at the one asked for or, if the list has become too short, at its last."""
        return cls(min(number, last_page(total, size)), size, total, address)

    def cut(self, whole: list[T]) -> list[T]:
        return whole[self.first_shown - 1 : self.last_shown]

    @property
    def last(self) -> int:
        return last_page(self.total, self.size)

    @property
    def first_shown(self) -> int:
        return (self.number - 1) * self.size + 1

    @property
    def last_shown(self) -> int:
        return min(self.number * self.size, self.total)

    @property
    def previous(self) -> str:
        return self.address(self.number - 1) if self.number > 1 else ""

    @property
    def next(self) -> str:
        return self.address(self.number + 1) if self.number < self.last else ""

    @property
    def numbered(self) -> list[tuple[int, str]]:
        """The first page and those near this one. A 0 stands for pages left out."""
        start = max(1, min(self.number - 2, self.last - 4))
        near = range(start, min(start + 4, self.last) + 1)
        numbers = [*[1] * (start > 1), *[0] * (start > 2), *near, *[0] * (near[-1] < self.last)]
        return [(number, self.address(number) if number else "") for number in numbers]
