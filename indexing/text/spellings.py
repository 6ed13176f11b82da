"""The keys under which several spellings of a heading or a series count as one."""

import re
from collections.abc import Mapping

_ARTICLE = re.compile(r"^(?:the|an?) ")
_SERIES = "series:"


def spelling_key(text: str) -> str:
    return text.casefold().rstrip(".")


def series_key(title: str) -> str:
    """Equal for "The X", "X" and "X series"."""
    return _SERIES + _ARTICLE.sub("", title.casefold()).removesuffix(" series")


def respelled(text: str, spellings: Mapping[str, str]) -> str:
    """A heading as the facets spell it."""
    return spellings.get(spelling_key(text), text)


def respelled_series(title: str, spellings: Mapping[str, str]) -> str:
    return spellings.get(series_key(title), title)
