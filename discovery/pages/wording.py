"""How pages write numbers and names."""

import re

from django.utils.formats import get_format

_LIFE_DATES = re.compile(r", (?:[a-z]+\.? )*\d{3,4}\??(?:-.*)?$")


def grouped(number: int) -> str:
    """Writes 12,345 as the reader's language does."""
    return str(number) if number < 1000 else f"{number:,}".replace(",", get_format("THOUSAND_SEPARATOR"))


def undated(name: str) -> str:
    """Drops an author's years, which beside a year of publication only confuse."""
    return _LIFE_DATES.sub("", name)
