"""Where a search can look. A type's name is both a value of `in` and a field prefix."""

from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from indexing.solr import text_fields


class SearchType(NamedTuple):
    label: StrOrPromise
    weights: Mapping[str, float]
    """What a word is worth in each field. A type that looks for whole numbers has none."""


KEYWORD, IDENTIFIER, CALL_NUMBER = "keyword", "identifier", "call_number"
DEFAULT_FIELD = KEYWORD
SEARCH_TYPES = {
    KEYWORD: SearchType(
        _("Keyword"),
        {
            text_fields.TITLES: 8,
            text_fields.NAMES: 6,
            text_fields.SUBJECTS: 6,
            text_fields.SERIES: 5,
            text_fields.JOURNALS: 1,
            text_fields.PUBLISHERS: 1,
            text_fields.OTHER_TEXT: 1,
        },
    ),
    "title": SearchType(_("Title"), {text_fields.TITLES: 8}),
    "author": SearchType(_("Author"), {text_fields.NAMES: 6}),
    "subject": SearchType(_("Subject"), {text_fields.SUBJECTS: 6}),
    "series": SearchType(_("Series"), {text_fields.SERIES: 6}),
    "journal": SearchType(_("Journal title"), {text_fields.JOURNALS: 6}),
    "publisher": SearchType(_("Publisher"), {text_fields.PUBLISHERS: 6}),
    IDENTIFIER: SearchType(_("ISBN or other number"), {}),
    CALL_NUMBER: SearchType(_("Call number"), {}),
}
PREFIXES = {name: name for name in SEARCH_TYPES} | {"isbn": IDENTIFIER, "issn": IDENTIFIER}


def takes_numbers(search_type: str) -> bool:
    return not SEARCH_TYPES[search_type].weights
