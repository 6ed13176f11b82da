"""Reads opening hours and closed days as librarians type them."""

import re
from datetime import date
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

NOON, MIDNIGHT = 12 * 60, 24 * 60
_TIME = r"(\d{1,2})(?:[:.]([0-5]\d))? ?(?:([ap])\.? ?m?\.?)?"
_SPAN = re.compile(rf"{_TIME} ?(?:[-–—]|to) ?{_TIME}")
_DAY = r"(?:\d{4}-)?\d\d-\d\d"
_CLOSURE = re.compile(rf"({_DAY})(?: ?(?:to|[-–—]) ?({_DAY}))?(?:[ :,]+([^|]*)(?:\|(.*))?)?")
_EARLIEST_MORNING = 7
_LEAP_YEAR = 2000


class Span(NamedTuple):
    """In minutes since midnight."""

    opens: int
    closes: int

    def __str__(self) -> str:
        return "-".join(f"{minutes // 60:02}:{minutes % 60:02}" for minutes in self)


class Closure(NamedTuple):
    first: date
    last: date
    is_yearly: bool
    """Then only the months and days of `first` and `last` count."""
    reason: str
    reason_es: str

    def covers(self, day: date) -> bool:
        if not self.is_yearly:
            return self.first <= day <= self.last
        day = day.replace(year=_LEAP_YEAR)
        if self.first <= self.last:
            return self.first <= day <= self.last
        return day >= self.first or day <= self.last


def read_spans(text: str) -> list[Span]:
    """One day's hours, such as "9-5", "9:30 am to 8 pm" or "10:00-13:00, 14:00-18:00"."""
    spans: list[Span] = []
    text = " ".join(text.lower().replace("noon", "12pm").split())
    for part in re.split(r" ?(?:[,;]|and) ?", text) if text not in ("", "closed") else ():
        span = _span(found) if (found := _SPAN.fullmatch(part)) else None
        if not span or not (spans[-1].closes if spans else 0) <= span.opens < span.closes <= MIDNIGHT:
            raise ValidationError(
                _("“%s” cannot be read as hours within one day. Write 9:00-17:30, or 10-1, 2-6.") % part
            )
        spans.append(span)
    return spans


def _span(found: re.Match[str]) -> Span:
    opens, closes = _minutes(*found.groups()[:3]), _minutes(*found.groups()[3:])
    if not found[3] and not found[1].startswith("0") and int(found[1]) < _EARLIEST_MORNING:
        opens += NOON
    if not closes:
        closes = MIDNIGHT
    elif not found[6] and closes <= opens and closes <= NOON and not found[4].startswith("0"):
        closes += NOON
    return Span(opens, closes)


def _minutes(hour: str, minute: str | None, half: str | None) -> int:
    hours = int(hour) % 12 + 12 * (half == "p") if half and int(hour) <= 12 else int(hour)
    return 60 * hours + int(minute or 0)


def read_closure(line: str) -> Closure:
    """A line such as "2031-01-02 to 2031-01-06 Repairs | Obras". With no year, it holds every year."""
    try:
        if found := _CLOSURE.fullmatch(line.strip()):
            days = found[1], found[2] or found[1]
            is_yearly = all(day.count("-") == 1 for day in days)
            first, last = (date.fromisoformat(f"{_LEAP_YEAR}-{day}" if is_yearly else day) for day in days)
            if is_yearly or first <= last:
                return Closure(first, last, is_yearly, (found[3] or "").strip(), (found[4] or "").strip())
    except ValueError:
        pass
    raise ValidationError(
        _("“%s” must start with a day such as 2031-12-24, or with two: 2031-12-24 to 2031-12-26.") % line
    )


def validate_hours(text: str) -> None:
    read_spans(text)


def validate_closed_days(lines: list[str]) -> None:
    for line in lines:
        read_closure(line)
