"""Reads a query. Whatever makes no sense as syntax is taken as ordinary words."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from django.utils.translation import gettext as _

from discovery.search.query.search_types import PREFIXES, takes_numbers
from discovery.search.query.tree import AllOf, AnyOf, Node, Not, Query, Term
from indexing.text.words import words_of

DEEPEST_NESTING = 10
MOST_TERMS = 80
SHORTEST_STEM = 2
OPERATORS = ("AND", "OR", "NOT")
SHORTEST_PROSE = 30
WORDS_TO_AN_OPERATOR = 15

_PLAIN_QUOTES = str.maketrans(dict.fromkeys("“”„‟«»＂", '"'))
_OPERATOR = re.compile("|".join(OPERATORS))
_TOKEN = re.compile(
    rf"""
    (?<![^\s(])(?P<prefix>(?ai:{"|".join(PREFIXES)})):(?=[^\s)])
    | "(?P<phrase>[^"]*)"
    | (?P<open>\() | (?P<close>\))
    | (?<![^\s()"])(?P<operator>{"|".join(OPERATORS)})(?![^\s("])
    | (?P<word>(?:[^\s()\[\]{{}}",;:/!?=|&…—、。，：・-] | (?<!-)-(?!-) | (?<=\d),(?=\d{{3}}))+ | &)
    """,
    re.VERBOSE,
)
Token = re.Match[str]


class QueryTooComplex(Exception):
    """The message states the limit."""


@lru_cache(maxsize=256)
def parse(text: str, search_type: str) -> Query:
    tokens = _paired(_TOKEN.finditer(text.translate(_PLAIN_QUOTES)))
    query = Query(text, search_type, _Parser(text, tokens).sequence(search_type, depth=0))
    operators = sum(bool(token["operator"]) for token in tokens)
    if operators and len(tokens) > max(SHORTEST_PROSE, WORDS_TO_AN_OPERATOR * operators):
        # In a description, capitals are for emphasis: "it was NOT a picture book".
        return replace(parse(_OPERATOR.sub(lambda found: found[0].lower(), text), search_type), text=text)
    if _size(query.root) <= MOST_TERMS:
        return query
    if not query.wants_every_term:
        raise QueryTooComplex(_("A search with OR or NOT can have at most %d terms.") % MOST_TERMS)
    # A very long title or citation is told from all others by its longest words.
    distinct = {(term.words, term.search_type): term for term in query.terms}.values()
    longest = sorted(distinct, key=lambda term: -len(term.text))[:MOST_TERMS]
    return replace(query, root=AllOf(tuple(sorted(longest, key=lambda term: term.start))))


def _paired(tokens: Iterable[Token]) -> list[Token]:
    """Without the brackets that have no partner."""
    kept: list[Token] = []
    unclosed: list[Token] = []
    for token in tokens:
        if token["open"]:
            unclosed.append(token)
        elif token["close"]:
            if not unclosed:
                continue
            unclosed.pop()
        kept.append(token)
    stray = set(unclosed)
    return [token for token in kept if token not in stray]


class _Parser:
    """NOT binds most tightly, then OR, then AND, which a space also means."""

    def __init__(self, text: str, tokens: list[Token]) -> None:
        self._text = text
        self._ahead = tokens[::-1]

    def sequence(self, search_type: str, depth: int) -> AllOf:
        if depth > DEEPEST_NESTING:
            raise QueryTooComplex(_("Brackets can be nested at most %d deep.") % DEEPEST_NESTING)
        parts: list[Node] = []
        while self._ahead and not self._ahead[-1]["close"]:
            if parts:
                self._takes("AND")
            node = self._alternatives(search_type, depth)
            parts += node.parts if isinstance(node, AllOf) else [node]
        return AllOf(tuple(parts))

    def _alternatives(self, search_type: str, depth: int) -> Node:
        parts = [self._negation(search_type, depth)]
        while self._takes("OR"):
            parts.append(self._negation(search_type, depth))
        parts = [part for part in parts if _size(part)]
        return AnyOf(tuple(parts)) if len(parts) > 1 else parts[0] if parts else AllOf(())

    def _negation(self, search_type: str, depth: int) -> Node:
        starts_a_title = self._ahead[-1].start() == 0 and self._text.isupper()
        negated = not starts_a_title and self._takes("NOT")
        node = self._operand(search_type, depth)
        return Not(node) if negated and _size(node) else node

    def _operand(self, search_type: str, depth: int) -> Node:
        token = self._ahead.pop()
        if prefixed := token["prefix"] and self._has_operand(0):
            search_type, token = PREFIXES[token["prefix"].lower()], self._ahead.pop()
        if token["open"]:
            group = self.sequence(search_type, depth + 1)
            self._ahead.pop()
            return group
        start, end = token.span(token.lastgroup or 0)
        quoted = token.lastgroup == "phrase"
        # A call number or an ISBN may have spaces in it, but a prefix reaches only to the first.
        while takes_numbers(search_type) and not quoted and self._ahead and self._ahead[-1]["word"]:
            if prefixed and any(map(str.isspace, self._text[end : self._ahead[-1].start()])):
                break
            end = self._ahead.pop().end()
        text = self._text[start:end]
        if not (words := words_of(text)):
            return AllOf(())
        truncated = not quoted and text.endswith("*") and len(words) == 1 and len(words[0]) >= SHORTEST_STEM
        return Term(text, start, words, search_type, quoted, truncated)

    def _takes(self, operator: str) -> bool:
        """An operator with nothing after it is left to be read as a word."""
        found = bool(self._ahead) and self._ahead[-1]["operator"] == operator and self._has_operand(1)
        if found:
            self._ahead.pop()
        return found

    def _has_operand(self, skipping: int) -> bool:
        for index in range(len(self._ahead) - 1 - skipping, -1, -1):
            if not self._ahead[index]["operator"]:
                return not self._ahead[index]["close"]
        return False


def _size(node: Node) -> int:
    if isinstance(node, Term):
        return 1
    return _size(node.part) if isinstance(node, Not) else sum(map(_size, node.parts))
