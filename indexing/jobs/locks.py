"""The locks that decide who may write. The system frees each when its holder dies."""

import time
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections, transaction
from django.db.models import Q
from django.utils import timezone
from filelock import FileLock, Timeout

from indexing.models import IndexState, OpenTransaction
from indexing.support.progress import SILENT, Progress

_WAITING = "Another load or update is running; waiting for it to finish…"
_LONGEST_TRANSACTION = timedelta(minutes=10)
"""One that seems to have been open for longer was killed."""


class _OnThisMachine:
    def __init__(self, name: str) -> None:
        self._file = FileLock(settings.HOME / f"{name}.lock")

    def try_to_take(self) -> bool:
        with suppress(Timeout):
            self._file.acquire(blocking=False)
        return self.is_held()

    def is_held(self) -> bool:
        return self._file.is_locked

    def release(self) -> None:
        self._file.release()


class _InPostgres:
    """An advisory lock on a connection of its own, which Django will not close or renew behind its back."""

    def __init__(self, name: str) -> None:
        self._key = zlib.crc32(f"pressmark {name}".encode())
        self._connection = connections.create_connection(DEFAULT_DB_ALIAS)
        self._taken = False

    def try_to_take(self) -> bool:
        with self._connection.cursor() as cursor:
            cursor.execute("SELECT pg_try_advisory_lock(%s)", [self._key])
            self._taken = bool(cursor.fetchone()[0])
        if not self._taken:
            self._connection.close()
        return self._taken

    def is_held(self) -> bool:
        if not (self._taken and self._connection.is_usable()):
            self.release()
        return self._taken

    def release(self) -> None:
        # Closing would free it too, but only a moment later.
        if self._taken:
            with suppress(DatabaseError), self._connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock_all()")
        self._taken = False
        self._connection.close()


class Lock:
    """A named lock that every process of this catalogue shares, on every machine."""

    def __init__(self, name: str) -> None:
        lock = _InPostgres(name) if connection.vendor == "postgresql" else _OnThisMachine(name)
        self.try_to_take, self.is_held, self.release = lock.try_to_take, lock.is_held, lock.release

    def is_taken(self) -> bool:
        """Whether anyone else holds it."""
        if free := self.try_to_take():
            self.release()
        return not free

    @contextmanager
    def held(self, progress: Progress = SILENT, waiting_message: str = "") -> Iterator[None]:
        if not self.try_to_take():
            progress.say(waiting_message)
            while not self.try_to_take():
                time.sleep(0.2)
        try:
            yield
        finally:
            self.release()


@contextmanager
def load_lock(progress: Progress = SILENT) -> Iterator[None]:
    """Waits for, and holds, the lock without which nobody stores records or writes to Solr."""
    with ExitStack() as stack:
        # Whoever is next holds a second lock, so that there is no gap in which all seems done.
        with Lock("next-load").held(progress, _WAITING):
            stack.enter_context(Lock("load").held(progress, _WAITING))
        yield


def is_loading() -> bool:
    """Whether anyone holds the load lock, or waits for it."""
    return Lock("next-load").is_taken() or Lock("load").is_taken()


@contextmanager
def records_transaction(*, savepoint: bool = True) -> Iterator[None]:
    """A transaction for changing records or their grouping. These take turns: each sees the last."""
    with _announced(), transaction.atomic(savepoint=savepoint):
        if connection.features.has_select_for_update:
            IndexState.objects.select_for_update().get_or_create(pk=1)
        yield


@contextmanager
def _announced() -> Iterator[None]:
    """Tells other connections that a transaction is open. A nested one is covered by the one around it."""
    if connection.in_atomic_block:
        yield
        return
    notice = OpenTransaction.objects.create()
    try:
        yield
    finally:
        killed = Q(began_at__lt=notice.began_at - _LONGEST_TRANSACTION)
        with suppress(DatabaseError):
            OpenTransaction.objects.filter(Q(pk=notice.pk) | killed).delete()


def committed_up_to() -> datetime:
    """A moment such that every record with an earlier datestamp can be read: now, or just before.

    Records are stamped before their transaction commits, which in a load can be seconds later.
    """
    now = timezone.now()
    still_open = OpenTransaction.objects.filter(began_at__range=(now - _LONGEST_TRANSACTION, now))
    return min(still_open.values_list("began_at", flat=True), default=now)
