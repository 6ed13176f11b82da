"""The settings as one flat table, and what differs between two of them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from admin_config.document import SECTIONS, EntrySection, Table
from admin_config.models import SettingsChange

Path = tuple[str, ...]
Entry = tuple[str, str]
"""A section's key, and the code or name of one of its entries."""
SYNONYMS = ("catalogue", "synonyms")
"""The path of the one value that holds every group."""


class Difference(NamedTuple):
    """One setting before and after a change. None stands for a value that is not there."""

    path: Path
    before: Any
    after: Any

    @property
    def entry(self) -> Entry | None:
        return (self.path[0], self.path[1]) if isinstance(SECTIONS[self.path[0]], EntrySection) else None

    @property
    def is_of_name(self) -> bool:
        """Whether it is the entry's code or name that differs: it was added, removed or renamed."""
        section = SECTIONS[self.path[0]]
        return isinstance(section, EntrySection) and self.path[2:] == (section.key,)


class State(NamedTuple):
    values: dict[Path, Any]
    names: dict[tuple[str, int], str]
    """Each entry's code or name, by section and primary key."""
    owners: dict[Path, int | None]
    """The key of the library that has the values under the first two steps of a path."""

    @classmethod
    def now(cls) -> "State":
        state = cls({}, {}, {})
        for key, section in SECTIONS.items():
            state.values.update(_flatten(section.state(), (key,)))
            state.owners.update({(key, name): owner for name, owner in section.owners().items()})
            if isinstance(section, EntrySection):
                state.names.update({(key, pk): name for pk, name in section.names().items()})
        return state


def compare(before: State, after: State) -> list[Difference]:
    """What differs between two states. A renamed entry's differences are under its new name."""
    renamed: dict[Path, Path] = {
        (row[0], name): (row[0], after.names[row])
        for row, name in before.names.items()
        if after.names.get(row, name) != name
    }
    old = {renamed.get(path[:2], path[:2]) + path[2:]: value for path, value in before.values.items()}
    new = after.values
    return [
        Difference(path, old.get(path), new.get(path)) for path in new | old if old.get(path) != new.get(path)
    ]


def differences_of(change: SettingsChange) -> list[Difference]:
    return [
        Difference(tuple(path), before, after)
        for path, before, after in change.differences
        if path[0] in SECTIONS
    ]


def added_entries(differences: list[Difference]) -> list[Entry]:
    return [each.entry for each in differences if each.entry and each.is_of_name and each.before is None]


def removed_entries(differences: list[Difference]) -> list[Entry]:
    return [each.entry for each in differences if each.entry and each.is_of_name and each.after is None]


def without(groups: list[list[str]], others: list[list[str]]) -> list[list[str]]:
    """The groups of synonyms that are not among the others."""
    known = set(map(tuple, others))
    return [group for group in groups if tuple(group) not in known]


def _flatten(table: Table, path: Path) -> Iterator[tuple[Path, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, (*path, key))
        else:
            yield (*path, key), value
