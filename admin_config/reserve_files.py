"""The course reserves as a CSV file."""

import re
from unicodedata import normalize

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from admin_config.encoding_caution import encoding_caution
from admin_config.models import Reserve
from admin_config.reserves import Cells, reserve_rows, write_reserves
from admin_config.spreadsheets import Row, SpreadsheetError, read_rows

_HEADINGS = {
    "record": r"(?:bib)?record(?:id|number|no)?|bib(?:id|number|no)?|isbn(?:10|13)?",
    "course_id": r"course(?:id|number|no|code)",
    "course_name": r"course(?:name|title)?",
    "department": r"department|dept",
    "instructor": r"(?:instructor|teacher|lecturer|professor)(?:name)?",
}
_ROUNDED_NUMBER = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
_TEXT_FORMULA = re.compile(r'="(.*)"')


def import_reserves(data: bytes, name: str, *, replace: bool = False) -> str:
    """Applies all of the file or none of it, and returns a sentence that says what changed."""
    try:
        rows = _read_reserves(read_rows(data))
    except SpreadsheetError as error:
        raise SpreadsheetError(f"{name}: {error}") from None
    with transaction.atomic():
        added, removed = write_reserves(rows if replace else reserve_rows() + rows)
    outcome = _("Reserves added: %(added)d, removed: %(removed)d.") % {"added": added, "removed": removed}
    return outcome + encoding_caution(data)


def _read_reserves(rows: list[Row]) -> list[Cells]:
    for index, heading in enumerate(rows):
        columns = _columns(heading.cells)
        if columns["record"] and sum(map(bool, columns.values())) > 1:
            if below := [row for row in rows[index + 1 :] if _is_entry(row, heading)]:
                return [_reserve(row, columns, len(heading.cells)) for row in below]
            raise SpreadsheetError(_("There are no reserves in this file."))
    raise SpreadsheetError(
        _("No row has the headings. Head one column “record”, and others with any of: %s.")
        % ", ".join(Reserve.COLUMNS[1:])
    )


def _columns(headings: list[str]) -> dict[str, list[int]]:
    """A list may have both record numbers and ISBNs, so a field can have several columns."""
    folded = [re.sub(r"[\W_]", "", heading.casefold()) for heading in headings]
    return {
        field: [at for at, heading in enumerate(folded) if re.fullmatch(pattern, heading)]
        for field, pattern in _HEADINGS.items()
    }


def _is_entry(row: Row, heading: Row) -> bool:
    """Lists that were pasted together repeat their headings."""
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
    """Exports write ="0123" to keep Excel from taking the text for a number."""
    wrapped = _TEXT_FORMULA.fullmatch(cell)
    return normalize("NFC", " ".join((wrapped[1] if wrapped else cell).split()))
