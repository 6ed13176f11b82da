"""Works whose keys differ only in a subtitle that one leaves out, or in how fully the author is named.

The answer depends on the set of records in a family, never on their order.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, product
from typing import NamedTuple

from indexing.records.description import Description, Likeness

MOST_KEYS = 30
"""A family with more keys than this is a series whose parts differ only in their subtitles."""
_YEARS_BETWEEN_EDITIONS = 3
_LENGTHS_ALIKE = 0.75


class Pair(NamedTuple):
    key: str
    other: str
    is_sure: bool
    """Otherwise it is a near thing, for staff to decide."""


def near_matches(family: Mapping[str, Sequence[Description]]) -> Iterator[Pair]:
    """Takes the records of one family by their keys, and gives the pairs of keys that may be one work."""
    if len(family) > MOST_KEYS:
        return
    likenesses = {key: set(_likenesses(records)) for key, records in family.items()}
    one_of = {key: next(iter(each)) for key, each in likenesses.items() if each}
    fitting = {key: {other for other in one_of if _fit(one_of[key], one_of[other])} for key in one_of}
    for key, other in combinations(sorted(one_of), 2):
        if other in fitting[key]:
            # A bare title that fits two subtitles could be either book.
            is_clear = fitting[key] == fitting[other]
            is_sure = _share_an_isbn(family[key], family[other]) or any(
                _is_one_work(*pair) for pair in product(likenesses[key], likenesses[other])
            )
            yield Pair(key, other, is_clear and is_sure)


def _likenesses(records: Sequence[Description]) -> Iterator[Likeness]:
    return (each.grouping.likeness for each in records if each.grouping.likeness)


def _fit(one: Likeness, other: Likeness) -> bool:
    """Whether neither says anything that the other contradicts. One key's records all agree in this."""
    subtitles_fit = one.subtitle == other.subtitle or not (one.subtitle and other.subtitle)
    names = zip(one.forenames.split(), other.forenames.split(), strict=False)
    return subtitles_fit and all(a == b or a == b[0] or b == a[0] for a, b in names)


def _is_one_work(one: Likeness, other: Likeness) -> bool:
    if one.born and other.born and one.born != other.born:
        return False
    close_in_time = not (one.year and other.year) or abs(one.year - other.year) <= _YEARS_BETWEEN_EDITIONS
    if one.is_game:
        return close_in_time
    if one.subtitle == other.subtitle:
        return True
    fuller = one if one.subtitle else other
    shorter, longer = sorted((one.pages or 0, other.pages or 0))
    return (
        fuller.subtitle_is_optional
        and (not shorter or shorter >= _LENGTHS_ALIKE * longer)
        and (close_in_time or fuller.subtitle_describes)
    )


def _share_an_isbn(ones: Sequence[Description], others: Sequence[Description]) -> bool:
    """Of a record's ISBNs only the first counts, since the later ones may be a whole set's."""

    def isbns(records: Sequence[Description]) -> set[str]:
        found = (next((each.value for each in one.identifiers if each.kind == "isbn"), "") for one in records)
        return set(filter(None, found))

    return not isbns(ones).isdisjoint(isbns(others))
