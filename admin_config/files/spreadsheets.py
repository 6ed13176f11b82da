"""CSV that a spreadsheet can open safely, and CSV as spreadsheets save it."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from admin_config.files.text import decode_text

# Text that already looks guarded is guarded again, so that reading can always take one apostrophe off.
_FORMULA = re.compile(r"'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n])")
# Digits that a spreadsheet would change: it drops leading zeros, and shows twelve or more as 9.78031E+12.
_FRAGILE_NUMBER = re.compile(r"0[0-9]+|[0-9]{12,}|[0-9]+[Ee][0-9]+")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_DELIMITERS = ",;\t|"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_ROWS_AT_ONCE = 500


class SpreadsheetError(Exception):
    """A fault in a CSV file. Its message names the place and the cause."""


class Row(NamedTuple):
    line: int
    cells: list[str]

    def error(self, cause: str) -> SpreadsheetError:
        return SpreadsheetError(_("line %(line)d: %(cause)s") % {"line": self.line, "cause": cause})

    def check_width(self, columns: int) -> None:
        if any(self.cells[columns:]):
            raise self.error(_("This row has too many columns. Put quotes around text that has a comma."))


def csv_response(
    filename: str, header: Sequence[object], rows: Iterable[Sequence[object]]
) -> StreamingHttpResponse:
    """A download that draws on `rows` as it is sent."""
    response = StreamingHttpResponse(
        csv_chunks(chain([header], rows)), content_type="text/csv; charset=utf-8"
    )
    response["Content-Disposition"] = content_disposition_header(True, filename) or "attachment"
    return response


def csv_chunks(rows: Iterable[Sequence[object]]) -> Iterator[str]:
    # Without the byte-order mark, Excel reads UTF-8 as the machine's code page.
    yield "\ufeff"
    remaining = iter(rows)
    while batch := list(islice(remaining, _ROWS_AT_ONCE)):
        chunk = io.StringIO()
        # Everything but numbers is quoted, since some locales split at a bare semicolon.
        csv.writer(chunk, quoting=csv.QUOTE_NONNUMERIC).writerows(
            [guarded(cell) for cell in row] for row in batch
        )
        yield chunk.getvalue()


def guarded(cell: object) -> str | int | float:
    """Spells a cell so that a spreadsheet keeps it as text.

    An apostrophe stops it from being run as a formula, and ="0123" from being taken for a number.
    """
    if isinstance(cell, int | float):
        return cell
    text = "" if cell is None else str(cell)
    if _FRAGILE_NUMBER.fullmatch(text):
        return f'="{text}"'
    return f"'{text}" if _FORMULA.match(text) else text


def read_rows(data: bytes) -> list[Row]:
    """The rows that hold anything, with their cells trimmed and unguarded."""
    if data.startswith(_WORKBOOKS):
        raise SpreadsheetError(_("This is a workbook. Save it as CSV, and upload that."))
    text = decode_text(data).removesuffix("\x1a")
    if "\0" in text:
        raise SpreadsheetError(_("This is not a CSV file."))
    if declared := _DECLARED_DELIMITER.match(text):
        text, delimiter = "\n" + text[declared.end() :], declared[1]
    else:
        delimiter = max(_DELIMITERS, key=lambda each: _fit(text, each))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            if any(cell.strip() for cell in cells):
                rows.append(Row(line, [_unguarded(cell.strip()) for cell in cells]))
            line = reader.line_num + 1
    except csv.Error:
        raise SpreadsheetError(_("line %d: A quotation mark is never closed.") % line) from None
    return rows


def _fit(text: str, delimiter: str) -> int:
    """How well a delimiter fits: how many of the first lines it splits."""
    lines = text[:20_000].split("\n")
    return sum(delimiter in re.sub(r'"[^"]*"', "", line) for line in lines)


def _unguarded(cell: str) -> str:
    if wrapped := _TEXT_FORMULA.fullmatch(cell):
        return wrapped[1]
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
