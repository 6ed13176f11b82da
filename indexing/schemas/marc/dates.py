"""When it was published, from the 008 and the imprint."""

import re
from datetime import date
from functools import lru_cache

from indexing.records.description import Notice, Years
from indexing.records.marc import MarcRecord
from indexing.schemas.marc.publication import imprint_in
from indexing.schemas.marc.spec import Spec, fixed_data
from indexing.schemas.years import present_year

IMPLAUSIBLE_DATE = "the date in the 008 is not plausible"

IMPRINT_DATES = (
    Spec("264c", when=lambda field: field.indicators[1] == "1"),
    Spec("260c 264c 245f 362a 773g"),
)
UNDIVIDED_IMPRINTS = Spec("264 260")

# Records are made ahead of publication.
_YEARS_AHEAD = 5
_EARLIEST_PRINTING = 1400
_FIRST_YEAR_OF_MARC = 68
_SCANNED_OR_FILMED = "abos"
_CODED = re.compile(r"[0-9]{4}|[0-9]{3}[u?x-]|[0-9]{2}[u?x-]{2}")
_YEAR = re.compile(r"(?<![0-9])(?:[12][0-9]{3}(?![0-9])|[12][0-9]{2}[-?u_](?![0-9])|[12][0-9][-?u_]{2})")
_CORRECTED = re.compile(r"i\.? ?e\.?,? ?c?([0-9]{4})")
_BETWEEN = re.compile(r"between ([0-9]{4}) and ([0-9]{4})|([0-9]{4}) or ([0-9]{4})")
_SPAN_END = re.compile(r"\??\]? ?[-–] ?(?:[\[<c©]*([0-9]{4}|[0-9]{2})(?![0-9-])|(?=[ .\]]*$))")
_DOUBT = re.compile(r"\?|\bca\b|circa|approx|not (?:before|after)")


def read_years(record: MarcRecord, notices: list[Notice]) -> Years | None:
    fixed = fixed_data(record)
    kind, first, second = fixed[6], fixed[7:11], fixed[11:15]
    if kind == "b":
        return None
    if kind == "c" and record.leader[7] == "m" and second != "9999":
        kind = "t"  # Until 1995 this code meant a date with a copyright date, and not "still appearing".
    start = _bounds(first)
    # Only manuscripts, pictures and objects are older than printing.
    if start and start[1] < _EARLIEST_PRINTING and record.leader[6] not in "tdfkpr":
        start = None
    if not start:
        if first.isdigit() and first not in ("0000", "9999"):
            notices.append(Notice(IMPLAUSIBLE_DATE, first))
        return _from_imprint(record) or _from_end(kind, second)
    coded = _from_codes(kind, start, second)
    if kind == "r" and (record.get("533") or fixed[23] in _SCANNED_OR_FILMED):
        # The 008 dates the scan or the film; the imprint is that of the original.
        original = _from_imprint(record)
        return original if original and original.first < coded.first else coded
    if kind == "r" and (later := _bounds(second)) and later[0] > coded.first:
        # A reprint's own date should come first. The imprint shows whether the two were swapped.
        stated = _from_imprint(record)
        return stated if stated and stated.first == later[0] else coded
    if coded.approximate and kind not in "cdu" and coded.last:
        stated = _from_imprint(record)
        if stated and not stated.approximate and coded.first <= stated.first <= coded.last:
            return stated
    return coded


def read_created(record: MarcRecord) -> date | None:
    """The day on which the record was entered, from 008/00-05. MARC began in 1968."""
    entered = record.control("008")[:6]
    if not (len(entered) == 6 and entered.isascii() and entered.isdigit()):
        return None
    year, month, day = int(entered[:2]), int(entered[2:4]), int(entered[4:])
    try:
        return date(year + (1900 if year >= _FIRST_YEAR_OF_MARC else 2000), month, day)
    except ValueError:
        return None


def _from_codes(kind: str, start: tuple[int, int], second: str) -> Years:
    end = _bounds(second)
    if end and end[1] < start[0]:
        end = None
    vague = start[0] != start[1]
    if kind == "c" or (kind in "dmiku" and second == "9999"):
        return Years(start[0], None, f"{_shown(start)}–", vague)
    if kind in "dmiku" and end and end != start:
        return Years(start[0], end[1], f"{_shown(start)}–{_shown(end)}", vague or end[0] != end[1])
    if kind in "du" and not end:
        # It ended, or may have, in an unknown year: only its beginning can be vouched for.
        return Years(*start, f"{_shown(start)}–?", approximate=True)
    if kind == "q":
        return _guess(start[0], (end or start)[1])
    return _single(start)


def _from_end(kind: str, second: str) -> Years | None:
    end = _bounds(second)
    if not end or end[1] < _EARLIEST_PRINTING or kind not in "dmqt":
        return None
    return _single(end) if kind == "t" else Years(*end, f"?–{_shown(end)}", approximate=True)


def _from_imprint(record: MarcRecord) -> Years | None:
    continuing = record.leader[7] in "si"
    for spec in IMPRINT_DATES:
        for text in spec.texts(record):
            if years := _stated(text, continuing):
                return years
    for field, _ in UNDIVIDED_IMPRINTS.fields(record):
        if years := _stated(imprint_in(field)[2], continuing):
            return years
    return None


def _stated(text: str, continuing: bool) -> Years | None:
    if (found := _CORRECTED.search(text)) and (corrected := _bounds(found[1])):
        return _single(corrected)
    if found := _BETWEEN.search(text):
        first, last = sorted(int(year) for year in found.groups() if year)
        if _bounds(f"{first:04}") and _bounds(f"{last:04}"):
            return _guess(first, last)
    for found in _YEAR.finditer(text):
        start = _bounds(found[0].replace("_", "u"))
        if not start:
            continue
        if start[0] != start[1]:
            return _single(start)
        year, doubted = start[0], bool(_DOUBT.search(text))
        if span := _SPAN_END.match(text, found.end()):
            if not span[1] and continuing:
                return Years(year, None, f"{year}–", doubted)
            end = _bounds(found[0][: 4 - len(span[1])] + span[1]) if span[1] else None
            if end and end[0] > year:
                return Years(year, end[0], f"{year}–{end[0]}", doubted)
        return _guess(year, year) if doubted else _single(start)
    return None


def _bounds(coded: str) -> tuple[int, int] | None:
    """The first and last year that "1987", "198u" or "19uu" can mean."""
    return _bounds_as_of(coded, present_year()) if _CODED.fullmatch(coded) else None


@lru_cache(maxsize=1024)
def _bounds_as_of(coded: str, this_year: int) -> tuple[int, int] | None:
    known = coded.rstrip("u?x-")
    first, last = int(known.ljust(4, "0")), int(known.ljust(4, "9"))
    if not 0 < first <= this_year + _YEARS_AHEAD:
        return None
    return first, max(first, min(last, this_year))


def _single(bounds: tuple[int, int]) -> Years:
    return Years(*bounds, _shown(bounds), bounds[0] != bounds[1])


def _guess(first: int, last: int) -> Years:
    return Years(first, last, f"{first}?" if first == last else f"{first}–{last}?", approximate=True)


def _shown(bounds: tuple[int, int]) -> str:
    """A century is "19??", since "1900s" would be read as a decade."""
    first, last = bounds
    if first == last:
        return str(first)
    return f"{first}s" if last - first < 10 else f"{first // 100}??"
