"""Parses the Contextual Query Language: search clauses, and, or, not, and brackets."""

import re
from collections import deque
from typing import NamedTuple

from discovery.interfaces.sru.diagnostics import Diagnostic, Problem

LONGEST_QUERY = 2000
MOST_CLAUSES = 30
DEEPEST_BRACKETS = 20
SERVER_CHOICE = "cql.serverchoice"

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|==|<>|<=|>=|[()=<>/"]|[^\s()=<>/"]+', re.DOTALL)
_COMPARISONS = ("=", "==", "<>", "<", ">", "<=", ">=")
_BOOLEANS = ("and", "or", "not", "prox")


class Clause(NamedTuple):
    index_name: str
    relation: str
    term: str
    """Without its quotes, but with its backslashes."""


class Combination(NamedTuple):
    operator: str
    left: "Query"
    right: "Query"


Query = Clause | Combination


def parse_cql(text: str) -> Query:
    """Indexes, relations and operators come back in lower case."""
    if len(text) > LONGEST_QUERY:
        raise Diagnostic(Problem.TOO_MANY_CHARACTERS_IN_QUERY, LONGEST_QUERY)
    tokens = deque(_TOKEN.findall(text))
    query = _query(tokens, 0)
    if _next(tokens) == "sortby":
        raise Diagnostic(Problem.SORT_NOT_SUPPORTED)
    if tokens:
        raise Diagnostic(Problem.QUERY_SYNTAX_ERROR, f"Unexpected {tokens[0]}")
    if len(clauses(query)) > MOST_CLAUSES:
        raise Diagnostic(Problem.TOO_MANY_BOOLEAN_OPERATORS_IN_QUERY, MOST_CLAUSES - 1)
    return query


def clauses(query: Query) -> list[Clause]:
    return [query] if isinstance(query, Clause) else clauses(query.left) + clauses(query.right)


def _query(tokens: deque[str], depth: int) -> Query:
    """All operators bind alike, from left to right."""
    if _next(tokens) == ">":
        raise Diagnostic(Problem.UNSUPPORTED_CONTEXT_SET, "Prefixes cannot be assigned")
    query = _clause(tokens, depth)
    while (operator := _next(tokens)) in _BOOLEANS:
        tokens.popleft()
        if operator == "prox":
            raise Diagnostic(Problem.PROXIMITY_NOT_SUPPORTED)
        _refuse_modifier(tokens, Problem.UNSUPPORTED_BOOLEAN_MODIFIER)
        query = Combination(operator, query, _clause(tokens, depth))
    return query


def _clause(tokens: deque[str], depth: int) -> Query:
    if _next(tokens) == "(":
        if depth == DEEPEST_BRACKETS:
            raise Diagnostic(Problem.INVALID_OR_UNSUPPORTED_USE_OF_PARENTHESES, "Nested too deeply")
        tokens.popleft()
        query = _query(tokens, depth + 1)
        if _next(tokens) != ")":
            raise Diagnostic(Problem.QUERY_SYNTAX_ERROR, "A bracket is not closed")
        tokens.popleft()
        return query
    first = _term(tokens)
    if _next(tokens) in ("", ")", "sortby", *_BOOLEANS):
        return Clause(SERVER_CHOICE, "=", first)
    relation = tokens.popleft() if tokens[0] in _COMPARISONS else _term(tokens)
    _refuse_modifier(tokens, Problem.UNSUPPORTED_RELATION_MODIFIER)
    return Clause(first.lower(), relation.lower().removeprefix("cql."), _term(tokens))


def _term(tokens: deque[str]) -> str:
    if _next(tokens) in ("", "(", ")", "/", '"', *_COMPARISONS):
        raise Diagnostic(Problem.QUERY_SYNTAX_ERROR, "A term is missing. Put several words in quotes")
    token = tokens.popleft()
    return token[1:-1] if token.startswith('"') else token


def _refuse_modifier(tokens: deque[str], problem: Problem) -> None:
    if _next(tokens) == "/":
        tokens.popleft()
        raise Diagnostic(problem, _term(tokens))


def _next(tokens: deque[str]) -> str:
    return tokens[0].lower() if tokens else ""
