"""Parts and their hosts (MARC 773). The link is made when it is asked for, so either may arrive first."""

from collections.abc import Iterable

from django.db.models import QuerySet

from indexing.documents.record_keys import oclc_number, own_number_key, part_key
from indexing.models import Record, RecordKey
from indexing.records.description import Identifier
from indexing.solr.errors import SolrProblem
from indexing.structure.numbers import records_indexed_under

HOST_NUMBERS = ("record", "oclc", "lccn", "isbn", "issn")
"""The surest first."""
_MOST_CANDIDATES = 100


def parts_of(record: Record) -> QuerySet[Record]:
    """The records that name this one as their host, by title. A journal may have thousands: slice it."""
    description = record.description()
    # An article often repeats its journal's ISSN, and is not thereby the host of the other articles.
    own = [each for each in description.identifiers if each not in description.host_ids]
    by_standard_number = RecordKey.objects.filter(key__in=[part_key(each) for each in own])
    by_record_number = RecordKey.objects.filter(
        key=part_key(Identifier("record", record.number)), record__source=record.source
    )
    ids = by_standard_number.values("record").union(by_record_number.values("record"))
    return Record.objects.filter(pk__in=ids).exclude(pk=record.pk).order_by("title", "pk")


def host_of(record: Record) -> Record | None:
    """The record that this one is a part of. Of several that fit, one from its own source."""
    for number in sorted(record.description().host_ids, key=lambda each: HOST_NUMBERS.index(each.kind)):
        hosts = [
            each for each in _candidates(record.source, number) if each != record and _is_host(each, number)
        ]
        if hosts:
            return min(hosts, key=lambda host: (host.source != record.source, host.source, host.number))
    return None


def _candidates(source: str, number: Identifier) -> Iterable[Record]:
    if number.kind == "record":
        return Record.objects.filter(source=source, number=number.value)
    if number.kind in ("oclc", "issn"):
        keyed = Record.objects.filter(keys__key=own_number_key(number))
        numbered = Record.objects.filter(oclc=oclc_number(number))
        return [*keyed[:_MOST_CANDIDATES], *numbered[:_MOST_CANDIDATES]]
    try:
        return records_indexed_under([number.value], _MOST_CANDIDATES)
    except SolrProblem:
        # A work's page needs no Solr, and still names the host in words.
        return []


def _is_host(candidate: Record, number: Identifier) -> bool:
    if candidate.deleted or not (description := candidate.description()).copies:
        return False
    return number.kind == "record" or (
        number in description.identifiers and number not in description.host_ids
    )
