"""Tells a work's own records from those that staff merged into it, by what the work's id was made from."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from indexing.grouping.keys import hashed_id
from indexing.records.description import Description, Grouping, Identifier

_MOST_SPLITS_TRIED = 20

RecordId = tuple[str, str]
"""A source and a number."""


def own_records(work_id: str, records: Mapping[RecordId, Description]) -> set[RecordId]:
    """The records that are in the work without a merge; all of them, if none can be told to be."""
    by_key: dict[str, dict[RecordId, Grouping]] = defaultdict(dict)
    for record, description in records.items():
        by_key[description.grouping.key][record] = description.grouping
    if by_key.keys() == {work_id}:
        return set(records)
    own = set(by_key.get(work_id, ())) or _own_films(work_id, by_key) or _split_off(work_id, records)
    return _with_joined(own, records) if own else set(records)


def split_work_id(source: str, number: str, earlier_splits: int) -> str:
    """The id of the work that a split makes of a record."""
    return hashed_id("split", source, number, str(earlier_splits))


def possible_film_ids(key: str, films: Collection[Grouping]) -> set[str]:
    """The ids that `tell_films_apart` can give to these films, whichever others stand beside them."""
    years = {film.release_year or "" for film in films} | {""}
    lengths = {film.running_minutes or "" for film in films} | {""}
    return {key, *(hashed_id(key, year, minutes) for year in years for minutes in lengths)}


def _own_films(work_id: str, by_key: Mapping[str, Mapping[RecordId, Grouping]]) -> set[RecordId]:
    for key, groupings in by_key.items():
        films = {record: each for record, each in groupings.items() if each.is_film}
        if films and work_id in possible_film_ids(key, films.values()):
            # Films of two known years are one work only by a merge.
            years = {
                film.release_year for film in films.values() if work_id in possible_film_ids(key, [film])
            }
            return {
                record for record, film in films.items() if not years or film.release_year in {*years, None}
            }
    return set()


def _split_off(work_id: str, records: Collection[RecordId]) -> set[RecordId]:
    attempts = ((record, earlier) for earlier in range(_MOST_SPLITS_TRIED) for record in records)
    return next(
        ({record} for record, earlier in attempts if split_work_id(*record, earlier) == work_id), set()
    )


def _with_joined(own: set[RecordId], records: Mapping[RecordId, Description]) -> set[RecordId]:
    """Adds the near matches of these records, and those of other sources with their OCLC numbers."""
    families = {each.family for record in own if (each := records[record].grouping.likeness)}
    sources: dict[Identifier, set[str]] = defaultdict(set)
    for record in own:
        for identifier in records[record].identifiers:
            if identifier.kind == "oclc":
                sources[identifier].add(record[0])
    return own | {
        record
        for record, description in records.items()
        if ((likeness := description.grouping.likeness) and likeness.family in families)
        or any(sources.get(identifier, set()) - {record[0]} for identifier in description.identifiers)
    }
