"""Builds a whole index beside the live one, and swaps."""

import logging
from collections.abc import Callable
from contextlib import suppress

import msgspec

from admin_config.snapshot import Snapshot
from indexing.documents.publishing import publishing_settings
from indexing.loading.publish.affected_works import affects_every_work
from indexing.loading.publish.comparison import index_difference
from indexing.loading.publish.ownership import Place, new_index_name, owner_in, require_own_index
from indexing.loading.publish.send import claim_pending, send_works, settle_claimed
from indexing.models import IndexState, PendingWork, Record, Withheld
from indexing.solr import fields
from indexing.solr.client import Index, live_index
from indexing.solr.configsets import configset_name
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrProblem
from indexing.support.progress import Progress

FEW_WORKS = 2000


def index_version() -> str:
    return f"{fields.INDEX_VERSION} {configset_name()}"


def index_is_sound() -> bool:
    """Says whether the live index may be updated: it is ours, of this version, and as we left it.

    Raises `ForeignIndex` if it is someone else's.
    """
    require_own_index()
    return IndexState.get().version == index_version() and not index_difference()


def needs_rebuilding(snapshot: Snapshot, progress: Progress) -> bool:
    """Says whether to rebuild rather than update. Damage is logged, as a rebuild erases all sign of it."""
    if index_is_sound():
        return is_worth_rebuilding(snapshot)
    if IndexState.get().version == index_version() and (difference := index_difference()):
        message = f"The index {difference}, so it is being rebuilt from the database."
        logging.getLogger(__name__).warning(message)
        progress.say(message)
    return True


def is_worth_rebuilding(snapshot: Snapshot) -> bool:
    """Says whether to rebuild. Filling an empty index is twice as quick as replacing documents."""
    if affects_every_work(snapshot):
        return True
    pending = PendingWork.objects.count()
    if pending < FEW_WORKS:
        return False
    indexed: int = live_index().search({"q": fields.IS_WORK, "rows": 0})["response"]["numFound"]
    return pending > 2 * indexed


def rebuild_index(
    snapshot: Snapshot, progress: Progress, after_batch: Callable[[], None], *, take_over: bool = False
) -> None:
    """Fills a new index with every work, makes it the live one, and clears the pending marks.

    `take_over` replaces the live index even if it is someone else's.
    """
    if not take_over:
        require_own_index()
    solr, fresh = deployment(), Index(new_index_name())
    for left_over in filter(owner_in, solr.names()):
        solr.drop(left_over)
    solr.create(fresh.name)
    claim_pending()
    try:
        # Deleted works are not sent, so what was noted of them is cleared here.
        Withheld.objects.filter(record__deleted=True).delete()
        works = Record.objects.exclude(deleted=True).values_list("work", flat=True)
        failures = send_works(fresh, works, snapshot, progress, replace=False, after_batch=after_batch)
        if not take_over:
            # Another catalogue may have taken a free name meanwhile.
            require_own_index()
    except BaseException:
        with suppress(SolrProblem):
            solr.drop(fresh.name)
        raise
    solr.go_live(fresh.name, live_index().name)
    settle_claimed(
        failures,
        is_rebuilt=True,
        built_as=fresh.name,
        version=index_version(),
        place=msgspec.to_builtins(Place.here()),
        published_with=msgspec.to_builtins(publishing_settings(snapshot)),
    )
