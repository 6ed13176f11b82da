"""Tells apart films that share a title. The answer depends on the set of films, never on their order."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeVar

from indexing.grouping.keys import hashed_id
from indexing.records.description import Grouping

K = TypeVar("K")

LONGEST_GAP_MINUTES = 10


class _Film(NamedTuple):
    year: int | None
    minutes: int | None
    """The shortest running time among its copies."""


def tell_films_apart(key: str, films: Mapping[K, Grouping]) -> dict[K, str]:
    """The work id of each of the records that share `key`. They keep `key` unless they split."""
    shortest = _shortest_of_run(film.running_minutes for film in films.values())
    stated = {
        record: _Film(film.release_year, shortest.get(film.running_minutes)) for record, film in films.items()
    }
    distinct = set(stated.values())
    fullest = [film for film in distinct if not any(_says_less(film, other) for other in distinct)]
    settled = {film: _only_match(film, fullest) for film in distinct}
    works = set(settled.values())
    if len(works) == 1:
        return dict.fromkeys(films, key)
    # Where the year is enough it alone makes the id, which then survives the arrival of a shorter copy.
    per_year = Counter(work.year for work in works)
    ids = {
        work: hashed_id(key, work.year or "", work.minutes or "" if per_year[work.year] > 1 else "")
        for work in works
    }
    return {record: ids[settled[film]] for record, film in stated.items()}


def _shortest_of_run(times: Iterable[int | None]) -> dict[int | None, int]:
    """Maps each running time to the shortest that it reaches without crossing a gap."""
    shortest: dict[int | None, int] = {}
    previous = None
    for minutes in sorted({minutes for minutes in times if minutes}):
        joins = previous is not None and minutes - previous <= LONGEST_GAP_MINUTES
        shortest[minutes] = shortest[previous] if joins else minutes
        previous = minutes
    return shortest


def _says_less(film: _Film, other: _Film) -> bool:
    return film != other and film.year in (None, other.year) and film.minutes in (None, other.minutes)


def _only_match(film: _Film, fullest: list[_Film]) -> _Film:
    """The film that a record without a year or a running time joins, if it fits only one."""
    matches = [other for other in fullest if _says_less(film, other)]
    return matches[0] if len(matches) == 1 else film
