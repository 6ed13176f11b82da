"""Finds who owns an item location code, without trying every location's patterns."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple


class _Wildcard(NamedTuple):
    rank: tuple[int, bool, int]
    """The longer wins, then that of one source, then the earlier."""
    pieces: tuple[str, ...]
    """What stands between its asterisks."""
    source: str | None
    """None where it holds for every source."""
    owner: str


class LocationPatterns:
    """Files each wildcard under its rarest piece, so that a code meets only those that share some text."""

    def __init__(self, patterns_by_owner: Mapping[str, Collection[str]]) -> None:
        self._exact: dict[tuple[str | None, str], str] = {}
        wildcards: list[_Wildcard] = []
        for owner, patterns in patterns_by_owner.items():
            for source, text in _readings(patterns):
                if "*" in text:
                    pieces = tuple(text.split("*"))
                    rank = (sum(map(len, pieces)), source is not None, -len(wildcards))
                    wildcards.append(_Wildcard(rank, pieces, source, owner))
                else:
                    self._exact.setdefault((source, text), owner)
        uses = Counter(piece for each in wildcards for piece in each.pieces)
        self._wildcards: dict[str, list[_Wildcard]] = defaultdict(list)
        for each in wildcards:
            self._wildcards[min(filter(None, each.pieces), key=uses.__getitem__, default="")].append(each)
        self._lengths = set(map(len, self._wildcards))

    def owner(self, source: str, code: str) -> str:
        """The location with the most specific pattern that matches, in any capitals. Empty for nobody."""
        if not (text := code.casefold()):
            return ""
        if exact := self._exact.get((source, text)) or self._exact.get((None, text)):
            return exact
        pieces = {text[at : at + length] for length in self._lengths for at in range(len(text) - length + 1)}
        matching = [
            each
            for piece in pieces
            for each in self._wildcards.get(piece, ())
            if each.source in (None, source) and _matches(each.pieces, text)
        ]
        return max(matching).owner if matching else ""


def _readings(patterns: Iterable[str]) -> Iterable[tuple[str | None, str]]:
    """The pattern "ils:ref" is the code "ref" in the source ils, or else a code that has a colon."""
    for pattern in patterns:
        yield None, pattern.casefold()
        source, colon, rest = pattern.partition(":")
        if colon:
            yield source, rest.casefold()


def _matches(pieces: tuple[str, ...], text: str) -> bool:
    first, *middle, last = pieces
    at = len(first)
    for piece in middle:
        if (found := text.find(piece, at)) < 0:
            return False
        at = found + len(piece)
    return text.startswith(first) and text[at:].endswith(last)
