"""The tree of a finding aid, a branch at a time."""

from typing import NamedTuple

from indexing.models import Component


class Child(NamedTuple):
    number: str
    title: str
    work: str
    position: int
    level: str
    children: int
    """How many components lie directly under it."""


def children_of(source: str, number: str, after_position: int = 0, limit: int = 100) -> list[Child]:
    """The public components directly under a unit, in the finding aid's order."""
    if not number or "\0" in source + number:
        return []
    components = Component.objects.filter(source=source, parent=number, position__gt=after_position)
    rows = components.order_by("position").values_list(
        "record__number", "record__title", "record__work", "position", "level", "children"
    )
    return [Child(*row) for row in rows[:limit]]
