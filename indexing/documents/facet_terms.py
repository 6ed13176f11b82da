"""How facet values are spelled in the index.

A term is a filing key and then the value, so that Solr can page values in A–Z order and search within them
whatever their case and accents.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain

from indexing.documents.publishing import SUBDIVISION, Heading
from indexing.records.description import Description
from indexing.solr import fields
from indexing.text.folding import filing_key

KEY_END = "  "
"""Ends a key. No key has two spaces together, so a key files before longer ones that start with it."""
_LONGEST_KEY = 100

# "(3rd : 1999 : Paris)". Those of a subordinate body, such as a president's years, tell it from others.
_PARTICULARS = re.compile(r"((?:(?![a-z]\. )[^(])+) \((?:[0-9]{1,3}[a-z.]{1,3}|[0-9]{4})(?:[-–0-9]*| ?:.*)\)")
_FORENAME = re.compile(r"[^\s.]+")


def shortened(value: str) -> str:
    return value[: fields.LONGEST_VALUE].strip()


@lru_cache(maxsize=32768)
def filed(value: str) -> str:
    return f"{filing_key(value)[:_LONGEST_KEY].rstrip()}{KEY_END}{value}"


def unfiled(term: str, prefix: str = "") -> str:
    return prefix + term.removeprefix(prefix).partition(KEY_END)[2]


def heading_parts(heading: str) -> list[str]:
    """Splits a heading into at most as many parts as the Subject facet has levels."""
    return list(filter(None, map(shortened, heading.split(SUBDIVISION))))[: len(fields.SUBJECT_LEVELS)]


def heading_term(parts: Sequence[str]) -> str:
    """A heading's term. Only the last part is filed, so it is the prefix of the terms beneath it."""
    return SUBDIVISION.join((*parts[:-1], filed(parts[-1])))


@lru_cache(maxsize=16384)
def heading_terms(heading: Heading) -> tuple[tuple[str, str], ...]:
    """The terms of a heading and of those above it, each with its field."""
    # Split as a value from an address will be, in case a part has dashes of its own.
    if not (parts := heading_parts(SUBDIVISION.join(heading))):
        return ()
    levels = enumerate(fields.SUBJECT_LEVELS[: len(parts)], start=1)
    return tuple((field, heading_term(parts[:depth])) for depth, field in levels)


def headings_of(description: Description) -> tuple[str, ...]:
    """Every term and name that a record gives the facets of headings."""
    names = (
        without_particulars(each.heading) for each in (description.author, *description.contributors) if each
    )
    return tuple(
        {*chain(*description.subjects), *description.genres, *description.places, *description.eras, *names}
    )


def without_particulars(name: str) -> str:
    """A meeting's name without its number, date and place, so that all its meetings are one value."""
    found = name.endswith(")") and _PARTICULARS.fullmatch(name)
    return found[1] if found else name


def by_initials(name: str) -> str:
    """Gives "Tolkien, J. R. R." for "Tolkien, John Ronald Reuel, 1892-1973". "Homer" stays as it is."""
    surname, _, rest = name.partition(", ")
    forenames = _FORENAME.findall(rest.partition(",")[0].partition("(")[0])
    # "King of England" and "of Hippo" are not forenames.
    is_title = "of" in forenames or any(map(str.isdigit, "".join(forenames)))
    initials = [word[0] for word in forenames if word[0].isupper()]
    return f"{surname}, {'. '.join(initials)}." if initials and not is_title else name
