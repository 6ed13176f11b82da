"""Turns the rows of the advanced form into a query that a patron could have typed."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from discovery.search.query.parser import OPERATORS
from discovery.search.query.search_types import DEFAULT_FIELD, SEARCH_TYPES

_ONE_TERM = re.compile(r'"[^"]*"|[\w*]+')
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
