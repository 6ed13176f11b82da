"""Composes Solr queries. Text from records or patrons only ever travels in a parameter of its own."""

from collections.abc import Iterable
from typing import Any

from indexing.solr import fields

EVERYTHING = "*:*"
NOTHING = "(*:* -*:*)"


def all_of(*queries: str, but_not: Iterable[str] = ()) -> str:
    if NOTHING in queries:
        return NOTHING
    wanted = [f"+{query}" for query in queries or (EVERYTHING,)]
    return "(" + " ".join([*wanted, *(f"-{query}" for query in but_not if query != NOTHING)]) + ")"


def any_of(queries: Iterable[str]) -> str:
    possible = [query for query in queries if query != NOTHING]
    return "(" + " ".join(possible) + ")" if possible else NOTHING


def cached(query: str) -> str:
    return query if query == NOTHING else f"filter({query})"


def has_token(field: str, tokens: Iterable[str]) -> str:
    """`tokens` come from `fields.token`. However many they are, they count as one clause."""
    joined = ",".join(sorted(set(tokens)))
    return f"({{!terms f={field} v='{joined}'}})" if joined else NOTHING


def has_code(field: str, codes: Iterable[tuple[str, str]]) -> str:
    """Takes (source, code) pairs."""
    return has_token(field, (fields.source_token(source, code) for source, code in codes))


def has_trait(trait: str) -> str:
    return f"{fields.TRAITS}:{trait}"


class Params(dict[str, Any]):
    """The parameters of one request."""

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        self._references: dict[str, str] = {}

    def refer(self, value: str) -> str:
        name = self._references.setdefault(value, f"r{len(self._references)}")
        self[name] = value
        return f"${name}"

    def has_text(self, field: str, text: str) -> str:
        return f"({{!term f={field} v={self.refer(text)}}})"

    def has_copy(self, copies: str) -> str:
        """Works with one copy that meets the whole of `copies`."""
        if copies == NOTHING:
            return NOTHING
        return cached(f"{{!parent which={fields.IS_WORK} v={self.refer(copies)}}}")
