"""Which of a facet's values are wanted, and in what order."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from discovery.search.facets.kinds import Facet, FacetValue, Order
from indexing.text.folding import filing_key, plain_words


class Level(NamedTuple):
    values: list[FacetValue]
    has_more: bool


@dataclass(frozen=True)
class Window:
    limit: int | None
    order: Order
    offset: int = 0
    containing: str = ""
    """Each of these words must be somewhere in a value's label."""
    with_chosen: bool = False
    """Chosen values are added even when they fall outside, and in a tree they are opened."""
    under: str = ""
    """In a tree, the value whose children are wanted."""

    @classmethod
    def usual(cls, facet: Facet) -> "Window":
        return cls(facet.limit, facet.order, with_chosen=True)

    @property
    def words(self) -> list[str]:
        return plain_words(self.containing).split()

    def onto(self, every_value: Iterable[FacetValue]) -> Level:
        values = list(every_value)
        if words := self.words:
            values = [each for each in values if all(word in plain_words(each.label) for word in words)]
        if self.order.plain is Order.COUNT:
            values.sort(key=lambda each: (-each.count, each.label))
        elif self.order.plain is Order.LABEL:
            values.sort(key=lambda each: (filing_key(each.label), each.value))
        if self.order.own_first:
            values.sort(key=lambda each: not each.own)
        return self.cut(values[self.offset :])

    def cut(self, from_offset: list[FacetValue]) -> Level:
        shown = from_offset[: self.limit]
        return Level(shown, has_more=len(shown) < len(from_offset))
