"""Builds a whole index beside the live one, and swaps."""

import re
import secrets
from collections.abc import Callable
from contextlib import suppress

import msgspec
from django.db import transaction

from admin_config.snapshot import Snapshot
from indexing.loading.publish import claim_pending, send_works, settle_claimed
from indexing.loading.republish import affects_every_work
from indexing.models import IndexState, PendingWork, Record
from indexing.progress import Progress
from indexing.solr import fields
from indexing.solr.client import Index, live_index
from indexing.solr.configsets import configset_name
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrProblem
from indexing.works.publishing import publishing_settings

FEW_WORKS = 2000


def index_version() -> str:
    return f"{fields.INDEX_VERSION} {configset_name()}"


def index_is_sound() -> bool:
    """The live index is there, was built from this database, and has the documents that this code expects."""
    state = IndexState.get()
    return state.version == index_version() and deployment().built_as(live_index().name) == state.built_as


def is_worth_rebuilding(snapshot: Snapshot) -> bool:
    """Filling an empty index is about twice as quick as replacing the documents in a full one."""
    if affects_every_work(snapshot):
        return True
    pending = PendingWork.objects.count()
    if pending < FEW_WORKS:
        return False
    indexed: int = live_index().search({"q": fields.IS_WORK, "rows": 0})["response"]["numFound"]
    return pending > 2 * indexed


def rebuild_index(snapshot: Snapshot, progress: Progress, after_batch: Callable[[], None]) -> None:
    """Fills a new index with every work, makes it the live one, and clears the pending marks."""
    solr, live = deployment(), live_index()
    for name in solr.names():
        if re.fullmatch(rf"{re.escape(live.name)}-[0-9a-f]{{12}}", name):
            solr.drop(name)
    fresh = Index(f"{live.name}-{secrets.token_hex(6)}")
    solr.create(fresh.name)
    claim_pending()
    try:
        works = Record.objects.values_list("work", flat=True)
        send_works(fresh, works, snapshot, progress, replace=False, after_batch=after_batch)
    except BaseException:
        with suppress(SolrProblem):
            solr.drop(fresh.name)
        raise
    solr.go_live(fresh.name, live.name)
    with transaction.atomic():
        state = IndexState.get()
        state.built_as, state.version = fresh.name, index_version()
        state.published_with = msgspec.to_builtins(publishing_settings(snapshot))
        state.save()
        settle_claimed()
