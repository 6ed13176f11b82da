"""Tells picture books from other children's books. Older records seldom have a heading for them."""

import re

from indexing.records.description import Description
from indexing.schemas import resource_types

_NAMED = re.compile(r"(?:picture|board) books?|^(?:e|je|jp|easy|pic)\b", re.IGNORECASE | re.MULTILINE)
_PAGES = re.compile(r"([0-9]+)\]? (?:unnumbered )?(?:p\b|pages)")
_MOST_PAGES = 48


def is_picture_book(about: Description) -> bool:
    """It is called one by a genre or by where it is shelved, or else is a short illustrated story."""
    if about.audience != "Children" or about.resource_type != resource_types.BOOKS:
        return False
    shelving = (text for copy in about.copies for text in (copy.collection, copy.item_type, copy.call_number))
    if _NAMED.search("\n".join((*about.genres, *shelving))):
        return True
    pages = max(map(int, _PAGES.findall(about.extent)), default=0)
    is_short = 0 < pages <= _MOST_PAGES or "unpaged" in about.extent
    return is_short and bool(about.illustrated) and about.fiction is not False
