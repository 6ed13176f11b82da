"""Creates libraries and locations in bulk, from rows that are typed or come in a CSV file."""

import re
from collections.abc import Iterable
from itertools import count
from typing import Any, NamedTuple

from django.utils.text import slugify
from django.utils.translation import gettext as _

from admin_config.database.current import current_snapshot
from admin_config.document import Table, apply_document
from admin_config.files.spreadsheets import Row, SpreadsheetError, read_rows
from admin_config.history import recorded_change
from admin_config.history.wording import tally
from admin_config.snapshot import Snapshot

_HEADINGS = {
    "library": r"(?:library|system)(?:name)?",
    "location": r"(?:location|branch)(?:name)?",
    "codes": r"(?:item)?(?:location|branch)?codes?|itemlocations?",
    "address": r"(?:street)?address",
    "telephone": r"(?:tele)?phone(?:number)?",
}


class NewPlace(NamedTuple):
    library: str
    location: str
    codes: tuple[str, ...] = ()
    """The location codes on its items."""
    address: str = ""
    telephone: str = ""


def read_places(data: bytes, name: str) -> list[NewPlace]:
    """Raises `SpreadsheetError`, which names the file and the line. A title row is passed over."""
    try:
        rows = read_rows(data)
        for at, heading in enumerate(rows):
            if (columns := _columns(heading)).keys() >= {"library", "location"}:
                if not (below := [row for row in rows[at + 1 :] if row.cells != heading.cells]):
                    raise SpreadsheetError(_("There are no locations in this file."))
                return [_place(row, columns, len(heading.cells)) for row in below]
        raise SpreadsheetError(_("No row has the headings library and location."))
    except SpreadsheetError as error:
        raise SpreadsheetError(f"{name}: {error}") from None


def _columns(heading: Row) -> dict[str, int]:
    folded = [re.sub(r"[\W_]", "", cell.casefold()) for cell in heading.cells]
    return {
        key: at
        for key, pattern in _HEADINGS.items()
        for at, cell in enumerate(folded)
        if re.fullmatch(pattern, cell)
    }


def _place(row: Row, columns: dict[str, int], width: int) -> NewPlace:
    row.check_width(width)
    cells: dict[str, Any] = {
        key: " ".join("".join(row.cells[at : at + 1]).split()) for key, at in columns.items()
    }
    if not (cells["library"] and cells["location"]):
        raise row.error(_("A row needs both a library and a location."))
    codes = filter(None, map(str.strip, re.split(r"[,;]", cells.pop("codes", ""))))
    return NewPlace(**cells, codes=tuple(codes))


def add_places(places: Iterable[NewPlace], origin: str, author: str) -> str:
    """Adds all or none, and says what changed. A known name means that library or location."""
    with recorded_change(author, _("Created libraries and locations")) as recording:
        warnings = apply_document(_document(places, current_snapshot()), origin)
    return tally(recording.differences, warnings)


def _document(places: Iterable[NewPlace], snapshot: Snapshot) -> Table:
    taken = {*snapshot.libraries, *snapshot.locations, *snapshot.portals}
    library_codes = {each.name.casefold(): code for code, each in snapshot.libraries.items()}
    known = {(each.library, each.name.casefold()): each for each in snapshot.locations.values()}
    libraries: list[Table] = []
    locations: dict[tuple[str, str], Table] = {}
    hours: dict[str, Table] = {}
    for place in places:
        if not (library := library_codes.get(place.library.casefold())):
            library = library_codes[place.library.casefold()] = _free_code(place.library, taken)
            libraries.append({"code": library, "name": place.library})
        key = library, place.location.casefold()
        if key not in locations and (old := known.get(key)):
            locations[key] = {"code": old.code, "item_locations": list(old.item_locations or [old.code])}
        elif key not in locations:
            code = _free_code(place.location, taken)
            locations[key] = {"code": code, "library": library, "name": place.location, "item_locations": []}
        entry = locations[key]
        entry["item_locations"] = list(dict.fromkeys([*entry["item_locations"], *place.codes]))
        if details := {name: text for name in ("address", "telephone") if (text := getattr(place, name))}:
            hours[entry["code"]] = {"location": entry["code"], **details}
    return {"libraries": libraries, "locations": [*locations.values()], "hours": [*hours.values()]}


def _free_code(name: str, taken: set[str]) -> str:
    stem = slugify(name, allow_unicode=True)[:40] or "place"
    code = next(each for n in count(1) if (each := f"{stem}-{n}" if n > 1 else stem) not in taken)
    taken.add(code)
    return code
