"""Finds the works whose documents a change of settings outdates, so that only those are sent again."""

import msgspec
from django.db import transaction
from msgspec.structs import replace

from admin_config.snapshot import Snapshot
from indexing.loading.batches import batched
from indexing.loading.marks import mark_works
from indexing.models import IndexState
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.syntax import has_token
from indexing.works.publishing import PublishingSettings, publishing_settings


def _published_with() -> PublishingSettings:
    return msgspec.convert(IndexState.get().published_with, PublishingSettings)


def publishing_has_changed(snapshot: Snapshot) -> bool:
    return _published_with() != publishing_settings(snapshot)


def affects_every_work(snapshot: Snapshot) -> bool:
    return replace(_published_with(), subject_map={}) != replace(
        publishing_settings(snapshot), subject_map={}
    )


def mark_affected_works(snapshot: Snapshot) -> None:
    old, new = _published_with(), publishing_settings(snapshot)
    if old == new:
        return
    headings = {heading for heading, _ in old.subject_map.items() ^ new.subject_map.items()}
    for some in batched(headings):
        for works in batched(live_index().ids(has_token(fields.HEADINGS, map(fields.token, some)))):
            with transaction.atomic():
                mark_works(works)
    IndexState.objects.update(published_with=msgspec.to_builtins(new))
