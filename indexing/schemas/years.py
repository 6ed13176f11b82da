"""Years, from ISO dates and ranges and from the words that people write instead."""

import re
import time
from collections.abc import Sequence
from datetime import date
from functools import lru_cache

from indexing.records.description import Years

INVALID_RANGE = "a date range ends before it begins"

_LATEST = 2100
_MONTH_AND_DAY = r"(?:-?[0-9ux]{2}-?[0-9ux]{2}|(?:-[0-9ux]{1,2}){1,2})?"
_POINT = rf"(-?[0-9]{{2}}[0-9ux]{{2}}|[ux]{{4}}){_MONTH_AND_DAY}(?:[t ][0-9]{{2}}:[^\s/]*)?"
_ISO = re.compile(rf"{_POINT}(?: ?/ ?(?:{_POINT}|\.\.|open|unknown)?)?")
_SPAN = re.compile(r"([0-9]{4}) ?[-–] ?([0-9]{4})")
_YEAR = re.compile(r"(?<![0-9])(1[0-9]{2}|20[0-9])([0-9]|[-ux?])(?![0-9])('?s\b|-luku|er\b)?")
_CENTURY = re.compile(r"\b([0-9]{1,2})(?:st|nd|rd|th|\.|de)[ -](?:century|jahrhundert|jh|eeuw)")
_BEFORE_ERA = re.compile(r"\b(?:b\.? ?c\.?(?: ?e)?|ekr|eaa|v\. ?chr)\b")
_AFTER_ERA = re.compile(r"\b(?:a\.? ?d|c\.? ?e|jkr|jaa|n\. ?chr)\b")
_ABOUT = re.compile(r"\b(?:ca?\.|ca\b|circa|about|approx|noin|um\b)|\?")


def present_year() -> int:
    """This year, cached: it is asked for several times a record, and `date.today` is slow."""
    return _year_in_minute(time.time() // 60)


@lru_cache(maxsize=1)
def _year_in_minute(_minute: float) -> int:
    return date.today().year


def years_in(text: str) -> Years | None:
    """The years that a text names. `first` is after `last` where the text says so: the caller reports it."""
    text = text.strip(" .[]").lower()
    if found := _SPAN.fullmatch(text) or _ISO.fullmatch(text):
        points = [point for point in found.groups() if point and point[0] not in "ux"]
        bounds = _plausible([(_filled(point, "0"), _filled(point, "9")) for point in points])
        vague = any(not point.lstrip("-").isdigit() for point in points)
        return span(bounds[0][0], bounds[-1][1], approximate=vague) if bounds else None
    if _BEFORE_ERA.search(text):
        return _before_the_era(text)
    bounds = [_bounds(*match) for match in _YEAR.findall(text)]
    bounds = bounds or [(int(number) * 100 - 100, int(number) * 100 - 1) for number in _CENTURY.findall(text)]
    if not (bounds := _plausible(bounds)):
        return None
    vague = bool(_ABOUT.search(text)) or any(first != last for first, last in bounds)
    return span(min(first for first, _ in bounds), max(last for _, last in bounds), approximate=vague)


def span(first: int, last: int, *, approximate: bool = False) -> Years:
    if approximate and first % 10 == 0 and last == first + 9:
        return Years(first, last, f"{first}s", approximate=True)
    display = _shown(first) if first == last else f"{_shown(first)}–{_shown(last)}"
    return Years(first, last, f"c. {display}" if approximate else display, approximate)


def covering(ranges: Sequence[Years]) -> Years | None:
    if len(ranges) < 2:
        return ranges[0] if ranges else None
    first, last = min(each.first for each in ranges), max(each.last or each.first for each in ranges)
    return span(first, last, approximate=all(each.approximate for each in ranges))


def _plausible(bounds: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    return [(first, min(last, _LATEST)) for first, last in bounds if first <= _LATEST and last]


def _filled(point: str, digit: str) -> int:
    return int(point.replace("u", digit).replace("x", digit))


def _bounds(decade: str, last_digit: str, plural: str) -> tuple[int, int]:
    if not last_digit.isdigit():
        return int(decade) * 10, int(decade) * 10 + 9
    year = int(decade + last_digit)
    if not plural or year % 10:
        return year, year
    # "The 1800s" is a century, and "the 2000s" a decade.
    return year, year + (99 if year % 100 == 0 and year < 2000 else 9)


def _before_the_era(text: str) -> Years | None:
    if centuries := [int(number) for number in _CENTURY.findall(text) if int(number)]:
        return span(-100 * max(centuries), 99 - 100 * min(centuries), approximate=True)
    numbers = [int(number) for number in re.findall(r"\b[0-9]{1,5}\b", text.replace(",", "")) if int(number)]
    if not numbers:
        return None
    last = numbers[-1] if _AFTER_ERA.search(text) else -numbers[-1]
    if last > _LATEST:
        last = -numbers[0]
    return span(-numbers[0], last, approximate=bool(_ABOUT.search(text)))


def _shown(year: int) -> str:
    return str(year) if year >= 0 else f"{-year} BCE"
