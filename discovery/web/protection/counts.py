"""Where the limits keep their counts: a small SQLite database apart from the catalogue's.

The processes of one `serve` share a file. Under any other web server each process counts in its own memory.
"""

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager

FILE_VARIABLE = "PRESSMARK_COUNTS_FILE"
"""How `serve` tells its processes which file they share."""

_LOCKED_SECONDS = 0.5
_TABLES = """
PRAGMA journal_mode=WAL;
CREATE TABLE IF NOT EXISTS allowances (name TEXT PRIMARY KEY, used REAL, at REAL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS allowances_by_age ON allowances (at);
CREATE TABLE IF NOT EXISTS regulars (address TEXT PRIMARY KEY, at REAL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS regulars_by_age ON regulars (at);
CREATE TABLE IF NOT EXISTS queued (ticket INTEGER PRIMARY KEY AUTOINCREMENT, queue TEXT, size REAL, at REAL);
"""


class Counts:
    def __init__(self, path: str = "") -> None:
        path = path or os.environ.get(FILE_VARIABLE) or ":memory:"
        self._lock = threading.Lock()
        self._database = sqlite3.connect(path, _LOCKED_SECONDS, isolation_level=None, check_same_thread=False)
        # Nothing here needs to outlast the server.
        self._database.executescript(f"PRAGMA synchronous=OFF; {_TABLES}")

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """Raises `sqlite3.Error` if the disk is full, or a process has frozen inside one."""
        with self._lock, self._database:
            self._database.execute("BEGIN IMMEDIATE")
            yield self._database

    def close(self) -> None:
        self._database.close()
