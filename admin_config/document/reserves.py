from typing import Any

from django.utils.translation import gettext as _

from admin_config.database.reserves import reserve_rows, write_reserves
from admin_config.document.checking import Position, Table
from admin_config.document.entries import Later, Path, Section
from admin_config.models import Reserve


class ReserveSection(Section):
    """The `[[reserves]]` entries. Each replaces those with the same record and course number."""

    def state(self) -> Table:
        state: Table = {}
        for record, course_id, *details in sorted(reserve_rows()):
            state.setdefault(record, {}).setdefault(course_id, []).append(details)
        return state

    def export(self) -> list[Table]:
        return [
            {column: cell for column, cell in zip(Reserve.COLUMNS, row, strict=True) if cell}
            for row in reserve_rows()
        ]

    def from_state(self, state: Table) -> list[Table]:
        return [
            dict(zip(Reserve.COLUMNS, (record, course_id, *details), strict=True))
            for record, courses in state.items()
            for course_id, rows in courses.items()
            for details in rows or [(None, None, None)]
        ]

    def apply(self, value: Any, position: Position, later: Later) -> None:
        """Saves the entries. Details of None, which only the history gives, remove the reserve."""
        given, named = [], set()
        for number, table in enumerate(position.tables(value), 1):
            here = position.at(_("entry %d") % number)
            if "record" not in here.table(table, Reserve.COLUMNS):
                raise here.error(_("“%s” is missing.") % "record")
            if None in table.values():
                named.add((table["record"], table["course_id"]))
                continue
            row = Reserve(**{key: here.at(key).typed(cell, str).strip() for key, cell in table.items()})
            with here.validating():
                row.clean_fields()
                row.clean()
            given.append(row.cells())
            named.add((row.record, row.course_id))
        write_reserves([row for row in reserve_rows() if row[:2] not in named] + given)

    def describe(self, path: Path) -> tuple[str, str]:
        return _("Course reserves"), ", ".join(filter(None, path))
