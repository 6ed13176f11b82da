"""Where a work stands in the A–Z lists.

A place is a filing key, then whatever tells apart the entries that share the key. Lists are in the order of
their places.
"""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from indexing.documents.facet_terms import KEY_END
from indexing.solr import fields
from indexing.text.folding import call_number_key

TITLE_PLACE = "title_place_sort"
SHELF_PLACE = "shelf_place_sort"
"""On a kind of copy."""

_LONGEST_KEY = 100
_ENOUGH_OF_A_TITLE = 12
_ENOUGH_OF_AN_ID = 8

_PRINTABLE = bytes(range(ord(" "), ord("~") + 1))
_MIRROR = bytes.maketrans(_PRINTABLE, _PRINTABLE[::-1])
_MIRROR_END = "\x7f"
_NEEDS_ESCAPE = re.compile("[^ -}]")
_ESCAPED = re.compile("~([0-9a-f]{6})")


class HeadingFields(NamedTuple):
    forwards: str
    """A facet's own field, whose terms are places already."""
    backwards: str
    """Solr reads terms in one direction only, so this holds the places mirrored."""


AUTHORS = HeadingFields(fields.AUTHORS, "author_mirror_terms")
SUBJECTS = HeadingFields(fields.SUBJECT_LEVELS[0], "subject_mirror_terms")


def browse_fields(work_id: str, found_by: Mapping[str, Any]) -> dict[str, Any]:
    """A work's places in the lists, worked out from its facet and sort fields in `found_by`."""
    title_key = key_in_place(found_by[fields.TITLE_SORT])
    document: dict[str, Any] = {
        TITLE_PLACE: title_key and f"{title_key}{KEY_END}{work_id[:_ENOUGH_OF_AN_ID]}"
    }
    for names in (AUTHORS, SUBJECTS):
        document[names.backwards] = list(map(mirrored, found_by.get(names.forwards, ())))
    return document


def shelf_place(call_number: str, work_id: str, title_key: str) -> str:
    """A copy's place on the shelf. Works with one call number stand in the order of their titles."""
    start = shelf_start(call_number)
    return start and f"{start}{title_key[:_ENOUGH_OF_A_TITLE].rstrip()}{KEY_END}{work_id[:_ENOUGH_OF_AN_ID]}"


@lru_cache(maxsize=256)
def shelf_start(call_number: str) -> str:
    """How the places with this call number begin. Nothing if it has no letter or digit."""
    key = key_in_place(call_number_key(call_number))
    return key and key + KEY_END


@lru_cache(maxsize=8192)
def mirrored(place: str) -> str:
    """A spelling that sorts in the opposite order."""
    plain = _NEEDS_ESCAPE.sub(lambda found: f"~{ord(found[0]):06x}", place)
    return plain.encode().translate(_MIRROR).decode() + _MIRROR_END


def unmirrored(term: str) -> str:
    plain = term.removesuffix(_MIRROR_END).encode().translate(_MIRROR).decode()
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), plain)


def key_in_place(key: str) -> str:
    """As much of a key as a place holds."""
    return key[:_LONGEST_KEY].rstrip()
