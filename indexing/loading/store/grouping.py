"""Puts stored records into works: by their keys, joined or not, and then by the staff's splits and merges."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from django.db.models import Q, QuerySet

from indexing.documents.own_records import possible_film_ids
from indexing.grouping.films import tell_films_apart
from indexing.loading.pending import mark_works, note_departures
from indexing.loading.store.families import relink_families
from indexing.loading.store.key_links import leading_keys, oclc_numbers_of, relink
from indexing.models import FormerWork, Record, WorkDecision
from indexing.records.description import Grouping
from indexing.support.batches import batched

_FilmsByKey = dict[str, dict[Record, Grouping]]


class Decisions:
    """The merges and splits in force, applied in the order in which they were made."""

    def __init__(self, without: int = 0) -> None:
        """`without` is the key of a decision to leave out, to show what undoing it would do."""
        self.merges: dict[str, str] = {}
        self.splits: dict[int, str] = {}
        in_force = WorkDecision.objects.filter(undone_at=None).exclude(pk=without).order_by("id")
        columns = ("from_work", "to_work", "record_id", "restores_work")
        for from_work, to_work, record_id, restores_work in in_force.values_list(*columns):
            if restores_work:
                self._take_out_of_merges(to_work)
            elif record_id:
                self.splits[record_id] = to_work
            elif self.destination(to_work) != self.destination(from_work):
                self.merges[self.destination(from_work)] = to_work

    def _take_out_of_merges(self, work: str) -> None:
        """The works that were merged with it stay together. If it was the one that stayed, the first does."""
        joined = [each for each, target in self.merges.items() if target == work]
        if work not in self.merges and joined:
            successor = joined.pop(0)
            del self.merges[successor]
        else:
            successor = self.merges.pop(work, work)
        self.merges.update(dict.fromkeys(joined, successor))

    def destination(self, work: str) -> str:
        """The work that this one is now part of, which may be itself."""
        while work in self.merges:
            work = self.merges[work]
        return work

    def work_of(self, record_id: int | None, natural_work: str) -> str:
        """The work of a record that would be in `natural_work` if staff had decided nothing."""
        return self.destination(self.splits.get(record_id or 0, natural_work))

    def differences(self, other: "Decisions") -> list[str]:
        """The merged works that have another destination under the other decisions."""
        merged = {*self.merges, *other.merges}
        return [work for work in merged if self.destination(work) != other.destination(work)]

    def names_of(self, work: str) -> set[str]:
        """Its own id, and those of the works that were merged into it."""
        return {work, *(merged for merged in self.merges if self.destination(merged) == work)}


def regroup(keys: Iterable[str], decisions: Decisions) -> None:
    """Brings every record with one of these grouping keys, or one joined to them, into its right work."""
    for some_keys in batched(set(keys)):
        natural_works, films = _natural_works(some_keys, decisions)
        film_works = {film: natural_works[film] for namesakes in films.values() for film in namesakes}
        if new_ids := _new_ids_of_merged_films(films, film_works, decisions):
            _rename_in_merges(new_ids)
            regroup(some_keys, Decisions())
            decisions = Decisions()
        else:
            _move(natural_works, decisions)


def works_before_merges(work: str, decisions: Decisions) -> dict[int, str]:
    """For each record of a work, by its primary key: the work that it would be in but for merges."""
    keys = set(Record.objects.filter(work=work, deleted=False).values_list("group_key", flat=True))
    natural_works, _films = _natural_works(keys, decisions)
    return {
        record.pk: decisions.splits.get(record.pk, natural_work)
        for record, natural_work in natural_works.items()
        if record.work == work
    }


def _natural_works(keys: Collection[str], decisions: Decisions) -> tuple[dict[Record, str], _FilmsByKey]:
    """The work that the rules give each record with these keys or joined ones, and the films among them."""
    # A key that staff have merged leads, so that the merge stays in force.
    leaders = leading_keys(keys, preferred={*decisions.merges, *decisions.merges.values()})
    in_reach = Record.objects.filter(group_key__in={*keys, *leaders}, deleted=False)
    works = {record: leaders.get(record.group_key, record.group_key) for record in in_reach.order_by("pk")}
    films: _FilmsByKey = defaultdict(dict)
    for record, key in works.items():
        if record.is_film and record.pk not in decisions.splits:
            films[key][record] = record.description().grouping
    for key, namesakes in films.items():
        works |= tell_films_apart(key, namesakes)
    return works, films


def _move(natural_works: Mapping[Record, str], decisions: Decisions) -> None:
    departures: dict[str, int] = {}
    arrivals = set()
    for record, natural_work in natural_works.items():
        work = decisions.work_of(record.pk, natural_work)
        if work != record.work:
            Record.objects.filter(pk=record.pk).update(work=work)
            # An address follows its oldest record, and not the namesake whose arrival split the work.
            departures.setdefault(record.work, record.pk)
            arrivals.add(work)
    note_departures(departures)
    mark_works([*departures, *arrivals])


def _new_ids_of_merged_films(
    films: Mapping[str, Mapping[Record, Grouping]], film_works: Mapping[Record, str], decisions: Decisions
) -> dict[str, str]:
    """The present ids of merged films, which change as namesakes come and go. The oldest record tells."""
    outdated = {*decisions.merges, *decisions.merges.values()} - set(film_works.values())
    new_ids = {}
    for key, namesakes in films.items() if outdated else ():
        for old in possible_film_ids(key, namesakes.values()) & outdated:
            if oldest := next((film for film in namesakes if film.work == decisions.destination(old)), None):
                new_ids[old] = film_works[oldest]
    return new_ids


def regroup_works(works: Iterable[str]) -> None:
    """Brings the records of these works into their right ones, after a decision has changed."""
    in_works = Record.objects.filter(work__in=set(works), deleted=False)
    keys, decisions = dict(in_works.values_list("pk", "group_key")), Decisions()
    relinked = relink(oclc_numbers_of(keys), decisions.splits)
    relinked |= relink_families(in_works.values_list("family", flat=True), decisions.splits)
    regroup({*keys.values(), *relinked}, decisions)


def carry_merges_over(new_keys: Mapping[str, str]) -> None:
    """Moves merges to the new keys that a setting or an upgrade has given to unchanged records."""
    named = _merges_in_force().filter(Q(from_work__in=new_keys) | Q(to_work__in=new_keys))
    for old in {work for pair in named.values_list("from_work", "to_work") for work in pair} & set(new_keys):
        if not Record.objects.filter(group_key=old, deleted=False).exists():
            _rename_in_merges({old: new_keys[old]})


def _rename_in_merges(new_ids: Mapping[str, str]) -> None:
    before = Decisions()
    for old, new in new_ids.items():
        _merges_in_force().filter(from_work=old).update(from_work=new)
        _merges_in_force().filter(to_work=old).update(to_work=new)
    regroup_works(map(before.destination, [*new_ids, *new_ids.values()]))


def _merges_in_force() -> QuerySet[WorkDecision]:
    """The merges, and the splits that take a work out of one."""
    return WorkDecision.objects.filter(
        Q(kind=WorkDecision.Kind.MERGE) | Q(restores_work=True), undone_at=None
    )


def present_work(former: str) -> str | None:
    """Where the address of a work that has no records now leads."""
    if not former.isprintable():
        return None
    decisions = Decisions()
    candidates = [decisions.destination(former)]
    for record_id, work in FormerWork.objects.filter(work=former).values_list("record", "record__work"):
        # The address follows a record that was split off again, rather than the merge that it has left.
        candidates.insert(0 if record_id in decisions.splits else 1, work)
    for work in candidates:
        if work != former and Record.objects.filter(work=work, deleted=False).exists():
            return work
    return None
