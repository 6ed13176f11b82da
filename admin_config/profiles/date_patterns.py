"""Date patterns, in strftime or Java notation, as regular expressions with year, month and day groups."""

import re
from functools import lru_cache

_TOKEN = re.compile(r"%-?.|'[^']*'|([A-Za-z])\1*|.")
_PARTS = {
    **dict.fromkeys(("%Y", "yyyy", "YYYY", "uuuu", "y"), "Y"),
    **dict.fromkeys(("%y", "yy", "YY", "uu"), "y"),
    **dict.fromkeys(("%m", "%-m", "M", "MM"), "m"),
    **dict.fromkeys(("%b", "%B", "MMM", "MMMM"), "b"),
    **dict.fromkeys(("%d", "%-d", "%e", "d", "dd", "DD"), "d"),
}
_SHORTHANDS = {"%F": "%Y-%m-%d", "%D": "%m/%d/%y"}
_PACKED = {"Y": r"(?P<year>\d{4})", "y": r"(?P<year>\d\d)", "m": r"(?P<month>\d\d)", "d": r"(?P<day>\d\d)"}
_MONTH_NAME = r"(?P<month>[a-z]{3,9})"
_SEPARATED = {
    "Y": r"(?P<year>\d{4}|\d\d)",
    "y": r"(?P<year>\d{4}|\d\d)",
    "m": r"(?P<month>\d\d?)",
    "d": r"(?P<day>\d\d?)",
}
_SEPARATOR = r"[-/., ]+"
_TIME = r"\.?(?:(?:T|,? +)\d\d?(?::\d\d|\d{3}).*|Z|[+-]\d\d:\d\d| [a-z][a-z_/]+)?"
_PACKED_TIME = r"(?:\d{4}(?:\d\d(?:\.\d+)?)?)?"


@lru_cache(maxsize=64)
def date_spellings(patterns: str) -> tuple[re.Pattern[str], ...]:
    """One expression for each alternative in "MM-dd-yy | yyMMdd"."""
    return tuple(_spelling(pattern.strip()) for pattern in patterns.split("|"))


def _spelling(pattern: str) -> re.Pattern[str]:
    """One pattern as an expression. Only the order of its parts binds, since exports vary."""
    parts, separated, has_time = _read_parts(pattern)
    if separated:
        date = _SEPARATOR.join(_SEPARATED.get(part, _MONTH_NAME) for part in parts)
    else:
        date = "".join(_PACKED.get(part, _MONTH_NAME) for part in parts)
        # After a two-digit year, further digits could as well belong to a longer date.
        if has_time or "Y" in parts:
            date += _PACKED_TIME
    return re.compile(date + _TIME, re.IGNORECASE | re.ASCII)


def _read_parts(pattern: str) -> tuple[str, bool, bool]:
    """The order of year, month and day; whether anything separates them; whether anything follows."""
    spelled = pattern
    for shorthand, meaning in _SHORTHANDS.items():
        spelled = spelled.replace(shorthand, meaning)
    tokens = [match[0] for match in _TOKEN.finditer(spelled)]
    parts, separated = "", False
    while tokens and len(parts) < 3:
        token = tokens.pop(0)
        # Librarians write mm/dd/yyyy; minutes cannot come before the date is complete.
        if part := _PARTS.get("MM" if token == "mm" else token):
            parts += part
        elif re.fullmatch(_SEPARATOR, token):
            separated = True
        else:
            break
    if sorted(parts.lower().replace("b", "m")) != ["d", "m", "y"]:
        raise ValueError(
            f"“{pattern}” is not a date pattern. Start with a year, a month and a day in your export's "
            "order, such as MM-dd-yy, yyyyMMdd or %d/%m/%Y."
        )
    return parts, separated, bool(tokens)
