"""Builds works from their stored records and sends them to Solr."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor

from django.db import transaction
from django.db.models import QuerySet

from admin_config.snapshot import Snapshot
from indexing.documents.encoding import Encoded, StoredRecord, StoredWork, encode_works
from indexing.documents.publishing import publishing_settings
from indexing.loading.failed_works import Failures, note_failures
from indexing.loading.pending import mark_texts
from indexing.loading.publish.comparison import index_contents, with_checksum
from indexing.loading.publish.withheld import note_withheld
from indexing.models import FailedWork, IndexState, PendingWork, Record
from indexing.solr.client import Index, live_index
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrRejected, SolrUnavailable
from indexing.support.batches import BATCH_SIZE
from indexing.support.parallel import map_batches
from indexing.support.progress import Progress

SENDERS = 2
BATCHES_UNDER_WAY = 6
"""So that Solr has work to go on with while this process is busy with the database."""
MOST_REJECTED = 100
"""If Solr rejects more works of one batch than this for the first time, the fault is not theirs."""


def publish_pending(snapshot: Snapshot, progress: Progress) -> None:
    if not claim_pending():
        return
    pending = PendingWork.objects.filter(claimed=True).values_list("work", flat=True)
    settle_claimed(send_works(live_index(), pending, snapshot, progress, replace=True))


def claim_pending() -> int:
    return PendingWork.objects.update(claimed=True)


def settle_claimed(failures: Failures, *, is_rebuilt: bool = False, **state: object) -> None:
    """Clears the claimed marks once the live index has their works. `state` is saved in `IndexState` too."""
    contents = index_contents()
    with transaction.atomic():
        IndexState.objects.update(contents=contents, **state)
        note_failures(failures)
        mark_texts(every_work=is_rebuilt)
        PendingWork.objects.filter(claimed=True).delete()
        IndexState.start_new_generation()


def send_works(
    index: Index,
    works: "QuerySet[Record, str] | QuerySet[PendingWork, str]",
    snapshot: Snapshot,
    progress: Progress,
    *,
    replace: bool,
    after_batch: Callable[[], None] = lambda: None,
) -> Failures:
    """Builds works from their records and commits them to an index. Returns those that failed."""
    progress.begin("Indexing", works.distinct().count(), "works")
    opened_at = deployment().opened_at(index.name)
    encoded = map_batches(encode_works, publishing_settings(snapshot), _with_records(_in_batches(works)))
    under_way: deque[Future[Failures]] = deque()
    failures: Failures = {}
    failed_before = set(FailedWork.objects.values_list("work", flat=True))
    senders = ThreadPoolExecutor(SENDERS)
    try:
        for count, batch in encoded:
            under_way.append(senders.submit(_send, index, batch, replace, failed_before))
            note_withheld([*batch.documents, *batch.gone], batch.withheld)
            if len(under_way) > BATCHES_UNDER_WAY:
                failures |= under_way.popleft().result()
            progress.advance(count, count)
            after_batch()
        for sending in under_way:
            failures |= sending.result()
    finally:
        senders.shutdown(cancel_futures=True)
    IndexState.objects.update(generation="")
    index.commit()
    if deployment().opened_at(index.name) != opened_at:
        raise SolrUnavailable("Solr restarted while it was being updated.")
    if failures:
        progress.say(f"Works that could not be indexed: {len(failures):,}. `pressmark doctor` names them.")
    return failures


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
        for work, deleted, pk, source, number, first_seen, first_load_day, raw, description, attached in rows:
            if not deleted:
                packed = bytes(raw), bytes(description), bytes(attached or b"")
                records[work].append(StoredRecord(pk, source, number, first_seen, first_load_day, *packed))
        yield len(works), [(work, records[work]) for work in works]


def _send(index: Index, batch: Encoded, replace: bool, failed_before: set[str]) -> Failures:
    if replace and batch.gone:
        index.delete(batch.gone)
    try:
        if batch.documents:
            index.add(b"[" + b",".join(map(with_checksum, batch.documents.values())) + b"]", replace=replace)
    except SolrRejected:
        return batch.failures | _send_singly(index, batch.documents, failed_before)
    return batch.failures


def _send_singly(index: Index, documents: dict[str, bytes], failed_before: set[str]) -> Failures:
    """Finds the bad documents of a rejected batch, so that they do not hold up the rest."""
    rejected: Failures = {}
    for work, document in documents.items():
        try:
            index.add(b"[" + with_checksum(document) + b"]")
        except SolrRejected as error:
            rejected[work] = str(error)
            if len(rejected.keys() - failed_before) > MOST_REJECTED:
                raise
    return rejected
