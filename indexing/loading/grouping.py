"""Puts stored records into works: by their keys, and then by the staff's splits and merges."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from django.db.models import Q

from indexing.description import Grouping
from indexing.loading.batches import batched
from indexing.loading.marks import mark_works, note_departures
from indexing.models import FormerWork, Record, WorkDecision
from indexing.works.films import tell_films_apart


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


def regroup(keys: Iterable[str], decisions: Decisions) -> None:
    """Brings every record with one of these grouping keys into its right work."""
    for some_keys in batched(set(keys)):
        records = list(Record.objects.filter(group_key__in=some_keys, deleted=False))
        films: dict[str, dict[int, Grouping]] = defaultdict(dict)
        for record in records:
            if record.is_film and record.pk not in decisions.splits:
                films[record.group_key][record.pk] = record.description().grouping
        film_works = {pk: work for key in films for pk, work in tell_films_apart(key, films[key]).items()}

        departures, arrivals = {}, set()
        for record in records:
            work = decisions.work_of(record.pk, film_works.get(record.pk, record.group_key))
            if work != record.work:
                Record.objects.filter(pk=record.pk).update(work=work)
                departures[record.work] = record.pk
                arrivals.add(work)
        note_departures(departures)
        mark_works([*departures, *arrivals])


def regroup_works(works: Iterable[str]) -> None:
    in_works = Record.objects.filter(work__in=set(works), deleted=False)
    regroup(in_works.values_list("group_key", flat=True), Decisions())


def carry_merges_over(new_keys: Mapping[str, str]) -> None:
    """When a setting or an upgrade gives unchanged records other keys, their merges go with them."""
    merges = WorkDecision.objects.filter(kind=WorkDecision.Kind.MERGE, undone_at=None)
    named = merges.filter(Q(from_work__in=new_keys) | Q(to_work__in=new_keys))
    for old in {work for pair in named.values_list("from_work", "to_work") for work in pair} & set(new_keys):
        if not Record.objects.filter(group_key=old, deleted=False).exists():
            before = Decisions()
            merges.filter(from_work=old).update(from_work=new_keys[old])
            merges.filter(to_work=old).update(to_work=new_keys[old])
            regroup_works([before.destination(old), before.destination(new_keys[old])])


def present_work(former: str) -> str | None:
    """Where the address of a work that has no records now leads."""
    candidates = [Decisions().destination(former)]
    candidates += FormerWork.objects.filter(work=former).values_list("record__work", flat=True)
    for work in candidates:
        if work != former and Record.objects.filter(work=work, deleted=False).exists():
            return work
    return None
