"""Turns the rows of the advanced form into a query that a patron could have typed."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from discovery.search.query.parser import OPERATORS
from discovery.search.query.search_types import DEFAULT_FIELD, SEARCH_TYPES

_ONE_TERM = re.compile(r'"[^"]*"|[\w*]+')
_ROW = re.compile(r' ?(?:(AND|OR|NOT) )?(?:(\w+):)?(?:("[^"]*"|[\w*]+)|(?=\())')
_PIECE = re.compile(r'"[^"]*"|.', re.DOTALL)
_CURLY_QUOTES = re.compile("[“”„‟«»＂]")


class Row(NamedTuple):
    operator: str
    """One of `OPERATORS`, in either case. Anything else means AND."""
    search_type: str
    words: str


def compose(rows: Iterable[tuple[str, str, str]]) -> str:
    """The query for the advanced form's rows. Each applies to the result of all those above it."""
    query, is_conjunction = "", False
    for operator, search_type, words in rows:
        if not (words := _balanced(words)):
            continue
        operator = operator.upper() if operator.upper() in OPERATORS else "AND"
        operand = _operand(search_type, words)
        if not query:
            # A keyword prefix keeps NOT from being read as the first word of a title in capitals.
            has_capitals_only = operator == "NOT" and operand.upper() == operand
            operand = f"{DEFAULT_FIELD}:{operand}" if has_capitals_only else operand
            query = f"NOT {operand}" if operator == "NOT" else operand
        elif operator == "OR" and is_conjunction:
            query, is_conjunction = f"({query}) OR {operand}", False
        else:
            query, is_conjunction = f"{query} {operator} {operand}", operator != "OR"
    return query


def decompose(query: str) -> list[Row]:
    """The rows that `compose` made a query from. Any other query is one row, as it stands."""
    rows, rest = [], query
    if rest.startswith("(") and (group := _bracketed(rest)) and rest[len(group) :].startswith(" OR "):
        rows, rest = decompose(group[1:-1]), rest[len(group) :]
    while found := _ROW.match(rest):
        words = found[3] or _bracketed(rest[found.end() :])
        if not words or (found[2] and found[2] not in SEARCH_TYPES):
            break
        rest = rest[found.end() + len(words) * (not found[3]) :]
        rows.append(Row(found[1] or "AND", found[2] or DEFAULT_FIELD, words if found[3] else words[1:-1]))
    return rows if compose(rows) == query else [Row("AND", DEFAULT_FIELD, query)]


def _bracketed(text: str) -> str:
    """The brackets that start a text, with what they hold."""
    depth = 0
    for piece in _PIECE.finditer(text):
        depth += (piece[0] == "(") - (piece[0] == ")")
        if depth <= 0:
            return text[: piece.end()] if piece[0] == ")" else ""
    return ""


def _operand(search_type: str, words: str) -> str:
    prefix = f"{search_type}:" if search_type in SEARCH_TYPES and search_type != DEFAULT_FIELD else ""
    return prefix + (words if _ONE_TERM.fullmatch(words) and words not in OPERATORS else f"({words})")


def _balanced(words: str) -> str:
    """A stray quote or bracket in one row must not reach into the next."""
    kept, depth = [], 0
    for piece in _PIECE.findall(_CURLY_QUOTES.sub('"', words)):
        if piece == '"' or (piece == ")" and not depth):
            piece = " "
        depth += (piece == "(") - (piece == ")")
        kept.append(piece)
    return " ".join("".join(kept).split()) + ")" * depth
