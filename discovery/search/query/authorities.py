"""Leads from a see-from form among a query's words to the heading that the records use."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from discovery.search.query.search_types import SEARCH_TYPES
from discovery.search.query.tree import Query, Term
from indexing.solr import text_fields
from indexing.structure.cross_references import NAME_KINDS, authorised_forms_of
from indexing.text.words import spaced_words

LONGEST_FORM = 8
"""In terms. The whole of a query is tried however long it is."""
FIELDS_OF_KIND = {
    **dict.fromkeys(NAME_KINDS, (text_fields.NAMES, text_fields.SUBJECTS)),
    "title": (text_fields.TITLES, text_fields.SERIES, text_fields.SUBJECTS),
}


class Authorised(NamedTuple):
    term: Term
    """A form of several terms is matched by letting the heading stand in for each of them."""
    field: str
    words: str


def authorised_headings(query: Query) -> Iterator[Authorised]:
    runs = [(query.text[run[0].start : run[-1].end], run) for run in _runs(query.terms)]
    forms = authorised_forms_of(text for text, _run in runs)
    for text, run in runs:
        searched = SEARCH_TYPES[run[0].search_type].weights
        for kind, heading in forms[text]:
            for field in FIELDS_OF_KIND.get(kind, (text_fields.SUBJECTS,)):
                if field in searched:
                    yield from (Authorised(term, field, spaced_words(heading)) for term in run)


def _runs(terms: Sequence[Term]) -> Iterator[Sequence[Term]]:
    if len(terms) > LONGEST_FORM:
        yield terms
    for start in range(len(terms)):
        for end in range(start + 1, min(start + LONGEST_FORM, len(terms)) + 1):
            # Some body or other is known as IT, and another as AND.
            if len(terms) == 1 or not all(term.is_small for term in terms[start:end]):
                yield terms[start:end]
