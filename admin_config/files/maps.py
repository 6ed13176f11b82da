"""A translation map as a CSV file of codes and values."""

import re
from collections import Counter
from collections.abc import Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from admin_config import extensions
from admin_config.database.current import current_snapshot
from admin_config.database.unmapped import codes_in_use
from admin_config.files.encoding_caution import encoding_caution
from admin_config.files.spreadsheets import Row, SpreadsheetError, read_rows
from admin_config.models import Format, TranslationMap
from admin_config.models.formats import KINDS_THAT_GIVE_A_FORMAT
from admin_config.models.maps import STATUS_NAMES, entry_problem
from admin_config.snapshot import MapKind, Snapshot

HEADER = ("code", "value")
_CODE_HEADING = re.compile(r"(?:\w+[ _])*(?:code|from|key|heading|term|original)s?", re.IGNORECASE)
_VALUE_HEADING = re.compile(
    r"(?:\w+[ _])*(?:value|to|label|meaning|translation|status|format)s?", re.IGNORECASE
)
_SPREADSHEET_ERROR = re.compile(r"#(?:NAME\?|REF!|VALUE!|ERROR!)")
_EMPTY_VALUE_HIDES = (MapKind.COLLECTION, MapKind.ITEM_TYPE, MapKind.SUBJECT)
_LISTED_FROM_RECORDS = (MapKind.ROLE, MapKind.SHELVING_LOCATION, MapKind.CODE_FORMAT)


def map_rows(target: TranslationMap) -> list[tuple[str, str]]:
    """The rows of a download. For an empty map they are the codes in use, ready to be filled in."""
    if entries := target.read():
        return list(entries.items())
    snapshot, kind, source = current_snapshot(), MapKind(target.kind), _source_name(target)
    listed = [code for lister in extensions.code_listers for code in lister(kind, source)]
    codes = dict.fromkeys([*sorted(codes_in_use(snapshot, kind, source)), *listed])
    return [(code, _starting_value(snapshot, kind, source, code)) for code in codes]


def _starting_value(snapshot: Snapshot, kind: MapKind, source: str, code: str) -> str:
    if kind == MapKind.FORMAT:
        return snapshot.format(code).label
    if kind not in _EMPTY_VALUE_HIDES:
        return ""
    mapped = snapshot.translate(kind, source, code, wildcard=kind != MapKind.SUBJECT)
    return code if mapped is None else mapped


def import_map(target: TranslationMap, data: bytes, name: str, *, replace: bool = False) -> str:
    """Applies all of the file or none of it, and returns a sentence that says what changed."""
    with transaction.atomic():
        present = target.read()
        try:
            entries = _read_entries(target.kind, read_rows(data), present, _to_fill_in(target, present))
        except SpreadsheetError as error:
            raise SpreadsheetError(f"{name}: {error}") from None
        if target.kind == MapKind.SUBJECT and not present:
            entries = _reworded(target, entries)
        removed = dict.fromkeys(present.keys() - entries.keys() if replace else ())
        target.write({**removed, **entries})
    outcome = _("Codes added: %(added)d, changed: %(changed)d, removed: %(removed)d.") % {
        "added": len(entries.keys() - present.keys()),
        "changed": sum(present.get(code, value) != value for code, value in entries.items()),
        "removed": len(removed),
    }
    return outcome + encoding_caution(data)


def _source_name(target: TranslationMap) -> str:
    return target.source.name if target.source else ""


def _reworded(target: TranslationMap, headings: Mapping[str, str]) -> dict[str, str]:
    """Leaves out the hundreds of headings that are still as the download of the empty map gave them."""
    snapshot, source = current_snapshot(), _source_name(target)
    return {
        heading: wording
        for heading, wording in headings.items()
        if wording != _starting_value(snapshot, MapKind.SUBJECT, source, heading)
    }


def _to_fill_in(target: TranslationMap, present: Mapping[str, str]) -> set[str]:
    """The codes that a download lists with no value. A row that is left so is passed over."""
    if target.kind in _EMPTY_VALUE_HIDES:
        return set()
    return codes_in_use(current_snapshot(), MapKind(target.kind), _source_name(target)) - present.keys()


def _read_entries(
    kind: str, rows: list[Row], present: Mapping[str, str], optional: set[str]
) -> dict[str, str]:
    rows, code_at, value_at, width = _layout(rows)
    if not rows:
        raise SpreadsheetError(_("There are no codes in this file."))
    format_codes, spellings = Format.codes(), _spellings(kind)
    codes = {cells[code_at] for _line, cells in rows if len(cells) > code_at}
    unpadded = {
        code.lstrip("0") or "0": code
        for code in (present.keys() | optional) - codes
        if re.fullmatch(r"0\d+", code)
    }
    entries: dict[str, str] = {}
    for row in rows:
        cells = row.cells
        if len(cells) <= max(code_at, value_at):
            raise row.error(_("Each row needs two columns: a code and its value."))
        row.check_width(width)
        code, value = cells[code_at], spellings.get(_folded(cells[value_at]), cells[value_at])
        if _SPREADSHEET_ERROR.fullmatch(code) or _SPREADSHEET_ERROR.fullmatch(value):
            raise row.error(_("The spreadsheet took a cell for a formula. Format the columns as text."))
        if code in unpadded and code not in present and code not in optional:
            cause = _("“%(code)s” looks like “%(known)s” without its zeros. Format the column as text.")
            raise row.error(cause % {"code": code, "known": unpadded[code]})
        if not value and (code in optional or (kind in _LISTED_FROM_RECORDS and code not in present)):
            continue
        if problem := entry_problem(kind, code, value, format_codes):
            raise row.error(problem)
        if entries.setdefault(code, value) != value:
            raise row.error(_("“%s” already has another value, further up.") % code)
    return entries


def _layout(rows: list[Row]) -> tuple[list[Row], int, int, int]:
    """The rows below the headings, the columns of codes and of values, and the number of columns."""
    for index, (_line, cells) in enumerate(rows):
        codes = [at for at, cell in enumerate(cells) if _CODE_HEADING.fullmatch(cell)]
        values = [at for at, cell in enumerate(cells) if _VALUE_HEADING.fullmatch(cell)]
        if codes and values:
            return rows[index + 1 :], codes[0], values[0], len(cells)
        # Only a title can stand above the headings.
        if sum(map(bool, cells)) > 1 and not cells[0].startswith("# "):
            break
    return rows, 0, 1, 2


def _spellings(kind: str) -> dict[str, str]:
    """The value for each way in which people write a status or format, as the admin shows them."""
    if kind == MapKind.STATUS:
        return {
            _folded(str(word)): status.value
            for status, name in STATUS_NAMES.items()
            for word in (name, status)
        }
    if kind not in KINDS_THAT_GIVE_A_FORMAT:
        return {}
    formats = list(Format.objects.values_list("code", "label"))
    names = Counter(name for code, label in formats for name in {_folded(code), _folded(label)})
    return {
        name: code for code, label in formats for name in (_folded(code), _folded(label)) if names[name] == 1
    }


def _folded(text: str) -> str:
    return re.sub(r"[\s_]", "", text.casefold())
