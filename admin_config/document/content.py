"""The sections for links, notices, shelves and other content, whose entries need no name in a file."""

from typing import Any

from django.utils.translation import gettext as _

from admin_config.document.checking import Position, Table
from admin_config.document.entries import EntrySection, Later, Path
from admin_config.extensions import titles_of
from admin_config.models import Content, Shelf


class ContentSection(EntrySection):
    """An entry with no name is the row that has the same words in the same place, or else a new one."""

    model: type[Content]

    def __init__(self, model: type[Content]) -> None:
        super().__init__(model, "name")

    def export(self) -> list[Table]:
        return [self.exported(table) for table in self.state().values()]

    def apply(self, value: Any, position: Position, later: Later) -> None:
        tables = position.tables(value)
        taken = {str(table["name"]).strip() for table in tables if table.get("name")}
        rows: dict[int, Any] = {}
        unplaced = []
        for number, table in enumerate(tables, 1):
            here = position.at(_("entry %d") % number)
            if (
                name := here.at("name")
                .typed(here.table(table, self.known_keys()).get("name", ""), str)
                .strip()
            ):
                here = position.named(name)
            row = (self.find(name) if name else self._same(table, taken, here)) or self.model()
            if row.pk in rows:
                raise here.error(_("Two entries have this %s.") % self.key)
            self.store(row, table | {"name": name or row.name}, here, later)
            rows[row.pk] = row
            taken.add(row.name)
            if "position" in self.fields and "position" not in table:
                unplaced.append(row)
        self._keep_in_order(unplaced)

    def _same(self, table: Table, taken: set[str], position: Position) -> Any:
        wanted: Table = {}
        for key in self.model.KNOWN_BY:
            field = self.fields[key]
            text = position.at(key).typed(table.get(key, field.get_default() or ""), str).strip()
            wanted |= {f"{key}__code": text or None} if field.is_relation else {key: text}
        return self.rows().filter(**wanted).exclude(name__in=taken).first()

    def _keep_in_order(self, rows: list[Any]) -> None:
        """Entries that give no position share out those that they have, in the order of the file."""
        for row, place in zip(rows, sorted(row.position for row in rows), strict=True):
            if row.position != place:
                row.position = place
                row.save()

    def from_state(self, state: Table) -> Table | list[Table]:
        # A revert is no file, and must reorder nothing that the change did not.
        if "position" in self.fields:
            places = dict(self.rows().values_list("name", "position"))
            return [{"position": places.get(table["name"], 0)} | table for table in state.values()]
        return super().from_state(state)


class ShelfSection(ContentSection):
    """Notes are a table by record, of which a file changes only those that it names."""

    def exported(self, table: Table) -> Table:
        entry = super().exported(table)
        return {key: value for key, value in entry.items() if value or key not in Shelf.NOTES}

    def store(self, row: Any, table: Table, position: Position, later: Later) -> None:
        # A file that makes a list of a search, or the reverse, need not empty the other.
        other_kind: Table = (
            {"search": ""} if table.get("records") else {"records": []} if table.get("search") else {}
        )
        plain = {key: value for key, value in table.items() if key not in Shelf.NOTES}
        super().store(row, other_kind | plain, position, later)
        for key in table.keys() & set(Shelf.NOTES):
            here = position.at(key)
            notes = {
                record: here.named(record).typed(note or "", str).strip()
                for record, note in here.table(table[key]).items()
            }
            if stray := [record for record, note in notes.items() if note and record not in row.records]:
                here.warn(_("“%s” is not among the records, so its note was left out.") % stray[0])
            setattr(row, key, getattr(row, key) | notes)
            row.save()

    def describe(self, path: Path) -> tuple[str, str]:
        subject, setting = super().describe(path)
        return subject, ", ".join([setting, *titles_of(list(path[2:]))])
