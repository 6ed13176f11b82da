"""A backup is one SQLite file with every table, whichever database the catalogue runs on.

The search index is left out, since it is rebuilt from the tables.
"""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model, QuerySet
from filelock import FileLock

from admin_config.database.defaults import install_defaults
from admin_config.models import Library, SettingsVersion, Source
from discovery.models import PatronSession
from indexing.loading.publish.ownership import keep_index_after_restore
from indexing.models import IndexState, Record
from indexing.support.batches import batched

_BACKUP = "backup"


class BadBackup(Exception):
    """A file that cannot be restored. The message says why."""


def has_catalogue() -> bool:
    """Says whether anyone has put anything into this database. It need not be set up yet."""
    tables = connection.introspection.table_names()
    return any(model._meta.db_table in tables and model.objects.exists() for model in (Source, Library, User))


def describe_contents() -> str:
    """What a backup of this database holds, in numbers that show whether it is the right one."""
    counts = (
        (Record.objects.filter(deleted=False).count(), "record", "records"),
        (Source.objects.count(), "source", "sources"),
        (Library.objects.count(), "library", "libraries"),
        (User.objects.count(), "account", "accounts"),
    )
    return ", ".join(f"{count:,} {one if count == 1 else many}" for count, one, many in counts)


def write_backup(target: Path) -> None:
    """Saves one moment while the catalogue goes on running. `target` appears only when it is whole."""
    with _scratch_file(target.parent, ".backup-", "partial") as partial:
        if connection.vendor == "sqlite":
            connection.cursor().execute("VACUUM INTO %s", [str(partial)])
        else:
            with _backup_database(partial), transaction.atomic():
                connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
                _copy_tables(DEFAULT_DB_ALIAS, _BACKUP)
        with closing(sqlite3.connect(partial)) as backup, backup:
            backup.execute("PRAGMA secure_delete=ON")
            for model in (Session, PatronSession):
                backup.execute(f"DELETE FROM {model._meta.db_table}")
        partial.chmod(0o600)
        partial.replace(target)


def restore_backup(source: Path) -> None:
    """Replaces every table with the backup's, or none. The caller holds the load lock, and reindexes."""
    with _scratch_file(settings.HOME, "restoring-", "copy") as copy:
        shutil.copyfile(source, copy)
        _check(copy, source)
        with _backup_database(copy), transaction.atomic():
            present = IndexState.get()
            _copy_tables(_BACKUP, DEFAULT_DB_ALIAS)
            keep_index_after_restore(present)
            SettingsVersion.renew()
    install_defaults()


@contextmanager
def _scratch_file(parent: Path, prefix: str, name: str) -> Iterator[Path]:
    """A path in a temporary folder. Those of killed runs are cleared first; a live run holds a lock."""
    for folder in {file.parent for file in parent.glob(f"{prefix}*/{name}*")}:
        with suppress(OSError):
            with FileLock(folder / "lock", blocking=False):
                pass
            shutil.rmtree(folder)
    with tempfile.TemporaryDirectory(dir=parent, prefix=prefix) as own, FileLock(Path(own) / "lock"):
        yield Path(own) / name


def _check(copy: Path, named: Path) -> None:
    try:
        with closing(sqlite3.connect(copy)) as backup:
            applied = set(backup.execute("SELECT app, name FROM django_migrations"))
            (verdict,) = backup.execute("PRAGMA quick_check(1)").fetchone()
    except sqlite3.DatabaseError as error:
        raise BadBackup(f"{named} is not a whole Pressmark backup ({error}). Nothing was changed.") from None
    if verdict != "ok" or ("indexing", "0001_initial") not in applied:
        raise BadBackup(f"{named} is damaged, or is not a Pressmark backup. Nothing was changed.")
    if applied - set(MigrationLoader(None).disk_migrations):
        raise BadBackup(f"{named} was made by a later version of Pressmark. Upgrade, then restore it.")


@contextmanager
def _backup_database(path: Path) -> Iterator[None]:
    """Opens a backup file as a second database, migrated to this version."""
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections.settings[_BACKUP] = connections.configure_settings({"default": database})["default"]
    try:
        call_command("migrate", database=_BACKUP, verbosity=0, interactive=False, skip_checks=True)
        yield
    finally:
        connections[_BACKUP].close()
        del connections[_BACKUP], connections.settings[_BACKUP]


def _copy_tables(source: str, target: str) -> None:
    database = connections[target]
    models = [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]
    with transaction.atomic(target), database.cursor() as cursor:
        for statement in database.ops.sql_flush(no_style(), [model._meta.db_table for model in models]):
            cursor.execute(statement)
        for model in models:
            _copy_table(model, source, target)
        for statement in database.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _copy_table(model: type[Model], source: str, target: str) -> None:
    """Copies a table's rows in plain SQL, so that no model's `save` changes them."""
    database, fields = connections[target], model._meta.local_concrete_fields
    quoted = database.ops.quote_name
    columns = ", ".join(quoted(field.column) for field in fields)
    insert = (
        f"INSERT INTO {quoted(model._meta.db_table)} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    )
    table: QuerySet[Model] = QuerySet(model, using=source)
    rows = table.order_by().values_list(*(field.attname for field in fields))
    for batch in batched(rows.iterator()):
        prepared = [
            [field.get_db_prep_save(value, database) for field, value in zip(fields, row, strict=True)]
            for row in batch
        ]
        database.cursor().executemany(insert, prepared)
