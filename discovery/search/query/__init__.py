"""From a patron's words to the scored query for works."""

from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from discovery.search.context import Context
from indexing.folding import filing_key
from indexing.solr import text_fields
from indexing.solr.syntax import EVERYTHING, NOTHING, all_of, any_of


class SearchType(NamedTuple):
    label: StrOrPromise
    weights: dict[str, int]


_TITLE = {text_fields.SHORT_TITLE: 8, text_fields.TITLES: 5, text_fields.TITLE_STEMS: 2}
_AUTHOR = {text_fields.MAIN_AUTHOR: 6, text_fields.NAMES: 3}
_OTHER = {
    text_fields.SUBJECTS: 2,
    text_fields.SERIES: 2,
    text_fields.PUBLISHERS: 1,
    text_fields.OTHER_TEXT: 1,
}

DEFAULT_FIELD = "keyword"
SEARCH_TYPES = {
    "keyword": SearchType(_("Keyword"), _TITLE | _AUTHOR | _OTHER | {text_fields.IDENTIFIERS: 10}),
    "title": SearchType(_("Title"), _TITLE),
    "author": SearchType(_("Author"), _AUTHOR),
    "subject": SearchType(_("Subject"), {text_fields.SUBJECTS: 1}),
    "series": SearchType(_("Series"), {text_fields.SERIES: 1}),
    "identifier": SearchType(_("ISBN or other number"), {text_fields.IDENTIFIERS: 1}),
    "call_number": SearchType(_("Call number"), {text_fields.CALL_NUMBERS: 1}),
}


def works_query(context: Context, text: str, search_type: str) -> str:
    if not text:
        return EVERYTHING
    refer, weights = context.params.refer, SEARCH_TYPES[search_type].weights
    words = [text] if search_type == "call_number" else [w for w in text.split() if filing_key(w)][:60]
    if not words:
        return NOTHING
    each_word = (
        any_of(f"({{!field f={field} v={refer(word)}}})^{weight}" for field, weight in weights.items())
        for word in words
    )
    exact_title = context.params.has_text(text_fields.TITLE_KEYS, filing_key(text))
    return f"(+{all_of(*each_word)} {exact_title}^=1000)"
