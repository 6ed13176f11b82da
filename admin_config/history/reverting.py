"""Puts back the values that one change replaced, and the sources that it deleted."""

from typing import Any, cast

from django.utils.translation import gettext as _

from admin_config.document import SECTIONS, EntrySection, Table, apply_document
from admin_config.document.checking import Position
from admin_config.history import recorded_change
from admin_config.history.deleted_sources import bring_back, deleted_by
from admin_config.history.differences import (
    SYNONYMS,
    Difference,
    Entry,
    added_entries,
    differences_of,
    removed_entries,
    without,
)
from admin_config.history.wording import tally
from admin_config.models import SettingsChange, Source, SynonymGroup


def revert(change: SettingsChange, author: str) -> str:
    """Reverts it and says what changed. Raises `SettingsError` if later changes stand in the way."""
    differences = differences_of(change)
    added = added_entries(differences)
    with recorded_change(author, _("Reverted: %s") % change.summary) as recording:
        sources = [name for key, name in removed_entries(differences) if key == "sources"]
        deleted = {name: deleted_by(change, name) for name in sources}
        lost = [name for name in sources if not (deleted[name] or Source.objects.filter(name=name).exists())]
        earlier = _earlier_values([each for each in differences if each.entry not in added])
        warnings = apply_document(earlier, "")
        # Later sections depend on earlier ones.
        for entry in reversed(added):
            _remove(entry)
        restored = [bring_back(each) for each in deleted.values() if each]
    warnings += [_("The records of “%s” are no longer kept. Load them again.") % name for name in lost]
    if restored and not recording.differences:
        return " ".join(restored)
    return " ".join([tally(recording.differences, warnings), *restored])


def _earlier_values(differences: list[Difference]) -> Table:
    """The document to apply. Renamed entries get their old names back first, since it knows them by those."""
    removed = set(removed_entries(differences))
    document: Table = {}
    for path, before, after in differences:
        table = document
        for step in path[:-1]:
            table = table.setdefault(step, {})
        table[path[-1]] = _earlier_synonyms(before, after) if path == SYNONYMS else before
    for key, entries in document.items():
        section = SECTIONS[key]
        if isinstance(section, EntrySection):
            for name, table in entries.items():
                table.setdefault(section.key, name)
                if (key, name) not in removed:
                    _rename((key, name), table[section.key])
        document[key] = section.from_state(entries)
    return document


def _earlier_synonyms(before: list[list[str]], after: list[list[str]]) -> list[list[str]]:
    """The present groups, without those that the change added and with those that it removed."""
    present = list(SynonymGroup.objects.values_list("words", flat=True))
    if present == after:
        return before
    added, removed = without(after, before), without(before, after)
    missing = {word for group in without(added, present) for word in group}
    for group in without(present, before + after):
        if missing.intersection(group):
            position = Position(_("Synonyms")).named(", ".join(group))
            raise position.error(_("This group has since been changed again. Revert that change first."))
    return without(present, added) + without(removed, present)


def _rename(entry: Entry, name: str) -> None:
    section, row, position = _find(entry)
    if row is None:
        raise position.error(_("It has since been removed or renamed. Revert that change first."))
    if name != entry[1]:
        setattr(row, section.key, name)
        with position.validating():
            row.validate_unique()
        row.save()


def _remove(entry: Entry) -> None:
    _section, row, position = _find(entry)
    if row is not None:
        if dependants := row.needed_by():
            raise position.error(_("It cannot be removed while these need it: %s.") % ", ".join(dependants))
        row.delete()


def _find(entry: Entry) -> tuple[EntrySection, Any, Position]:
    section = cast(EntrySection, SECTIONS[entry[0]])
    return section, section.find(entry[1]), Position(section.describe((entry[1], section.key))[0])
