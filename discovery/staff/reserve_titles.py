"""Finds the titles that course reserves name, for the admin's list and its import."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from django.urls import reverse

from admin_config.database.current import current_snapshot
from admin_config.extensions import ReservedTitle
from discovery.holdings.copies import has_shown_copy
from discovery.holdings.scopes import whole_catalogue
from indexing.documents.reserves import edition_keys, isbn_in, record_numbers, reserve_keys
from indexing.documents.work import Edition
from indexing.loading.publish.affected_works import works_with_identifiers
from indexing.models import Record
from indexing.solr.errors import SolrProblem
from indexing.support.batches import batched


def find_reserved_titles(records: Collection[str]) -> dict[str, list[ReservedTitle]]:
    """By each reserve's "record". Only Solr knows ISBNs, so those are left out while it is away."""
    snapshot = current_snapshot()
    keys = {record: reserve_keys(record) for record in records}
    candidates = list(_with_numbers(set().union(*keys.values()), snapshot.sources))
    try:
        candidates += _with_isbns(set(filter(None, map(isbn_in, records))))
        knows_isbns = True
    except SolrProblem:
        knows_isbns = False
    everywhere = whole_catalogue(snapshot)
    titles: defaultdict[str, list[ReservedTitle]] = defaultdict(list)
    for stored in candidates:
        edition = Edition(stored.source, stored.number, stored.first_seen, stored.description())
        address = reverse("work", args=[stored.work]) if has_shown_copy(edition, everywhere) else ""
        for key in edition_keys(edition):
            titles[key].append(ReservedTitle(stored.title, address))
    found = {record: sorted({title for key in keys[record] for title in titles[key]}) for record in records}
    return {record: each for record, each in found.items() if each or knows_isbns or not isbn_in(record)}


def _with_numbers(keys: set[str], sources: Collection[str]) -> Iterator[Record]:
    for source in sources:
        for numbers in batched(record_numbers(keys, source)):
            yield from Record.objects.filter(source=source, number__in=numbers, deleted=False)


def _with_isbns(isbns: set[str]) -> Iterator[Record]:
    for works in batched(works_with_identifiers(isbns)):
        yield from Record.objects.filter(work__in=works, deleted=False)
