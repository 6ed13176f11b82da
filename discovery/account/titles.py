"""Finds the catalogue's titles behind loans and holds. One that it lacks is shown all the same."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Generic, NamedTuple, TypeVar

from django.utils.translation import gettext as _

from discovery.holdings.copies import has_shown_copy
from discovery.holdings.scopes import whole_catalogue
from discovery.pages.covers import Cover, cover_of_record, lettered_cover
from discovery.vocabulary import Vocabulary
from discovery.web.site import Site
from indexing.documents.work import Edition
from indexing.ils.interface import Borrowing
from indexing.ils.statuses import records_with_ids
from indexing.models import Record
from indexing.solr.errors import SolrProblem
from indexing.structure.numbers import records_indexed_under
from indexing.support.batches import batched

B = TypeVar("B", bound=Borrowing)
_BARCODES_AT_ONCE = 100


class Row(NamedTuple, Generic[B]):
    entry: B
    title: str
    cover: Cover
    record: str = ""
    work: str = ""
    author: str = ""
    format_label: str = ""


def with_titles(site: Site, source: str, entries: Sequence[B]) -> list[Row[B]]:
    live = Record.objects.filter(source=source, deleted=False)
    by_number = {each.number: each for each in live.filter(number__among={each.record for each in entries})}
    by_id: dict[str, Record] = {}
    by_barcode: dict[str, Record] = {}
    with suppress(SolrProblem):
        by_id = dict(records_with_ids(source, [each.system_id for each in entries if each.system_id]))
        for some in batched({each.barcode for each in entries if not each.record} - {""}, _BARCODES_AT_ONCE):
            found = (each for each in records_indexed_under(some, 2 * len(some)) if each.source == source)
            by_barcode |= {copy.barcode: each for each in found for copy in each.description().copies}
    by_barcode.pop("", None)
    return [
        _row(
            site,
            each,
            by_number.get(each.record) or by_id.get(each.system_id) or by_barcode.get(each.barcode),
        )
        for each in entries
    ]


def _row(site: Site, entry: B, record: Record | None) -> Row[B]:
    snapshot = site.scope.snapshot
    edition = record and Edition(record.source, record.number, record.first_seen, record.description())
    if not (record and edition and has_shown_copy(edition, whole_catalogue(snapshot))):
        title = entry.title.rstrip(" /:") or _("A title that is not in the catalogue")
        return Row(entry, title, lettered_cover(title, ""), record=entry.record)
    about = edition.description
    label = Vocabulary.FORMAT.label(snapshot.format(about.format.code, record.source).label)
    author = about.author.heading if about.author else ""
    return Row(
        entry,
        about.title,
        cover_of_record(site, record.source, about),
        record.number,
        record.work,
        author,
        label,
    )
