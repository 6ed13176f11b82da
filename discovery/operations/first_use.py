"""Sets up what a command needs, so that nobody has to run a set-up step first."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext

from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from admin_config.database.defaults import install_defaults
from indexing.jobs.locks import Lock, load_lock
from indexing.loading.backlog import catch_up
from indexing.loading.publish.ownership import note_place
from indexing.loading.publish.rebuild import index_is_sound
from indexing.solr.client import managed_solr
from indexing.support.progress import SILENT, Progress


def prepare_database(progress: Progress = SILENT) -> None:
    """Migrates the database, and installs the shipped defaults."""
    with Lock("migrate").held(progress, "Another command is setting up the database; waiting for it…"):
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        install_defaults()
        note_place()


@contextmanager
def solr_running(progress: Progress = SILENT) -> Iterator[None]:
    solr = managed_solr()
    with solr.in_use(progress) if solr else nullcontext():
        yield


def prepare_index(progress: Progress = SILENT) -> None:
    """Builds the index if it is missing, outdated or damaged. Smaller changes wait for the worker."""
    if not index_is_sound():
        with load_lock(progress):
            catch_up(progress)
