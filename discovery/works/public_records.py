"""The records that may leave the catalogue. Every export, protocol and lasting link finds them here."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

from django.http import HttpRequest
from django.urls import reverse

from admin_config.snapshot import Snapshot
from discovery.holdings.copies import has_shown_copy
from discovery.holdings.scopes import Scope, whole_catalogue
from discovery.works.described_marc import marc_from_description
from discovery.works.headings import shown_headings
from indexing.documents.publishing import Heading
from indexing.documents.work import Edition, Work
from indexing.models import FormerWork, Record
from indexing.readers import Serialisation, parse_marc
from indexing.records.description import Description
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.public import public_record


@dataclass(frozen=True)
class PublicRecord:
    stored: Record
    edition: Edition
    snapshot: Snapshot

    @property
    def description(self) -> Description:
        return self.edition.description

    @cached_property
    def subjects(self) -> list[Heading]:
        return shown_headings(self.description.subjects, self.snapshot, self.edition.source)

    @property
    def format_label(self) -> str:
        return self.snapshot.format(self.description.format.code, self.edition.source).label

    def address(self, request: HttpRequest) -> str:
        """The link that lasts, whichever work the record comes to be in."""
        return request.build_absolute_uri(reverse("record", args=[self.edition.source, self.edition.number]))

    def is_in(self, scope: Scope) -> bool:
        return has_shown_copy(self.edition, scope)

    def marc(self) -> MarcRecord:
        stored = self.stored
        if not Serialisation(stored.serialisation).is_marc:
            return marc_from_description(self.description, self.subjects)
        profile = self.snapshot.source(stored.source).profile
        whole = parse_marc(Serialisation(stored.serialisation), stored.raw, profile.encoding)
        public = public_record(whole, profile)
        if public.control("001"):
            return public
        return MarcRecord(public.leader, (Field("001", data=stored.number), *public.fields))


def if_public(stored: Record, snapshot: Snapshot) -> PublicRecord | None:
    """None for a record that is deleted or suppressed, or whose copies are all hidden."""
    if stored.deleted:
        return None
    try:
        edition = Edition(stored.source, stored.number, stored.first_seen, stored.description())
    except Record.DoesNotExist:
        return None
    record = PublicRecord(stored, edition, snapshot)
    return record if record.is_in(whole_catalogue(snapshot)) else None


def stored_record(source: str, number: str) -> Record | None:
    if "\0" in source + number:
        return None
    return Record.objects.filter(source=source, number=number).first()


def records_by_id(record_ids: Iterable[str], snapshot: Snapshot) -> list[PublicRecord]:
    stored = (stored_record(*record_id.partition(":")[::2]) for record_id in record_ids)
    return [record for each in stored if each and (record := if_public(each, snapshot))]


def editions_of(work_ids: Collection[str], scope: Scope) -> dict[str, list[PublicRecord]]:
    """In the order asked for. Of a work's editions, the best described one in the scope comes first."""
    by_work: dict[str, dict[str, PublicRecord]] = {each: {} for each in work_ids if each.isprintable()}
    for stored in Record.objects.filter(work__in=list(by_work)):
        if record := if_public(stored, scope.snapshot):
            by_work[stored.work][record.edition.id] = record
    ordered = {}
    for work_id, records in by_work.items():
        if records:
            ranked = Work(work_id, (each.edition for each in records.values())).editions
            ordered[work_id] = sorted(
                (records[each.id] for each in ranked), key=lambda record: not record.is_in(scope)
            )
    return ordered


def present_ids(work_ids: Iterable[str]) -> dict[str, str]:
    """The id that each work has now. It changes when its records are regrouped."""
    asked = [each for each in work_ids if each.isprintable()]
    live = set(Record.objects.filter(work__in=asked).exclude(deleted=True).values_list("work", flat=True))
    moved = dict(FormerWork.objects.filter(work__in=set(asked) - live).values_list("work", "record__work"))
    return {each: moved.get(each, each) for each in asked}
