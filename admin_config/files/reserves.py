"""The course reserves as a CSV file."""

import re
from collections.abc import Mapping
from typing import NamedTuple
from unicodedata import normalize

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from admin_config.database.reserves import Cells, reserve_rows, write_reserves
from admin_config.extensions import ReservedTitle
from admin_config.files.encoding_caution import encoding_caution
from admin_config.files.spreadsheets import Row, SpreadsheetError, read_rows
from admin_config.models import Reserve

_NUMBER = "(?:id|number|num|no|nr|code)"
_HEADINGS = {
    "record": rf"(?:(?:bib|bibliographic)?record|bib){_NUMBER}?(?:biblio|bibliographic)?"
    r"|biblionumber|isbn(?:10|13)?",
    "course_id": rf"course{_NUMBER}",
    "course_name": r"course(?:name|title)?",
    "department": r"department|dept",
    "instructor": r"(?:instructor|teacher|lecturer|professor)s?(?:name)?",
}
_MOST_NAMED = 10
_ROUNDED_NUMBER = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)


class Entry(NamedTuple):
    line: int
    cells: Cells


class Applied(NamedTuple):
    entries: list[Entry]
    new: set[Cells]
    removed: int


class Outcome(NamedTuple):
    summary: str
    warning: str = ""
    """About the rows that students will not see."""


def import_reserves(data: bytes, name: str, *, replace: bool = False) -> str:
    """Applies all of the file or none of it, and returns a sentence that says what changed."""
    applied = apply_reserves(read_reserves(data, name), replace=replace)
    return outcome_of(applied, {}).summary + encoding_caution(data)


def read_reserves(data: bytes, name: str) -> list[Entry]:
    """The file's reserves. Raises `SpreadsheetError` if any row is wrong."""
    try:
        return _read_reserves(read_rows(data))
    except SpreadsheetError as error:
        raise SpreadsheetError(f"{name}: {error}") from None


@transaction.atomic
def apply_reserves(entries: list[Entry], *, replace: bool) -> Applied:
    """Saves the entries. One with no title is kept, as its record may come."""
    rows, present = [each.cells for each in entries], reserve_rows()
    _added, removed = write_reserves(rows if replace else present + rows)
    return Applied(entries, set(rows) - set(present), removed)


def outcome_of(applied: Applied, titles: Mapping[str, list[ReservedTitle]]) -> Outcome:
    """An import in words. An entry with no title is not counted as added."""
    unmatched = [each for each in applied.entries if titles.get(each.cells[0]) == []]
    added, removed = len(applied.new - {each.cells for each in unmatched}), applied.removed
    summary = _("Reserves added: %(added)d, removed: %(removed)d.") % {"added": added, "removed": removed}
    return Outcome(summary, _not_found(unmatched) if unmatched else "")


def _not_found(entries: list[Entry]) -> str:
    named = [
        _("line %(line)d (%(record)s)") % {"line": line, "record": Truncator(cells[0]).chars(40)}
        for line, cells in entries[:_MOST_NAMED]
    ]
    return ngettext(
        "%(count)d row was not found in the catalogue: %(rows)s. It stays in the list, but students will not "
        "see it until its record is loaded.",
        "%(count)d rows were not found in the catalogue: %(rows)s. They stay in the list, but students will "
        "not see them until their records are loaded.",
        len(entries),
    ) % {"count": len(entries), "rows": ", ".join(named + ["…"] * (len(entries) > _MOST_NAMED))}


def _read_reserves(rows: list[Row]) -> list[Entry]:
    for index, heading in enumerate(rows):
        columns = _columns(heading.cells)
        if columns["record"] and sum(map(bool, columns.values())) > 1:
            if below := [row for row in rows[index + 1 :] if _is_entry(row, heading)]:
                return [Entry(row.line, _reserve(row, columns, len(heading.cells))) for row in below]
            raise SpreadsheetError(_("There are no reserves in this file."))
    raise SpreadsheetError(
        _("No row has the headings. Head one column “record”, and others with any of: %s.")
        % ", ".join(Reserve.COLUMNS[1:])
    )


def _columns(headings: list[str]) -> dict[str, list[int]]:
    """The columns of each field. A list may have both record numbers and ISBNs, so there can be several."""
    # "Course #" is a number, but the mark in "# Course" or "ISBN #" adds nothing.
    spelled = [re.sub(r"(?<=course)\s*[#№]", "number", heading.casefold()) for heading in headings]
    folded = [re.sub(r"[\W_]", "", heading) for heading in spelled]
    columns = {
        field: [at for at, heading in enumerate(folded) if re.fullmatch(pattern, heading)]
        for field, pattern in _HEADINGS.items()
    }
    # Beside "Course name", a column headed "Course" has the number.
    if not columns["course_id"] and len(columns["course_name"]) > 1 and "course" in folded:
        columns["course_id"] = [folded.index("course")]
        columns["course_name"].remove(folded.index("course"))
    return columns


def _is_entry(row: Row, heading: Row) -> bool:
    """False for a comment, and for the headings that lists repeat when pasted together."""
    return row.cells != heading.cells and not row.cells[0].startswith("# ")


def _reserve(row: Row, columns: dict[str, list[int]], width: int) -> Cells:
    row.check_width(width)
    cells = [_plain(cell) for cell in row.cells] + [""] * width
    reserve = Reserve(
        **{field: next((cells[at] for at in places if cells[at]), "") for field, places in columns.items()}
    )
    if not reserve.record:
        raise row.error(_("This row has no record number or ISBN."))
    if _ROUNDED_NUMBER.fullmatch(reserve.record):
        cause = _("The spreadsheet has rounded a long number to “%s”. Format the column as text.")
        raise row.error(cause % reserve.record)
    try:
        reserve.clean_fields()
        reserve.clean()
    except ValidationError as error:
        raise row.error(error.messages[0]) from None
    return reserve.cells()


def _plain(cell: str) -> str:
    return normalize("NFC", " ".join(cell.split()))
