"""Queues that let a few searches run at once, in the order that they came, across processes."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from time import monotonic, sleep

from discovery.web.protection.counts import Counts

LONGEST_WAIT_SECONDS = 5
_POLL_SECONDS = 0.02
_ABANDONED_SECONDS = 30
"""A place that is held this long belongs to a process that has died."""


class NoRoom(Exception):
    pass


@dataclass(frozen=True)
class Queue:
    name: str
    places: int
    waiting_threads: threading.Semaphore | None = None
    """A request that waits holds one of the server's threads, so only these few may. None lets none wait."""
    yields_to: str = ""
    """Another queue, whose searches fill this one's places too."""


@contextmanager
def turn(counts: Counts, queue: Queue, size: float = 1) -> Iterator[None]:
    """Holds a place for the block, or raises `NoRoom`. A search of a greater size fills more places."""
    with counts.transaction() as database:
        database.execute("DELETE FROM queued WHERE at < ?", [monotonic() - _ABANDONED_SECONDS])
        row = [queue.name, size, monotonic()]
        ticket = database.execute("INSERT INTO queued VALUES (NULL, ?, ?, ?)", row).lastrowid or 0
    try:
        if not _has_place(counts, queue, ticket):
            _wait(counts, queue, ticket)
        yield
    finally:
        with suppress(sqlite3.Error), counts.transaction() as database:
            database.execute("DELETE FROM queued WHERE ticket = ?", [ticket])


def _has_place(counts: Counts, queue: Queue, ticket: int) -> bool:
    with counts.transaction() as database:
        ahead = "SELECT total(size) FROM queued WHERE ticket < ? AND queue IN (?, ?)"
        return bool(
            database.execute(ahead, [ticket, queue.name, queue.yields_to]).fetchone()[0] < queue.places
        )


def _wait(counts: Counts, queue: Queue, ticket: int) -> None:
    if not queue.waiting_threads or not queue.waiting_threads.acquire(blocking=False):
        raise NoRoom
    try:
        deadline = monotonic() + LONGEST_WAIT_SECONDS
        while not _has_place(counts, queue, ticket):
            if monotonic() > deadline:
                raise NoRoom
            sleep(_POLL_SECONDS)
    finally:
        queue.waiting_threads.release()
