"""A work's Solr document: one parent, and under it a child for each kind of copy."""

from dataclasses import dataclass, field
from typing import Any

import msgspec

from indexing.documents.browse_fields import SHELF_PLACE, browse_fields, shelf_place
from indexing.documents.collection_fields import collection_fields
from indexing.documents.facet_fields import facet_fields, sort_fields
from indexing.documents.publishing import PublishingSettings
from indexing.documents.search_fields import search_fields
from indexing.documents.summary import Kind, RecordSummary, kinds_of_copy, summarise
from indexing.documents.work import Edition, Work
from indexing.solr import fields
from indexing.support.stages import Stage
from indexing.text.words import number_key

Document = dict[str, Any]


@dataclass
class WorkDraft:
    """A work on its way through the stages."""

    settings: PublishingSettings
    work: Work = field(init=False)
    """As patrons see it, without its hidden copies."""
    editions: list[Edition] = field(init=False)
    """With the hidden copies. They keep their children, which searches filter out by status."""
    found_by: Document = field(default_factory=dict)
    children: list[Document] = field(default_factory=list)
    records: list[RecordSummary] = field(default_factory=list)


def add_words(draft: WorkDraft) -> None:
    draft.found_by |= search_fields(draft.work, draft.settings)


def add_facets(draft: WorkDraft) -> None:
    draft.found_by |= facet_fields(draft.work, draft.settings)


def add_sort_keys(draft: WorkDraft) -> None:
    draft.found_by |= sort_fields(draft.work)


def add_browse_entries(draft: WorkDraft) -> None:
    draft.found_by |= browse_fields(draft.work.id, draft.found_by)


def add_collection_fields(draft: WorkDraft) -> None:
    draft.found_by |= collection_fields(draft.work)


def add_system_ids(draft: WorkDraft) -> None:
    draft.found_by[fields.SYSTEM_IDS] = [
        number_key(each)
        for edition in draft.editions
        for each in (edition.description.system_id, *(copy.item_id for copy in edition.description.copies))
        if each
    ]


def add_copies(draft: WorkDraft) -> None:
    work_id, children = draft.work.id, draft.children
    for edition in draft.editions:
        kinds = kinds_of_copy(edition)
        holdings = tuple(kind.holding for kind in kinds)
        draft.records.append(
            RecordSummary(edition.source, edition.number, holdings, edition.description.isbn)
        )
        for kind in kinds:
            child = _copy_document(f"{work_id}/{len(children)}", edition, kind)
            if place := shelf_place(kind.holding.call_number, work_id, draft.found_by[fields.TITLE_SORT]):
                child[SHELF_PLACE] = place
                child[fields.TRAITS] = (*kind.holding.traits, fields.ON_A_SHELF)
            children.append(child)


def encode(draft: WorkDraft) -> bytes:
    return msgspec.json.encode(
        {
            fields.ID: draft.work.id,
            fields.KIND: fields.WORK,
            fields.SUMMARY: msgspec.json.encode(summarise(draft.work, tuple(draft.records))).decode(),
            **{name: value for name, value in draft.found_by.items() if value},
            "_childDocuments_": draft.children,
        }
    )


STAGES: tuple[Stage[WorkDraft, bytes], ...] = (
    add_words,
    add_facets,
    add_sort_keys,
    add_browse_entries,
    add_collection_fields,
    add_system_ids,
    add_copies,
    encode,
)


def _copy_document(document_id: str, edition: Edition, kind: Kind) -> Document:
    holding, source = kind.holding, edition.source
    document = {
        fields.ID: document_id,
        fields.KIND: fields.COPY,
        fields.RECORD: edition.id,
        fields.SOURCE: fields.token(source),
        fields.FORMAT: fields.source_token(source, holding.format),
        fields.FORMAT_RULE: fields.token(kind.format_rule),
        fields.LOCATION: fields.source_token(source, holding.location),
        fields.DAY_ADDED: holding.day_added,
        fields.DEMAND: kind.demand,
    }
    if holding.traits:
        document[fields.TRAITS] = holding.traits
    if holding.status is not None:
        document[fields.STATUS] = fields.source_token(source, holding.status)
    if holding.collection:
        document[fields.COLLECTION] = fields.source_token(source, holding.collection)
    if holding.item_type:
        document[fields.ITEM_TYPE] = fields.source_token(source, holding.item_type)
    return document
