"""A work as its page and the API show it, from the database alone."""

import re
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

from django.utils.translation import get_language
from django.utils.translation import gettext as _
from msgspec.structs import replace

from admin_config.snapshot import LocationSettings, MapKind, Status
from discovery.holdings.availability import FormatAvailability, place_in_list
from discovery.holdings.copies import copy_status, has_shown_copy, is_shown
from discovery.holdings.copy_filter import EVERY_COPY, CopyFilter, wanted_formats
from discovery.holdings.scopes import Scope, whole_catalogue
from discovery.holdings.statuses import ON_SHELF
from discovery.vocabulary import Vocabulary
from discovery.works.headings import work_genres, work_subjects
from indexing.documents.publishing import Heading
from indexing.documents.same_edition import same_editions
from indexing.documents.summary import Holding, holding_of
from indexing.documents.work import Edition, Work
from indexing.models import Record
from indexing.records.description import Copy, CopyKind
from indexing.text.folding import call_number_key
from indexing.text.numbering import numbering_order

_VOLUME = re.compile(r"\b(?:v|vol|no|pt|bk)\.? ?[0-9]+\W*$", re.IGNORECASE)
_LARGE_WORK = 50
"""A work of more records than this is kept once it has been read."""


@dataclass(frozen=True)
class ShownCopy:
    copy: Copy
    source: str
    scope: Scope
    is_wanted: bool = True
    """It meets the patron's filters."""

    @cached_property
    def location(self) -> LocationSettings | None:
        return self.scope.snapshot.location(self.source, self.copy.location)

    @property
    def in_scope(self) -> bool:
        return self.scope.holds(self.source, self.copy.location)

    @property
    def is_own(self) -> bool:
        return self.scope.owns(self.source, self.copy.location)

    @cached_property
    def status(self) -> Status:
        return copy_status(self.copy, self.source, self.scope.snapshot)

    @property
    def is_available(self) -> bool:
        return self.copy.physical and self.status in ON_SHELF

    @property
    def status_label(self) -> str:
        copy, status = self.copy, self.status
        if status is Status.ON_ORDER:
            return _("On order")
        if not copy.physical:
            return _("Online")
        if copy.on_loan and self.scope.snapshot.status(self.source, copy.status) in ON_SHELF:
            return _("Checked out")
        if label := self._label(MapKind.STATUS_LABEL, copy.status):
            return Vocabulary.STATUS.label(label)
        if status in ON_SHELF:
            return _("Available") if status is Status.AVAILABLE else _("Library use only")
        return _("Checked out") if copy.on_loan else _("Not available")

    @property
    def format_label(self) -> str:
        return Vocabulary.FORMAT.label(self.scope.snapshot.format(self.copy.format, self.source).label)

    @property
    def shelf(self) -> str:
        """The part of the building or the collection, in the librarians' words where they have given any."""
        code = self.copy.shelving_location
        shelf = self._label(MapKind.SHELVING_LOCATION, code) or code
        return shelf or self._label(MapKind.COLLECTION, self.copy.collection)

    def _label(self, kind: MapKind, code: str) -> str:
        return self.scope.snapshot.translate(kind, self.source, code, wildcard=bool(code)) or ""


@dataclass(frozen=True)
class ShownEdition:
    edition: Edition
    scope: Scope
    twins: tuple[Edition, ...] = ()
    """Other sources' records of it. `edition` has their links and holdings statements with its own."""
    wanted: CopyFilter = EVERY_COPY

    @property
    def records(self) -> list[Edition]:
        return [self.edition, *self.twins]

    def has_record(self, record_id: str) -> bool:
        return any(each.id == record_id for each in self.records)

    @property
    def records_in_scope(self) -> list[Edition]:
        return [each for each in self.records if ShownEdition(each, self.scope).in_scope]

    @cached_property
    def _visible(self) -> list[ShownCopy]:
        shown = (
            ShownCopy(
                copy,
                each.source,
                self.scope,
                not self.wanted or self.wanted.wants(each.source, holding_of(copy, each)),
            )
            for each in self.records
            for copy in each.description.copies
        )
        return [each for each in shown if each.status is not Status.HIDDEN]

    @cached_property
    def copies(self) -> list[ShownCopy]:
        """Items and orders: those asked for first, then the patron's own, then the rest of the scope's."""
        return sorted(
            (each for each in self._visible if each.copy.kind is not CopyKind.STAND_IN), key=_nearness
        )

    @property
    def in_scope(self) -> bool:
        return any(each.in_scope for each in self._visible)

    @property
    def is_own(self) -> bool:
        return any(each.is_own for each in self._visible)

    @property
    def is_wanted(self) -> bool:
        return any(each.is_wanted and each.in_scope for each in self._visible)

    @property
    def is_held(self) -> bool:
        """It has a copy or a link, and is not only a description."""
        return any(each.copy.kind is not CopyKind.STAND_IN or each.copy.online for each in self._visible)

    @cached_property
    def formats(self) -> list[FormatAvailability]:
        """Its formats in the scope or, when that has no copy of it, in the whole catalogue."""
        return _formats(self.records, self.scope if self.in_scope else whole_catalogue(self.scope.snapshot))


