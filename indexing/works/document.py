"""A work's Solr document: one parent, and under it a child for each kind of copy."""

from typing import Any

import msgspec

from indexing.solr import fields
from indexing.steps import Steps, stepwise
from indexing.works.browse_fields import SHELF_PLACE, browse_fields, shelf_place
from indexing.works.collection_fields import collection_fields
from indexing.works.facet_fields import facet_fields, sort_fields
from indexing.works.publishing import PublishingSettings
from indexing.works.search_fields import search_fields
from indexing.works.summary import Kind, RecordSummary, kinds_of_copy, summarise
from indexing.works.work import Edition, Work

Document = dict[str, Any]


@stepwise
def work_document(work: Work, settings: PublishingSettings) -> Steps[Document]:
    # Hidden copies keep their children, which searches filter out by status. All else leaves them out.
    editions, work = work.editions, settings.hidden_statuses.public_part(work)
    found_by: Document = yield from search_fields.steps(work, settings)
    yield
    found_by |= yield from facet_fields.steps(work, settings)
    yield
    found_by |= sort_fields(work)
    yield
    found_by |= browse_fields(work.id, found_by)
    yield
    found_by |= collection_fields(work)
    yield
    children: list[Document] = []
    records = []
    all_kinds = list(map(kinds_of_copy, editions))
    yield
    for edition, kinds in zip(editions, all_kinds, strict=True):
        records.append(RecordSummary(edition.source, edition.number, tuple(kind.holding for kind in kinds)))
        for kind in kinds:
            child = _copy_document(f"{work.id}/{len(children)}", edition, kind)
            if place := shelf_place(kind.holding.call_number, work.id, found_by[fields.TITLE_SORT]):
                child[SHELF_PLACE] = place
            children.append(child)
    yield
    return {
        fields.ID: work.id,
        fields.KIND: fields.WORK,
        fields.SUMMARY: msgspec.json.encode(summarise(work, tuple(records))).decode(),
        **{name: value for name, value in found_by.items() if value},
        "_childDocuments_": children,
    }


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
    }
    if holding.traits:
        document[fields.TRAITS] = holding.traits
    if holding.status is not None:
        document[fields.STATUS] = fields.source_token(source, holding.status)
    if kind.collection:
        document[fields.COLLECTION] = fields.source_token(source, kind.collection)
    if kind.item_type:
        document[fields.ITEM_TYPE] = fields.source_token(source, kind.item_type)
    return document
