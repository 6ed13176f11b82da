"""Turns stored records into the JSON that Solr is sent. No database here: worker processes run it."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from indexing.documents.document import STAGES, WorkDraft
from indexing.documents.local_facets import stored_marc
from indexing.documents.publishing import PublishingSettings
from indexing.documents.work import Edition, Work
from indexing.records.stored import unpack, unpack_description, unpack_raw
from indexing.schemas.attachments import Attachments, with_attachments
from indexing.support.stages import Failure, Stage, run_stages


class StoredRecord(NamedTuple):
    id: int
    source: str
    number: str
    first_seen: date
    first_load_day: date | None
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


@dataclass(kw_only=True)
class _StoredDraft(WorkDraft):
    stored: StoredWork
    withheld: set[tuple[int, str]]


def unpack_records(draft: _StoredDraft) -> bytes | None:
    """The first stage. It ends with no bytes if the work has nothing to show."""
    (work_id, records), hidden = draft.stored, draft.settings.hidden_statuses
    editions = dict(_editions(records, draft.settings))
    for pk, edition in editions.items():
        draft.withheld.update((pk, barcode) for barcode in hidden.withheld(edition))
    work = Work(work_id, editions.values())
    if not work.editions:
        return b""
    draft.editions, draft.work = work.editions, hidden.public_part(work)
    return None


_STAGES: tuple[Stage[_StoredDraft, bytes], ...] = (unpack_records, *STAGES)


def encode_works(settings: PublishingSettings, works: Sequence[StoredWork]) -> Encoded:
    """Builds the documents of a batch. A work that fails is reported, and does not stop the others."""
    encoded = Encoded({}, [], {}, set())
    drafts = (_StoredDraft(settings, stored=work, withheld=encoded.withheld) for work in works)
    for (work_id, _records), result in zip(works, run_stages(_STAGES, drafts), strict=True):
        if isinstance(result, Failure):
            logging.getLogger(__name__).error(
                "The work %s could not be encoded.", work_id, exc_info=result.error
            )
            encoded.failures[work_id] = f"{result.error!r} in the stage {result.stage}"
        elif result:
            encoded.documents[work_id] = result
        else:
            encoded.gone.append(work_id)
    return encoded


def _editions(records: list[StoredRecord], settings: PublishingSettings) -> Iterator[tuple[int, Edition]]:
    for record in records:
        if description := unpack_description(record.packed_raw, record.packed_description):
            description = with_attachments(description, unpack(record.packed_attachments, Attachments))
            marc = None
            if settings.local_facets:
                marc = stored_marc(unpack_raw(record.packed_raw), settings.encodings.get(record.source, ""))
            is_backdated = record.first_load_day not in (None, record.first_seen)
            yield (
                record.id,
                Edition(record.source, record.number, record.first_seen, description, marc, is_backdated),
            )
