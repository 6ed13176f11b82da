"""Item dates as exports spell them. A date that could be two days is never guessed."""

import re
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from admin_config.profiles.date_patterns import date_spellings

_ISO = re.compile(r"\d{4}[-/.]")
_USUAL_SPELLINGS = (
    "y-M-d | M-d-y | d-M-y | d-MMM-y | MMM-d-y | ddMMMyyyy | ddMMMyy"
    " | yyyyMMdd | MMddyyyy | ddMMyyyy | yyMMdd | MMddyy | ddMMyy"
)
_PLACEHOLDER = re.compile(r"[\W0_T]*|never|none|null|n/a", re.IGNORECASE)
_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_EARLIEST_YEAR = 1800
_YEARS_AHEAD = 20


class DateReading(NamedTuple):
    day: date | None = None
    problem: str = ""
    """"Ambiguous" or "Unreadable"; nothing for a date or an empty placeholder."""


@lru_cache(maxsize=32768)
def read_date(text: str, patterns: str, this_year: int) -> DateReading:
    """The calendar day as written: a time or zone after it is ignored."""
    if _PLACEHOLDER.fullmatch(text):
        return DateReading()
    days = _days(text, date_spellings(patterns or _USUAL_SPELLINGS), this_year)
    if not days and _ISO.match(text):
        days = _days(text, date_spellings("y-M-d | y-MMM-d"), this_year)
    if len(days) == 1:
        return DateReading(days.pop())
    return DateReading(problem="Ambiguous" if days else "Unreadable")


def _days(text: str, spellings: Iterable[re.Pattern[str]], this_year: int) -> set[date]:
    found = (spelling.fullmatch(text) for spelling in spellings)
    return {day for match in found if match and (day := _day(match, this_year + _YEARS_AHEAD))}


def _day(match: re.Match[str], latest_year: int) -> date | None:
    year = int(match["year"])
    if len(match["year"]) == 2:
        year = latest_year - 1 - (latest_year - 1 - year) % 100
    if not _EARLIEST_YEAR <= year <= latest_year:
        return None
    try:
        return date(year, _month(match["month"].lower()), int(match["day"]))
    except ValueError:
        return None


def _month(text: str) -> int:
    if text.isdecimal():
        return int(text)
    return next((number for number, name in enumerate(_MONTHS, 1) if name.startswith(text)), 0)
