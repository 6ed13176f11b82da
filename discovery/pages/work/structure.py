"""Where a record stands among others: in a finding aid, or as a part or host."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.db.models import Q
from django.urls import reverse

from discovery.search.facets.collections import WITHIN
from discovery.web.site import Linked, Site
from discovery.works.public_records import if_public
from indexing.documents.record_keys import part_key
from indexing.documents.work import Edition
from indexing.models import Record, RecordKey
from indexing.records.description import Description, Hierarchy, Identifier
from indexing.structure import Child, children_of, host_of, parts_of

CHILDREN_AT_ONCE = 50
PARTS_AT_ONCE = 25
_NEIGHBOURS = 5
_MOST_RECORDS = 20
"""Hosts and parts are looked for in no more of a work's records than this."""


class Node(NamedTuple):
    child: Child
    address: str
    branch_address: str


@dataclass(frozen=True)
class Branch:
    """Some of the components directly under a unit."""

    site: Site
    source: str
    number: str
    after: int = 0
    size: int = CHILDREN_AT_ONCE

    @cached_property
    def _children(self) -> list[Child]:
        return children_of(self.source, self.number, self.after, self.size + 1)

    @property
    def nodes(self) -> list[Node]:
        return [
            Node(each, self.site.work_address(each.work), self._address(each.number) if each.children else "")
            for each in self._children[: self.size]
        ]

    @property
    def start_address(self) -> str:
        return self._address(self.number) if self.after else ""

    @property
    def more_address(self) -> str:
        if len(self._children) <= self.size:
            return ""
        return self._address(self.number, after=self._children[self.size - 1].position)

    def _address(self, number: str, **place: int) -> str:
        query = [*self.site.blank.parameters(), *place.items()]
        return reverse("contents", args=[self.source, number], query=query)


@dataclass(frozen=True)
class Unit:
    """A collection, or one of its components."""

    site: Site
    source: str
    number: str
    hierarchy: Hierarchy

    @cached_property
    def breadcrumb(self) -> list[Linked]:
        ancestors = self.hierarchy.ancestors
        records = Record.objects.filter(source=self.source, number__in=[each.number for each in ancestors])
        works = dict(records.filter(deleted=False).values_list("number", "work"))
        return [
            Linked(each.title, self.site.work_address(works[each.number]) if each.number in works else "")
            for each in ancestors
        ]

    @cached_property
    def branch(self) -> Branch | None:
        """What lies under it or, when nothing does, beside it."""
        place = self.hierarchy
        if place.children:
            return Branch(self.site, self.source, self.number)
        if not place.parent:
            return None
        after = max(0, place.position - 1 - _NEIGHBOURS)
        return Branch(self.site, self.source, place.parent, after, 2 * _NEIGHBOURS + 1)

    @property
    def search_parameters(self) -> list[tuple[str, str]]:
        return list(self.site.blank.choose(WITHIN, f"{self.source}:{self.hierarchy.top}").parameters())


class Part(NamedTuple):
    description: Description
    address: str

    @property
    def found_at(self) -> str:
        return next((fact.value for fact in self.description.facts if fact.kind == "host_reference"), "")


@dataclass(frozen=True)
class Parts:
    """One page of the articles, chapters or tracks that name a record as their host."""

    site: Site
    host: Record
    page: int = 1

    @cached_property
    def _records(self) -> list[Record]:
        start = (self.page - 1) * PARTS_AT_ONCE
        return list(parts_of(self.host).filter(deleted=False)[start : start + PARTS_AT_ONCE + 1])

    @cached_property
    def shown(self) -> list[Part]:
        return [
            Part(public.description, self.site.work_address(record.work))
            for record in self._records[:PARTS_AT_ONCE]
            if (public := if_public(record, self.site.scope.snapshot))
        ]

    @property
    def more_address(self) -> str:
        if len(self._records) <= PARTS_AT_ONCE:
            return ""
        query = [*self.site.blank.parameters(), ("page", str(self.page + 1))]
        return reverse("parts", args=[self.host.source, self.host.number], query=query)


def hosts_of(editions: list[Edition], site: Site) -> list[Linked]:
    hosts = filter(None, map(host_of, _stored([each for each in editions if each.description.host_ids])))
    public = {host.work: host.title for host in hosts if if_public(host, site.scope.snapshot)}
    return [Linked(title, site.work_address(work)) for work, title in public.items()]


def parts_in(editions: list[Edition], site: Site) -> list[Parts]:
    """The lists of parts that name these editions as their host. Most have none, which one query tells."""
    keys = {each.id: set(map(part_key, _numbers(each))) for each in editions[:_MOST_RECORDS]}
    named = RecordKey.objects.filter(key__in=set().union(*keys.values()))
    found = set(named.values_list("key", flat=True).distinct())
    lists: list[Parts] = []
    for record in _stored([each for each in editions if keys.get(each.id, set()) & found]):
        # Records that share an ISSN have the same parts.
        if (parts := Parts(site, record)).shown and all(parts.shown != each.shown for each in lists):
            lists.append(parts)
    return lists


def _numbers(edition: Edition) -> tuple[Identifier, ...]:
    return Identifier("record", edition.number), *edition.description.identifiers


def _stored(editions: list[Edition]) -> list[Record]:
    ids = [Q(source=each.source, number=each.number) for each in editions[:_MOST_RECORDS]]
    return list(Record.objects.filter(Q(*ids, _connector=Q.OR)).order_by("source", "number")) if ids else []
