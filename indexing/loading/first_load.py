"""The first load of a catalogue. Storing keeps only one core busy, so indexing begins while it goes on."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice

from admin_config.snapshot import Snapshot
from indexing.description import RecordKind
from indexing.loading import applying
from indexing.loading.batches import batched
from indexing.loading.packing import Packed
from indexing.loading.publish import in_batches, send_batches
from indexing.loading.rebuild import next_index
from indexing.loading.scan import Scan
from indexing.loading.staging import Found
from indexing.models import PendingWork, Record
from indexing.progress import Progress
from indexing.solr.errors import SolrProblem

WORKS_A_COMMIT = 4000
"""Enough to keep the workers and Solr busy until the next commit."""


def is_large_first_load(scan: Scan) -> bool:
    """Not with holdings or authorities, which are stored after the titles and change their works."""
    return (
        scan.stagings[RecordKind.TITLE].count(Found.CHANGED)[0] > applying.RECORDS_A_COMMIT
        and all(staging.is_empty() for kind, staging in scan.stagings.items() if kind is not RecordKind.TITLE)
        and not Record.objects.exists()
    )


def store_and_index(scan: Scan, source: str, snapshot: Snapshot, progress: Progress) -> None:
    titles = scan.stagings[RecordKind.TITLE]
    shared_keys = titles.shared_keys()
    works = titles.count(Found.CHANGED)[0] - sum(shared_keys.values()) + len(shared_keys)
    progress.begin("Storing and indexing", works, "works")
    commits = applying.committing(titles, source, snapshot.today())
    try:
        with next_index(snapshot) as index:
            send_batches(index, _every_work(commits, set(shared_keys)), snapshot, progress, replace=False)
    except SolrProblem:
        # Storing does not need Solr. The works stay marked, and whoever catches up meets the problem.
        deque(commits, maxlen=0)


def _every_work(commits: Iterable[list[Packed]], shared_keys: set[str]) -> Iterator[list[str]]:
    """Between commits, some works that no later record will join. After the last commit, all the others."""
    early: set[str] = set()
    for records in commits:
        whole = (each.group_key for each in records if not (each.is_film or each.group_key in shared_keys))
        for works in batched(islice(whole, WORKS_A_COMMIT)):
            PendingWork.objects.filter(work__among=set(works)).update(claimed=True)
            early.update(works)
            yield works
    # An early work that was marked again, as by a pushed status, keeps that mark and is sent again later.
    claimed = PendingWork.objects.filter(claimed=True).values("work")
    PendingWork.objects.exclude(work__in=claimed).update(claimed=True)
    for works in in_batches(Record.objects.values_list("work", flat=True)):
        yield [work for work in works if work not in early]
