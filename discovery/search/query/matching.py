"""Which works a query matches. A word scores the weight of each field that has it, whatever the shard."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from admin_config.snapshot import Snapshot
from discovery.search.query import numbers
from discovery.search.query.authorities import Authorised, authorised_headings
from discovery.search.query.equivalents import equivalents, name_spellings
from discovery.search.query.initials import names_by_initials
from discovery.search.query.search_types import CALL_NUMBER, IDENTIFIER, KEYWORD, SEARCH_TYPES
from discovery.search.query.synonyms import synonyms_in
from discovery.search.query.tree import AllOf, AnyOf, Node, Not, Query, Term
from discovery.search.query.word_forms import other_forms, splits
from indexing.solr import text_fields
from indexing.solr.syntax import NOTHING, all_of, any_of, has_phrase, has_prefix, worth
from indexing.text.words import UNSPACED, spaced_words

MOST_CLAUSES = 600
"""Solr's usual limit is 1,024, and ranking needs some."""
MOST_TERMS_TO_SPLIT = 4
OTHER_FORM = 0.5
"""What another form of a word is worth beside the word itself."""
LITERAL = 100
"""What a number is worth, or a text that has the operators as words."""
INITIAL = 100
"""What an initial is worth in its place in a name: more than the same letter anywhere else."""
INFLECTED = (text_fields.TITLES, text_fields.SUBJECTS, text_fields.SERIES, text_fields.OTHER_TEXT)
NAMING = (text_fields.TITLES, text_fields.NAMES, text_fields.SUBJECTS, text_fields.SERIES)
OPTIONAL_WORDS = (("and",), ("the",))

_POSSESSIVE = re.compile(r"['’ʼ]s\W*$", re.IGNORECASE)
Spellings = dict[str, list[str]]
"""By field."""


def matching(snapshot: Snapshot, query: Query) -> str:
    """The works that have the query's terms, or else the very text of it, operators and all."""
    found = Matcher(snapshot, list(authorised_headings(query))).node(query.root)
    if found.count(":") > MOST_CLAUSES:
        found = Matcher(snapshot, as_typed=True).node(query.root)
    return any_of([found, *_literally(query)])


def _literally(query: Query) -> Iterator[str]:
    text, search_type = query.text, query.search_type
    has_syntax = not query.wants_every_term or any(term.search_type != search_type for term in query.terms)
    if has_syntax:
        words = spaced_words(text)
        yield worth(LITERAL, any_of(has_phrase(field, words) for field in SEARCH_TYPES[search_type].weights))
    if search_type == KEYWORD:
        yield worth(LITERAL, numbers.call_number_among_keywords(text))
        if len(query.terms) > 1 and not has_syntax:
            yield worth(LITERAL, numbers.identifier_among_keywords(text))
    elif search_type == IDENTIFIER and not has_syntax:
        yield numbers.has_identifier(text)
    elif search_type == CALL_NUMBER and not has_syntax:
        yield numbers.has_call_number(text)


class Matcher:
    def __init__(
        self, snapshot: Snapshot, headings: Sequence[Authorised] = (), *, as_typed: bool = False
    ) -> None:
        """`as_typed` leaves out other forms and synonyms, for which a long query has no room."""
        self._snapshot = snapshot
        self._headings = headings
        self._as_typed = as_typed

    def node(self, node: Node) -> str:
        match node:
            case Term():
                return self.terms([node])[node]
            case Not():
                return all_of(but_not=[self.node(node.part)])
            case AnyOf():
                return any_of(map(self.node, node.parts))
            case AllOf():
                return self._all_of(node.parts) if node.parts else NOTHING

    def _all_of(self, parts: Sequence[Node]) -> str:
        terms = self.terms([part for part in parts if isinstance(part, Term)])
        if not all(term.is_small for term in terms):
            terms = {t: query for t, query in terms.items() if t.quoted or t.words not in OPTIONAL_WORDS}
        groups = [self.node(part) for part in parts if isinstance(part, AllOf | AnyOf)]
        excluded = [self.node(part.part) for part in parts if isinstance(part, Not)]
        return all_of(*dict.fromkeys(terms.values()), *groups, but_not=excluded)

    def terms(self, terms: Sequence[Term]) -> dict[Term, str]:
        """A query for each of some neighbouring terms."""
        others = {} if self._as_typed else self._other_spellings(terms)
        queries = {term: self._term(term, others.get(term, {})) for term in terms}
        for term, names in () if self._as_typed else names_by_initials(terms):
            queries[term] = any_of([queries[term], worth(INITIAL, names)])
        return queries

    def _term(self, term: Term, others: Spellings) -> str:
        if term.search_type == IDENTIFIER:
            return numbers.has_identifier(term.text)
        if term.search_type == CALL_NUMBER:
            return numbers.has_call_number(term.text)
        has, words = has_prefix if term.truncated else has_phrase, " ".join(term.words)
        weights = SEARCH_TYPES[term.search_type].weights
        if term.is_small and not others:
            # One cached set is far quicker than the long lists that such a word has in every field.
            return f"filter({any_of(has(field, words) for field in weights)})"
        clauses = []
        for field, weight in weights.items():
            clauses.append(worth(weight, has(field, words)))
            spellings = (has_phrase(field, spelling) for spelling in dict.fromkeys(others.get(field, ())))
            clauses.append(worth(weight * OTHER_FORM, any_of(spellings)))
        if term.search_type == KEYWORD:
            clauses.append(worth(LITERAL, numbers.identifier_among_keywords(term.text)))
        return any_of(clauses)

    def _other_spellings(self, terms: Sequence[Term]) -> dict[Term, Spellings]:
        found: dict[Term, Spellings] = {term: defaultdict(list) for term in terms}

        def add(term: Term, spellings: Sequence[str], fields: Iterable[str] = ()) -> None:
            if spellings:
                for field in fields or SEARCH_TYPES[term.search_type].weights:
                    found[term][field] += spellings

        for term in terms:
            if len(term.words) > 1 and " " not in term.text and not UNSPACED.search(term.text):
                add(term, ["".join(term.words)])
            if term.is_bare and _POSSESSIVE.search(term.text):
                add(term, [spaced_words(_POSSESSIVE.sub("", term.text))])
            if _is_one_word(term):
                add(term, other_forms(term.words[0]), INFLECTED)
                if len(terms) <= MOST_TERMS_TO_SPLIT:
                    add(term, splits(term.words[0]), [text_fields.TITLES])
        for first, second in pairwise(terms):
            if _is_one_word(first) and _is_one_word(second) and first.search_type == second.search_type:
                for term in (first, second):
                    add(term, [first.words[0] + second.words[0]], (text_fields.TITLES, text_fields.SUBJECTS))
        for term, spellings in equivalents(terms):
            add(term, spellings, NAMING)
        for term, spelling in name_spellings(terms):
            add(term, [spelling], [text_fields.NAMES])
        for term, synonym in synonyms_in(self._snapshot, terms):
            add(term, [synonym.words], [text_fields.SUBJECTS] if synonym.subjects_only else ())
        for heading in self._headings:
            if heading.term in found:
                add(heading.term, [heading.words], [heading.field])
        return found


def _is_one_word(term: Term) -> bool:
    return term.is_bare and len(term.words) == 1 and not term.is_small
