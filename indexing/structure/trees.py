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
    dates: str = ""


def children_of(source: str, number: str, after_position: int = 0, limit: int = 100) -> list[Child]:
    """The public components directly under a unit, in the finding aid's order."""
    if not number or "\0" in source + number:
        return []
    components = Component.objects.filter(source=source, parent=number, position__gt=after_position)
    return list(map(_child, components.order_by("position").select_related("record")[:limit]))


def _child(component: Component) -> Child:
    record, years = component.record, component.record.own_description().years
    place = component.position, component.level, component.children
    return Child(record.number, record.title, record.work, *place, years.display if years else "")
