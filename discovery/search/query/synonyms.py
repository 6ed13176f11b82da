"""The librarians' synonyms, and the subject map, which leads from a retired heading to its successor."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from admin_config.snapshot import MapKind, Snapshot
from admin_config.snapshot.derived import built_once
from discovery.search.query.tree import Term
from indexing.text.words import spaced_words

LONGEST_SYNONYM = 8
"""In terms."""


class Synonym(NamedTuple):
    words: str
    subjects_only: bool = False


def synonyms_in(snapshot: Snapshot, terms: Sequence[Term]) -> Iterator[tuple[Term, Synonym]]:
    """Each term with its synonyms. One for several neighbouring terms stands in for each of them."""
    table = _table(snapshot)
    for start in range(len(terms) if table else 0):
        words: list[str] = []
        for end, term in enumerate(terms[start : start + LONGEST_SYNONYM], start + 1):
            if term.truncated or term.search_type != terms[start].search_type:
                break
            words += term.words
            for synonym in table.get(" ".join(words), ()):
                yield from ((each, synonym) for each in terms[start:end])


@built_once
def _table(snapshot: Snapshot) -> Mapping[str, list[Synonym]]:
    table: dict[str, list[Synonym]] = {}
    for group in snapshot.synonyms:
        spellings = list(dict.fromkeys(filter(None, map(spaced_words, group))))
        for spelling in spellings:
            table.setdefault(spelling, []).extend(Synonym(other) for other in spellings if other != spelling)
    for old, new in snapshot.maps.get(MapKind.SUBJECT, {}).items():
        if successor := spaced_words(new):
            table.setdefault(spaced_words(old), []).append(Synonym(successor, subjects_only=True))
    return table
