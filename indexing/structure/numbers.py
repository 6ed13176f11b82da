"""Finds records by ISBN or barcode. Solr indexes these already, which spares the database doing so too."""

from collections.abc import Iterable

from indexing.models import Record
from indexing.solr import fields, text_fields
from indexing.solr.client import live_index
from indexing.solr.syntax import Params, any_of, has_phrase
from indexing.support.batches import batched
from indexing.text.words import number_key


def records_indexed_under(
    numbers: Iterable[str], most_works: int, field: str = text_fields.IDENTIFIERS
) -> list[Record]:
    """Every record of the works that have one of the numbers, so the caller must still pick."""
    keys = sorted(set(filter(None, map(number_key, numbers))))
    if not keys:
        return []
    query = any_of(has_phrase(field, key) for key in keys)
    found = live_index().search(Params(q=query, fl=fields.ID, rows=most_works))["response"]["docs"]
    return [
        record
        for works in batched(each[fields.ID] for each in found)
        for record in Record.objects.filter(work__in=works)
        if not record.deleted
    ]
