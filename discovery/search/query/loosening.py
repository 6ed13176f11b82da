"""A long query that finds nothing is often a citation, or a title half remembered."""

import re
from math import ceil

from discovery.search.context import Context
from discovery.search.query import ranking
from discovery.search.query.matching import Matcher
from discovery.search.query.search_types import KEYWORD, takes_numbers
from discovery.search.query.tree import Query, Term
from indexing.solr import text_fields
from indexing.solr.syntax import all_of, any_of, has_phrase, ranked, worth
from indexing.text.words import spaced_words

FEWEST_WORDS = 5
SHARE_NEEDED = 0.6
MOST_TERMS = 40
MOST_PIECES = 12
LONGEST_TITLE = 3
"""In pieces."""
TITLE_WORD = 15
LONGEST_NEAR_MISS = 25
"""In terms. A longer text is a description, of which no record has most words."""
SHARE_OF_A_TITLE = 0.75
MOST_WORDS = 3
NEARLY_THE_TITLE = 50

_PUNCTUATION = re.compile(r"""[.,:;?!/]\s|["“”()\[\]]|\sby\s""")


def can_loosen(query: Query) -> bool:
    typed = sum(1 for word in query.text.split() if spaced_words(word))
    return (
        typed >= FEWEST_WORDS
        and query.wants_every_term
        and len(query.terms) > 1
        and not takes_numbers(query.search_type)
    )


def loose_query(context: Context, query: Query, *, is_ranked: bool = True) -> str:
    """Works with most of the words, or whose title and author are both among them.

    Unless it `is_ranked`, only a work that the text names scores much, and the caller ranks the others.
    """
    terms = _telling(query)
    titles = {title: ranking.has_title(title) for title in _possible_titles(query.text)}
    names = (term.words[0] for term in terms if len(term.words[0]) > 1)
    by_author = any_of(has_phrase(text_fields.NAMES, name) for name in names if query.search_type == KEYWORD)
    cited = worth(ranking.AUTHOR_AND_TITLE, all_of(any_of(titles.values()), by_author))
    if not is_ranked and len(terms) > LONGEST_NEAR_MISS:
        return cited
    each = Matcher(context.snapshot, as_typed=True).terms(terms).values()
    most = context.params.has_some(ceil(len(terms) * SHARE_NEEDED), each)
    if not is_ranked:
        in_title = (has_phrase(text_fields.TITLES, " ".join(term.words)) for term in terms)
        nearly_title = context.params.has_some(max(2, ceil(len(terms) * SHARE_OF_A_TITLE)), in_title)
        return any_of([cited, ranked(worth(MOST_WORDS, most), [worth(NEARLY_THE_TITLE, nearly_title)])])
    title_bonuses = (worth(TITLE_WORD * len(title.split()), found) for title, found in titles.items())
    bonuses = [*title_bonuses, *ranking.text_bonuses(query), *ranking.copy_bonuses(context)]
    return ranked(any_of([most, cited]), bonuses)


def _telling(query: Query) -> list[Term]:
    terms = [term for term in query.terms if not term.is_small] or query.terms
    return list({term.words: term for term in terms}.values())[:MOST_TERMS]


def _possible_titles(text: str) -> list[str]:
    """A citation sets its title between punctuation marks, and may have some within it."""
    pieces = [words for piece in _PUNCTUATION.split(text) if (words := spaced_words(piece))][:MOST_PIECES]
    return [
        " ".join(pieces[start : start + length])
        for start in range(len(pieces))
        for length in range(1, LONGEST_TITLE + 1)
    ]
