"""Who may write. The system frees these locks when their holder dies."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import connection, transaction
from filelock import FileLock, Timeout

from indexing.models import IndexState
from indexing.progress import SILENT, Progress


class Lock:
    """Shared by every process of this catalogue."""

    def __init__(self, name: str) -> None:
        self._file = FileLock(settings.HOME / f"{name}.lock")

    def try_to_take(self) -> bool:
        try:
            self._file.acquire(blocking=False)
        except Timeout:
            return False
        return True

    def is_held(self) -> bool:
        return self._file.is_locked

    def release(self) -> None:
        self._file.release()

    @contextmanager
    def held(self, progress: Progress = SILENT, waiting_message: str = "") -> Iterator[None]:
        if not self.try_to_take():
            progress.say(waiting_message)
            while not self.try_to_take():
                time.sleep(0.1)
        try:
            yield
        finally:
            self.release()


@contextmanager
def load_lock(progress: Progress = SILENT) -> Iterator[None]:
    """Only its holder stores records or writes to Solr."""
    with Lock("load").held(progress, "Another load or update is running; waiting for it to finish…"):
        yield


@contextmanager
def records_transaction() -> Iterator[None]:
    """Changes to records and their grouping take turns, so that each sees all of the one before."""
    with transaction.atomic():
        if connection.features.has_select_for_update:
            IndexState.objects.select_for_update().get_or_create(pk=1)
        yield
