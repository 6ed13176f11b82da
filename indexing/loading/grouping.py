"""Puts stored records into works: by their keys, joined or not, and then by the staff's splits and merges."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from django.db.models import Q, QuerySet

from indexing.description import Grouping
from indexing.loading.batches import batched
from indexing.loading.joining import leading_keys, oclc_numbers_of, relink
from indexing.loading.marks import mark_works, note_departures
from indexing.models import FormerWork, Record, WorkDecision
from indexing.works.films import tell_films_apart
from indexing.works.keys import hashed_id


class Decisions:
    """The merges and splits in force."""

    def __init__(self) -> None:
        self.merges: dict[str, str] = {}
        self.splits: dict[int, str] = {}
        in_force = WorkDecision.objects.filter(undone_at=None).order_by("id")
        for from_work, to_work, record_id in in_force.values_list("from_work", "to_work", "record_id"):
            if record_id:
                self.splits[record_id] = to_work
            elif self.destination(to_work) != self.destination(from_work):
                self.merges[self.destination(from_work)] = to_work

    def destination(self, work: str) -> str:
        while work in self.merges:
            work = self.merges[work]
        return work

    def work_of(self, record_id: int | None, natural_work: str) -> str:
        return self.destination(self.splits.get(record_id or 0, natural_work))

    def names_of(self, work: str) -> set[str]:
        """Its own id, and those of the works that were merged into it."""
        return {work, *(merged for merged in self.merges if self.destination(merged) == work)}


def regroup(keys: Iterable[str], decisions: Decisions) -> None:
    """Brings every record with one of these grouping keys, or one joined to them, into its right work."""
    for some_keys in batched(set(keys)):
        # A key that staff have merged leads, so that the merge stays in force.
        leaders = leading_keys(some_keys, preferred={*decisions.merges, *decisions.merges.values()})
        in_reach = Record.objects.filter(group_key__in={*some_keys, *leaders}, deleted=False)
        records = {
            record: leaders.get(record.group_key, record.group_key) for record in in_reach.order_by("pk")
        }
        films: dict[str, dict[Record, Grouping]] = defaultdict(dict)
        for record, key in records.items():
            if record.is_film and record.pk not in decisions.splits:
                films[key][record] = record.description().grouping
        film_works = {film: work for key in films for film, work in tell_films_apart(key, films[key]).items()}
        if new_ids := _new_ids_of_merged_films(films, film_works, decisions):
            _rename_in_merges(new_ids)
            regroup(some_keys, Decisions())
            decisions = Decisions()
        else:
            _move(records | film_works, decisions)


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
    """A film's id changes as namesakes come and go. The oldest record of the film tells what it became."""
    outdated = {*decisions.merges, *decisions.merges.values()} - set(film_works.values())
    new_ids = {}
    for key, namesakes in films.items() if outdated else ():
        for old in _possible_ids(key, namesakes.values()) & outdated:
            if oldest := next((film for film in namesakes if film.work == decisions.destination(old)), None):
                new_ids[old] = film_works[oldest]
    return new_ids


def _possible_ids(key: str, films: Collection[Grouping]) -> set[str]:
    """Those that `tell_films_apart` can give to these films, whichever others stand beside them."""
    years = {film.release_year or "" for film in films} | {""}
    lengths = {film.running_minutes or "" for film in films} | {""}
    return {key, *(hashed_id(key, year, minutes) for year in years for minutes in lengths)}


def regroup_works(works: Iterable[str]) -> None:
    in_works = Record.objects.filter(work__in=set(works), deleted=False)
    keys, decisions = dict(in_works.values_list("pk", "group_key")), Decisions()
    regroup({*keys.values(), *relink(oclc_numbers_of(keys), decisions.splits)}, decisions)


def carry_merges_over(new_keys: Mapping[str, str]) -> None:
    """When a setting or an upgrade gives unchanged records other keys, their merges go with them."""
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
    return WorkDecision.objects.filter(kind=WorkDecision.Kind.MERGE, undone_at=None)


def present_work(former: str) -> str | None:
    """Where the address of a work that has no records now leads."""
    if not former.isprintable():
        return None
    candidates = [Decisions().destination(former)]
    candidates += FormerWork.objects.filter(work=former).values_list("record__work", flat=True)
    for work in candidates:
        if work != former and Record.objects.filter(work=work, deleted=False).exists():
            return work
    return None