@dataclass(frozen=True)
class ShownWork:
    work: Work
    scope: Scope
    wanted: CopyFilter = EVERY_COPY

    @cached_property
    def editions(self) -> list[ShownEdition]:
        """Those that are asked for, held, near and newest come first."""
        shown = (_as_one(records, self.scope, self.wanted) for records in same_editions(self.work.editions))
        return sorted(shown, key=_usefulness)

    @cached_property
    def by_format(self) -> list[list[ShownEdition]]:
        """The editions of each format, in the order of the formats. One with several is under its first."""
        groups: dict[tuple[int, str], list[ShownEdition]] = {}
        for edition in self.editions:
            place = place_in_list(edition.formats[0]) if edition.formats else (sys.maxsize, "")
            groups.setdefault(place, []).append(edition)
        ordered = (groups[place] for place in sorted(groups))
        return sorted(ordered, key=lambda editions: (not editions[0].is_wanted, not editions[0].is_held))

    @cached_property
    def formats(self) -> list[FormatAvailability]:
        return _formats(self.work.editions, self.scope, self.wanted)

    def first_with(self, format_label: str) -> ShownEdition:
        """The first edition that has one of the work's `formats`."""
        return self._first_of_each_format[format_label]

    @cached_property
    def _first_of_each_format(self) -> dict[str, ShownEdition]:
        first: dict[str, ShownEdition] = {}
        for edition in self.editions:
            for each in edition.formats:
                first.setdefault(each.label, edition)
            if all(each.label in first for each in self.formats):
                break
        return first

    @cached_property
    def subjects(self) -> list[Heading]:
        return work_subjects(self.work, self.scope.snapshot)

    @cached_property
    def genres(self) -> list[str]:
        return work_genres(self.work, self.scope.snapshot)


def find_work(work_id: str, scope: Scope) -> ShownWork | None:
    """Reads a work. None unless patrons can see a copy of it somewhere in the catalogue."""
    if not work_id.isprintable():
        return None
    records = Record.objects.filter(work=work_id, deleted=False)
    if len(first := list(records[: _LARGE_WORK + 1])) <= _LARGE_WORK:
        return _read_work(work_id, first, scope)
    content = records.values_list("pk", "checksum", "packed_description", "packed_attachments")
    return _large_work(work_id, scope, get_language(), hash(frozenset(content)))


@lru_cache(maxsize=8)
def _large_work(work_id: str, scope: Scope, _language: str, _content: int) -> ShownWork | None:
    """Spares a work of very many records from being read again until one of them or a setting changes."""
    return _read_work(work_id, Record.objects.filter(work=work_id, deleted=False), scope)


def _read_work(work_id: str, records: Iterable[Record], scope: Scope) -> ShownWork | None:
    everywhere = whole_catalogue(scope.snapshot)
    editions = [Edition(each.source, each.number, each.first_seen, each.description()) for each in records]
    shown = [edition for edition in editions if has_shown_copy(edition, everywhere)]
    return ShownWork(Work(work_id, shown), scope) if shown else None


def _as_one(records: list[Edition], scope: Scope, wanted: CopyFilter) -> ShownEdition:
    """Joins records of one edition. That of the patron's library leads, so that a hold goes to its system."""
    if len(records) == 1:
        return ShownEdition(records[0], scope, wanted=wanted)
    nearest, *twins = ordered = sorted(records, key=lambda each: _distance(ShownEdition(each, scope)))
    descriptions = [each.description for each in ordered]
    joint = replace(
        nearest.description,
        links=tuple(dict.fromkeys(link for each in descriptions for link in each.links)),
        holdings_statements=tuple(
            dict.fromkeys(one for each in descriptions for one in each.holdings_statements)
        ),
    )
    return ShownEdition(nearest._replace(description=joint), scope, tuple(twins), wanted)


def _distance(shown: ShownEdition) -> tuple[bool, bool]:
    return not shown.is_own, not shown.in_scope


def _usefulness(shown: ShownEdition) -> tuple[int, ...]:
    years = shown.edition.description.years
    return not shown.is_wanted, not shown.is_held, *_distance(shown), -years.first if years else 0


def _formats(
    editions: list[Edition], scope: Scope, wanted: CopyFilter = EVERY_COPY
) -> list[FormatAvailability]:
    """The availability of each format. Like copies are counted first, since a work can have thousands."""
    examples: dict[tuple[object, ...], tuple[str, Holding]] = {}
    quantities: Counter[tuple[object, ...]] = Counter()
    for edition in editions:
        for copy in edition.description.copies:
            one = holding_of(copy, edition)
            codes = one.format, one.location, one.status, one.collection, one.item_type
            kind = edition.source, codes, one.traits, bool(one.call_number)
            examples.setdefault(kind, (edition.source, one))
            quantities[kind] += one.quantity
    holdings = ((source, replace(one, quantity=quantities[kind])) for kind, (source, one) in examples.items())
    return wanted_formats([pair for pair in holdings if is_shown(pair[1], pair[0], scope)], scope, wanted)


def _nearness(shown: ShownCopy) -> tuple[object, ...]:
    location, library = shown.location, shown.scope.library
    same_library = bool(location and library and location.library == library.code)
    name = location.name if location else "\uffff"
    return (
        not shown.is_wanted,
        not shown.is_own,
        not same_library,
        not shown.in_scope,
        name,
        # The volumes of a set stay in order, whichever are out.
        not (shown.is_available or shown.copy.volume or _VOLUME.search(shown.copy.call_number)),
        numbering_order(shown.copy.volume),
        call_number_key(shown.copy.call_number),
    )
