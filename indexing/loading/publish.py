"""The second pass of a load: builds works from their stored records and sends them to Solr."""

import secrets
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor

from django.db import transaction
from django.db.models import QuerySet

from admin_config.snapshot import Snapshot
from indexing.loading.batches import BATCH_SIZE
from indexing.loading.parallel import map_batches
from indexing.loading.withheld import note_withheld
from indexing.models import IndexState, PendingWork, Record
from indexing.progress import Progress
from indexing.solr.client import Index, live_index
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrRejected, SolrUnavailable
from indexing.works.encoding import Encoded, StoredRecord, StoredWork, encode_works
from indexing.works.publishing import publishing_settings

SENDERS = 2
BATCHES_UNDER_WAY = 6
"""So that Solr has work to go on with while this process is busy with the database."""


def publish_pending(snapshot: Snapshot, progress: Progress) -> None:
    if not claim_pending():
        return
    pending = PendingWork.objects.filter(claimed=True).values_list("work", flat=True)
    send_works(live_index(), pending, snapshot, progress, replace=True)
    with transaction.atomic():
        settle_claimed()


def claim_pending() -> int:
    return PendingWork.objects.update(claimed=True)


def settle_claimed() -> None:
    PendingWork.objects.filter(claimed=True).delete()
    start_new_generation()


def start_new_generation() -> None:
    """Says that searches may now give other results."""
    IndexState.objects.update(generation=secrets.token_hex(8))


def send_works(
    index: Index,
    works: "QuerySet[Record, str] | QuerySet[PendingWork, str]",
    snapshot: Snapshot,
    progress: Progress,
    *,
    replace: bool,
    after_batch: Callable[[], None] = lambda: None,
) -> None:
    """Builds works from their records and commits them to an index, all at once."""
    progress.begin("Indexing", works.distinct().count(), "works")
    opened_at = deployment().opened_at(index.name)
    encoded = map_batches(encode_works, publishing_settings(snapshot), _with_records(_in_batches(works)))
    under_way: deque[Future[None]] = deque()
    senders = ThreadPoolExecutor(SENDERS)
    try:
        for count, batch in encoded:
            under_way.append(senders.submit(_send, index, batch, replace, progress))
            note_withheld([*batch.documents, *batch.gone], batch.withheld)
            if len(under_way) > BATCHES_UNDER_WAY:
                under_way.popleft().result()
            progress.advance(count, count)
            after_batch()
        for sending in under_way:
            sending.result()
    finally:
        senders.shutdown(cancel_futures=True)
    IndexState.objects.update(generation="")
    index.commit()
    if deployment().opened_at(index.name) != opened_at:
        raise SolrUnavailable("Solr restarted while it was being updated.")


def _in_batches(works: "QuerySet[Record, str] | QuerySet[PendingWork, str]") -> Iterator[list[str]]:
    ordered = works.order_by("work").distinct()
    last = ""
    while batch := list(ordered.filter(work__gt=last)[:BATCH_SIZE]):
        yield batch
        last = batch[-1]


def _with_records(batches: Iterable[list[str]]) -> Iterator[tuple[int, list[StoredWork]]]:
    columns = ("work", "deleted", *StoredRecord._fields)
    for works in batches:
        records = defaultdict(list)
        rows = Record.objects.filter(work__among=set(works)).values_list(*columns)
        for work, deleted, pk, source, number, first_seen, raw, description, attached in rows:
            if not deleted:
                packed = bytes(raw), bytes(description), bytes(attached or b"")
                records[work].append(StoredRecord(pk, source, number, first_seen, *packed))
        yield len(works), [(work, records[work]) for work in works]


def _send(index: Index, batch: Encoded, replace: bool, progress: Progress) -> None:
    for work, cause in batch.failures.items():
        progress.say(f"The work {work} could not be indexed: {cause}")
    if replace and batch.gone:
        index.delete(batch.gone)
    if not batch.documents:
        return
    try:
        index.add(b"[" + b",".join(batch.documents.values()) + b"]", replace=replace)
    except SolrRejected:
        _send_singly(index, batch.documents, progress)


def _send_singly(index: Index, documents: dict[str, bytes], progress: Progress) -> None:
    """One bad document must not hold up the rest; but if Solr takes none of many, the fault is not theirs."""
    rejected = 0
    for work, document in documents.items():
        try:
            index.add(b"[" + document + b"]")
        except SolrRejected as error:
            rejected += 1
            if rejected == len(documents) > 1:
                raise
            progress.say(f"The work {work} could not be indexed: {error}")
