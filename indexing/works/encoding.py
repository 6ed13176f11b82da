"""Turns stored records into the JSON that Solr is sent. No database here: worker processes run it."""

import logging
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

import msgspec

from indexing.loading.attachments import Attachments, with_attachments
from indexing.loading.packing import unpack, unpack_description, unpack_raw
from indexing.steps import Steps, abreast
from indexing.works.document import work_document
from indexing.works.local_facets import stored_marc
from indexing.works.publishing import PublishingSettings
from indexing.works.work import Edition, Work


class StoredRecord(NamedTuple):
    id: int
    source: str
    number: str
    first_seen: date
    packed_raw: bytes
    packed_description: bytes
    packed_attachments: bytes


StoredWork = tuple[str, list[StoredRecord]]


class Encoded(NamedTuple):
    documents: dict[str, bytes]
    gone: list[str]
    """Works that have nothing left to show."""
    failures: dict[str, str]
    withheld: set[tuple[int, str]]
    """The rows of `indexing.models.Withheld` that these works should have."""


def encode_works(settings: PublishingSettings, works: Sequence[StoredWork]) -> Encoded:
    encoded = Encoded({}, [], {}, set())
    results = abreast(_encode(work_id, records, settings, encoded.withheld) for work_id, records in works)
    for (work_id, _records), result in zip(works, results, strict=True):
        if isinstance(result, Exception):
            encoded.failures[work_id] = repr(result)
        elif result:
            encoded.documents[work_id] = result
        else:
            encoded.gone.append(work_id)
    return encoded


def _encode(
    work_id: str, records: list[StoredRecord], settings: PublishingSettings, withheld: set[tuple[int, str]]
) -> Steps[bytes | Exception]:
    """Nothing if the work has nothing to show."""
    try:
        editions = dict(_editions(records, settings))
        for pk, edition in editions.items():
            withheld.update((pk, barcode) for barcode in settings.hidden_statuses.withheld(edition))
        work = Work(work_id, editions.values())
        if not work.editions:
            return b""
        yield
        document = yield from work_document.steps(work, settings)
        yield
        return msgspec.json.encode(document)
    except Exception as error:
        # Left to fail, one work would stop every later load.
        logging.getLogger(__name__).exception("The work %s could not be encoded.", work_id)
        return error


def _editions(records: list[StoredRecord], settings: PublishingSettings) -> Iterator[tuple[int, Edition]]:
    for record in records:
        if description := unpack_description(record.packed_raw, record.packed_description):
            description = with_attachments(description, unpack(record.packed_attachments, Attachments))
            marc = None
            if settings.local_facets:
                marc = stored_marc(unpack_raw(record.packed_raw), settings.encodings.get(record.source, ""))
            yield record.id, Edition(record.source, record.number, record.first_seen, description, marc)
