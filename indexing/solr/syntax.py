"""Composes Solr queries. Text from records or patrons is escaped, or travels in a parameter of its own."""

import re
from collections.abc import Iterable
from hashlib import blake2b
from typing import Any

import msgspec

from indexing.solr import fields

EVERYTHING = "*:*"
NOTHING = "(*:* -*:*)"
COUNT_OF_WORKS = f"uniqueBlock({fields.WORK_ID})"
"""Among copies. Given a query in place of this field, Solr confuses works at one position in two segments."""
LONGEST_PREFIX = 100

_NOT_WORD = re.compile(r"\W")
_LONE_TOKENS = re.compile(r"\(\{!terms [^}]*\}\)")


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
    """The query for any of these `fields.token`s. However many they are, they count as one clause."""
    joined = ",".join(sorted(set(tokens)))
    return f"({{!terms f={field} v='{joined}'}})" if joined else NOTHING


def has_code(field: str, codes: Iterable[tuple[str, str]]) -> str:
    """The query for any of these (source, code) pairs."""
    return has_token(field, (fields.source_token(source, code) for source, code in codes))


def has_trait(trait: str) -> str:
    return f"{fields.TRAITS}:{trait}"


def has_phrase(field: str, text: str) -> str:
    """These words in this order, or in a field of whole values, this value."""
    return f"{field}:{_quoted(text)}" if text else NOTHING


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def has_prefix(field: str, start: str) -> str:
    escaped = _NOT_WORD.sub(r"\\\g<0>", start[:LONGEST_PREFIX])
    return f"{field}:{escaped}*" if start else NOTHING


def worth(points: float, query: str) -> str:
    """Gives every match of a query the same score."""
    return query if query == NOTHING else f"{query}^={points}"


def ranked(query: str, bonuses: Iterable[str]) -> str:
    """Adds bonuses to a query, which change the order of its matches and nothing else."""
    return query if query == NOTHING else any_of([f"+{query}", *bonuses])


def standing_alone(query: str) -> str:
    """Unbrackets a list of tokens that is no part of another query, so that Solr parses it far faster."""
    return query[1:-1] if _LONE_TOKENS.fullmatch(query) else query


def join_of(visible: str, *conditions: str) -> str:
    """Works with one visible copy that meets all the conditions. Within a query, use `Params.has_copy`.

    Each condition is cached by itself, and so outlasts a change in what is visible.
    """
    filters = "".join(f" filter={_quoted(standing_alone(each))}" for each in conditions)
    copies = f"{{!bool must={_quoted(visible)}{filters}}}" if conditions else visible
    return f"{{!parent which={fields.IS_WORK}}}{copies}"


def json_facets(facets: object) -> dict[str, str]:
    """The parameter that asks for them."""
    return {"json.facet": msgspec.json.encode(facets).decode()}


class Params(dict[str, Any]):
    """Parameters of a request, among them the texts that its queries refer to."""

    def refer(self, value: str) -> str:
        """Gives a text a parameter that is named after it, so that parts built separately can be merged."""
        name = f"r{blake2b(value.encode(errors='replace'), digest_size=10).hexdigest()}"
        self[name] = value
        return f"${name}"

    def has_text(self, field: str, text: str) -> str:
        return f"({{!term f={field} v={self.refer(text)}}})"

    def has_some(self, least: int, queries: Iterable[str]) -> str:
        clauses = " ".join(f"should={self.refer(query)}" for query in queries)
        return f"({{!bool mm={least} {clauses}}})"

    def has_copy(self, copies: str) -> str:
        """Works with one copy that meets the whole of `copies`."""
        return cached(self.uncached_copy(copies))

    def uncached_copy(self, copies: str) -> str:
        """`has_copy` for a part of a cached query. Solr then tries it only on works that the rest admits."""
        return NOTHING if copies == NOTHING else f"({{!query v={self.refer(join_of(copies))}}})"
