"""Finds the works whose documents a change of settings outdates, so that only those are sent again."""

from collections.abc import Collection, Iterable, Iterator

import msgspec
from django.db import transaction

from admin_config.snapshot import CodeKind, Snapshot
from indexing.documents.publishing import PublishingSettings, key_digest, publishing_settings
from indexing.documents.reserves import record_numbers
from indexing.loading.pending import mark_works
from indexing.models import IndexState, Record
from indexing.solr import fields, text_fields
from indexing.solr.client import live_index
from indexing.solr.syntax import Params, has_code, has_token
from indexing.support.batches import batched
from indexing.text.words import number_key


def _published_with() -> PublishingSettings:
    return msgspec.convert(IndexState.get().published_with, PublishingSettings)


def publishing_has_changed(snapshot: Snapshot) -> bool:
    return _published_with() != publishing_settings(snapshot)


def affects_every_work(snapshot: Snapshot) -> bool:
    """Whether the settings have changed so that the index must be rebuilt.

    What is switched off needs nothing done: its terms lie unused until their works are next sent.
    """
    old, new = _published_with(), publishing_settings(snapshot)
    gains_initials = new.authors_by_initials and not old.authors_by_initials
    is_read_otherwise = bool(new.local_facets) and new.encodings != old.encodings
    return gains_initials or is_read_otherwise or not new.local_facets.items() <= old.local_facets.items()


def mark_affected_works(snapshot: Snapshot) -> None:
    old, new = _published_with(), publishing_settings(snapshot)
    if old == new:
        return
    headings = {
        heading
        for source in {"", *old.own_subject_maps, *new.own_subject_maps}
        for heading, _ in old.subject_map_of(source).items() ^ new.subject_map_of(source).items()
    }
    headings |= {key for key, _ in old.spellings.items() ^ new.spellings.items()}
    reserved = {record for record, _ in old.reserves.items() ^ new.reserves.items()}
    statuses = [
        code
        for code in snapshot.seen.get(CodeKind.STATUS, ())
        if old.hidden_statuses.hides(*code) != new.hidden_statuses.hides(*code)
    ]
    for affected in (
        _works_with_copies(has_code(fields.STATUS, statuses)) if statuses else (),
        _works_with(fields.HEADINGS, map(key_digest, headings)),
        works_with_identifiers(reserved),
        _works_of_records(reserved, snapshot.sources),
    ):
        for works in batched(affected):
            with transaction.atomic():
                mark_works(works)
    IndexState.objects.update(published_with=msgspec.to_builtins(new))


def works_with_identifiers(numbers: Iterable[str]) -> Iterator[str]:
    """The ids of the indexed works that have any of these ISBNs or other numbers."""
    return _works_with(text_fields.IDENTIFIERS, filter(None, map(number_key, numbers)))


def _works_with(field: str, terms: Iterable[str]) -> Iterator[str]:
    for some in batched(terms):
        yield from _found(Params(q=has_token(field, map(fields.token, some))))


def _works_with_copies(copies: str) -> Iterator[str]:
    params = Params()
    params["q"] = params.uncached_copy(copies)
    return _found(params)


def _found(params: Params) -> Iterator[str]:
    params.update(fl=fields.ID, sort=f"{fields.WORK_ID} asc", rows=5000)
    while works := [found[fields.ID] for found in live_index().search(params)["response"]["docs"]]:
        yield from works
        params["fq"] = f"{{!lucene cache=false}}{fields.ID}:{{{works[-1]} TO *]"


def _works_of_records(names: Collection[str], sources: Iterable[str]) -> Iterator[str]:
    """The works of the records that these keys of course reserves name."""
    for source in sources:
        for numbers in batched(record_numbers(names, source)):
            records = Record.objects.filter(source=source, number__in=numbers, deleted=False)
            yield from list(records.values_list("work", flat=True))
