"""A parsed query."""

from collections.abc import Iterator
from dataclasses import dataclass

SMALL_WORDS = frozenset(
    "a an and are as at be by de der des die du el en et for from i in is it la le les not of on or "  # noqa: SIM905
    "s the to und with y".split()
)
"""They are searched for like any others, but say little about what a work is."""


@dataclass(frozen=True)
class Term:
    """A word, or words that must stand together: a phrase, a compound or a number."""

    text: str
    start: int
    """Where `text` stands in the query."""
    words: tuple[str, ...]
    search_type: str
    quoted: bool = False
    truncated: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def is_small(self) -> bool:
        return len(self.words) == 1 and self.words[0] in SMALL_WORDS and not self.truncated

    @property
    def is_bare(self) -> bool:
        return not (self.quoted or self.truncated)


@dataclass(frozen=True)
class AllOf:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class AnyOf:
    parts: tuple["Node", ...]


@dataclass(frozen=True)
class Not:
    part: "Node"


Node = Term | AllOf | AnyOf | Not


@dataclass(frozen=True)
class Query:
    text: str
    search_type: str
    root: AllOf

    @property
    def terms(self) -> list[Term]:
        """Those that are wanted, as opposed to excluded."""
        return list(_wanted(self.root))

    @property
    def wants_every_term(self) -> bool:
        """It has no OR and no NOT."""
        return all(isinstance(part, Term) for part in self.root.parts)


def _wanted(node: Node) -> Iterator[Term]:
    if isinstance(node, Term):
        yield node
    elif not isinstance(node, Not):
        for part in node.parts:
            yield from _wanted(part)
