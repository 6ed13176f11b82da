"""The checks of `pressmark doctor`. Each says what it found and, if that is wrong, how to mend it."""

import shutil
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from django.conf import settings
from django.db import DatabaseError, connection
from django.template.defaultfilters import filesizeformat

from admin_config.database.current import current_snapshot
from discovery.operations.first_use import prepare_database, solr_running
from indexing.ils.checking import check_connection
from indexing.jobs.locks import Lock, load_lock
from indexing.loading.backlog import catch_up, is_behind
from indexing.loading.failed_works import failed_records
from indexing.loading.publish.comparison import index_contents, index_difference
from indexing.loading.publish.ownership import require_own_index
from indexing.loading.publish.rebuild import index_version
from indexing.meaning.lookup import meaning_report
from indexing.models import FailedWork, IndexState, Job, Load, Record
from indexing.solr import fields
from indexing.solr.client import live_index, managed_solr
from indexing.solr.deployments import deployment
from indexing.solr.errors import ForeignIndex, SolrProblem, TooManyClauses
from indexing.support.progress import Progress

LEAST_FREE_BYTES = 200_000_000
STOCK_CLAUSE_LIMIT = 1024
FAILED_RECORDS_SHOWN = 10


class Finding(NamedTuple):
    """The result of one check. One that has a remedy is a fault."""

    subject: str
    found: str
    remedy: str = ""


def diagnose(progress: Progress) -> Iterator[Finding]:
    yield _disk()
    yield (database := _database())
    try:
        with solr_running(progress):
            kind = "SolrCloud" if deployment().has_replicas else "Solr"
            deployment().names()
            yield Finding("Solr", "the managed Solr answers" if managed_solr() else f"{kind} answers")
            if not database.remedy:
                yield (index := _index(progress))
                if not index.remedy:
                    yield from _clause_limit()
    except SolrProblem as error:
        logs = f"Read the logs in {settings.HOME / 'logs'}, mend the cause, and run `pressmark solr start`."
        yield Finding(
            "Solr", str(error), logs if managed_solr() else "Start it, or correct PRESSMARK_SOLR_URL."
        )
    if not database.remedy:
        yield _pending_work()
        yield from _failed_works()
        yield _last_load()
        yield from _connections()
        if report := meaning_report(current_snapshot())[1]:
            yield Finding("Search by meaning", report)


def _disk() -> Finding:
    """Checks free space. A rebuild or a full load can need as much again as the home takes now."""
    used = sum(path.stat().st_size for path in settings.HOME.rglob("*") if path.is_file())
    free, wanted = shutil.disk_usage(settings.HOME).free, max(used, LEAST_FREE_BYTES)
    found = f"{settings.HOME} takes {filesizeformat(used)}, and {filesizeformat(free)} is free"
    return Finding("Disk", found, "" if free >= wanted else f"Make {filesizeformat(wanted)} free there.")


def _database() -> Finding:
    restore = "Move the file away, and run `pressmark restore` with your latest backup."
    try:
        prepare_database()
        if connection.vendor == "sqlite":
            (verdict,) = connection.cursor().execute("PRAGMA quick_check(1)").fetchone()
            if verdict != "ok":
                return Finding("Database", f"it is damaged: {verdict}", restore)
        records = Record.objects.filter(deleted=False).count()
    except DatabaseError as error:
        remedy = restore if connection.vendor == "sqlite" else "Start PostgreSQL, or correct DATABASE_URL."
        return Finding("Database", " ".join(str(error).split()), remedy)
    return Finding("Database", f"{connection.display_name} holds {records:,} records")


def _index(progress: Progress) -> Finding:
    """Compares the index with the database, and rebuilds one that has lost or changed its data."""
    try:
        require_own_index()
    except ForeignIndex as error:
        return Finding("Index", "it is not this catalogue's", str(error))
    state = IndexState.get()
    if not state.built_as and not Record.objects.exists():
        return Finding("Index", "there is none yet; the first load builds it")
    if state.version != index_version():
        return Finding("Index", "it is not built yet, or is of another version", "Run `pressmark reindex`.")
    if index_difference():
        # A load that is running makes it differ for a moment.
        with load_lock(progress):
            if difference := index_difference():
                catch_up(progress)
                remedy = "It has been rebuilt from the database. Find out what changed it."
                return Finding("Index", f"it {difference}", remedy)
    return Finding("Index", f"it agrees with the database, and holds {index_contents().works:,} works")


def _failed_works() -> Iterator[Finding]:
    if count := FailedWork.objects.count():
        shown = "".join(f"\n      {record}" for record in islice(failed_records(), FAILED_RECORDS_SHOWN))
        remedy = "The worker and every load try them again. Correct these records, or report the cause."
        yield Finding(
            "Works not indexed", f"{count:,}, which searches lack or show as they were{shown}", remedy
        )


def _clause_limit() -> Iterator[Finding]:
    """Tries a search just above the stock limit. Few searches need more, so that limit is no fault."""
    if not deployment().built_as(live_index().name):
        return
    query = " ".join(f"{fields.ID}:none{number}^=1" for number in range(STOCK_CLAUSE_LIMIT + 1))
    try:
        live_index().search({"q": query, "rows": 0})
    except TooManyClauses:
        found = f"Solr takes at most {STOCK_CLAUSE_LIMIT:,} clauses, so the longest searches are refused."
        yield Finding("Search size", f"{found} {TooManyClauses.REMEDY}")


def _pending_work() -> Finding:
    jobs = Job.objects.filter(state__in=(Job.State.WAITING, Job.State.RUNNING))
    if not Record.objects.exists() or not (is_behind() or jobs.exists()):
        return Finding("Pending work", "none")
    if Lock("load").is_taken() or Lock("worker").is_taken():
        return Finding("Pending work", "changes are being applied now")
    remedy = "Start `pressmark serve`, whose worker applies them, or run `pressmark reindex`."
    return Finding("Pending work", "changes are waiting, and nothing is applying them", remedy)


def _connections() -> Iterator[Finding]:
    remedy = "Correct it under Connections in the admin, where you can also test it with a card."
    for source in (snapshot := current_snapshot()).connections:
        for check in check_connection(snapshot, source):
            subject = f"Connection of “{source}”, {check.subject.lower()}"
            yield Finding(subject, check.detail, "" if check.works else remedy)


def _last_load() -> Finding:
    if not (load := Load.objects.first()):
        return Finding("Last load", "none yet")
    failed = load.outcome in (Load.Outcome.REFUSED, Load.Outcome.INTERRUPTED)
    remedy = "Read its report in the admin, under Loads, and load the export again."
    return Finding("Last load", f"{load}: {load.get_outcome_display().lower()}", remedy if failed else "")
