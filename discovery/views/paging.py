"""Links to the pages of a search."""

from dataclasses import dataclass, replace

from discovery.search.searching import last_page
from discovery.search.state import SearchState


@dataclass(frozen=True)
class Pages:
    state: SearchState
    total: int

    @property
    def last(self) -> int:
        return last_page(self.total, self.state.per_page)

    @property
    def first_shown(self) -> int:
        return (self.state.page - 1) * self.state.per_page + 1

    @property
    def last_shown(self) -> int:
        return min(self.state.page * self.state.per_page, self.total)

    @property
    def previous(self) -> str:
        return self.address(self.state.page - 1) if self.state.page > 1 else ""

    @property
    def next(self) -> str:
        return self.address(self.state.page + 1) if self.state.page < self.last else ""

    @property
    def numbered(self) -> list[tuple[int, str]]:
        """The first page and those near this one. A 0 stands for pages left out."""
        start = max(1, min(self.state.page - 2, self.last - 4))
        near = range(start, min(start + 4, self.last) + 1)
        numbers = [*[1] * (start > 1), *[0] * (start > 2), *near, *[0] * (near[-1] < self.last)]
        return [(number, self.address(number) if number else "") for number in numbers]

    def address(self, page: int) -> str:
        return replace(self.state, page=page).address()
