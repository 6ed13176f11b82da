"""Leads from initials beside a surname to the names that spell the forenames out."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from discovery.search.query.search_types import KEYWORD
from discovery.search.query.tree import Term
from indexing.solr import fields
from indexing.solr.syntax import any_of
from indexing.text.folding import filing_key
from indexing.text.words import UNSPACED

MOST_INITIALS = 4
MOST_SURNAME_TERMS = 3
LONGEST_SURNAME = 60


def names_by_initials(terms: Sequence[Term]) -> Iterator[tuple[Term, str]]:
    """Each initial among some neighbouring terms, with the query for the names that it may be part of."""
    end = 0
    for are_initials, group in groupby(terms, _is_initials):
        run = list(group)
        start, end = end, end + len(run)
        letters = [letter for term in run for letter in term.words]
        if are_initials and len(letters) <= MOST_INITIALS:
            names = any_of(_has_name(surname, letters) for surname in _surnames(terms[:start], terms[end:]))
            yield from ((term, names) for term in run)


def _is_initials(term: Term) -> bool:
    """Among keywords a full stop is needed, so that "vitamin C" names nobody."""
    if not (term.search_type == "author" or (term.search_type == KEYWORD and "." in term.text)):
        return False
    are_letters = all(len(word) == 1 and word.isalpha() for word in term.words)
    return term.is_bare and are_letters and not UNSPACED.search(term.text)


def _surnames(before: Sequence[Term], after: Sequence[Term]) -> list[str]:
    runs = (run for size in range(1, MOST_SURNAME_TERMS + 1) for run in (before[-size:], after[:size]))
    keys = dict.fromkeys(filing_key(" ".join(term.text for term in run)) for run in runs)
    return [key for key in keys if 0 < len(key) <= LONGEST_SURNAME]


def _has_name(surname: str, letters: Sequence[str]) -> str:
    """A term of the Author facet is one name and starts with its filing key, so few terms are looked at.

    Keys and initials have no punctuation that would need escaping.
    """
    return f"{fields.AUTHORS}:/{surname} {'[^ ]* '.join(letters)}.*/"
