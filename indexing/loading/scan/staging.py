"""Holds what a scan found, on disk, until the load is known to be safe."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from enum import IntEnum
from typing import TypeVar

import msgspec
from django.conf import settings

from indexing.loading.rows import Packed, PackedSupporting
from indexing.records.description import RecordKind

Content = TypeVar("Content", Packed, PackedSupporting)


class Found(IntEnum):
    SAME = 0
    CHANGED = 1
    DELETION = 2


class Staging:
    """What a scan found of one kind of record. Of two with one number, the later stands."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        self.is_whole = False
        """It is a full export of its kind, and so speaks for every number."""
        self._left_alone: set[str] = set()
        self._all_left_alone = False
        database.executescript("""
            PRAGMA page_size=16384; PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA cache_size=-32000;
            CREATE TABLE found (number TEXT PRIMARY KEY, kind INT, repeats INT, packed INT) WITHOUT ROWID;
            CREATE TABLE packed (id INTEGER PRIMARY KEY, content BLOB);
            CREATE TABLE absent (number TEXT PRIMARY KEY) WITHOUT ROWID;
        """)

    def put(self, number: str, kind: Found, content: bytes = b"") -> bool:
        """Stages a record, given the content of its `Sealed` form. Says whether the number is a repeat."""
        run = self._database.execute
        row = run("INSERT INTO packed VALUES (NULL, ?)", (content,)).lastrowid if content else None
        if run("INSERT OR IGNORE INTO found VALUES (?, ?, 0, ?)", (number, kind, row)).rowcount:
            return False
        run(
            "UPDATE found SET kind = ?, packed = ?, repeats = repeats + 1 WHERE number = ?",
            (kind, row, number),
        )
        return True

    def count(self, kind: Found) -> tuple[int, int]:
        """How many numbers there are of a kind, and how many earlier records they replaced."""
        query = "SELECT count(*), coalesce(sum(repeats), 0) FROM found WHERE kind = ?"
        numbers, repeats = self._database.execute(query, (kind,)).fetchone()
        return numbers, repeats

    def numbers(self, kind: Found) -> Iterator[str]:
        return (row[0] for row in self._database.execute("SELECT number FROM found WHERE kind = ?", (kind,)))

    def every_number(self) -> list[str]:
        return [
            row[0]
            for row in self._database.execute("SELECT number FROM found UNION ALL SELECT * FROM absent")
        ]

    def leave_alone(self, numbers: list[str] | None) -> int:
        """Keeps these numbers, or with None all, from being stored or deleted. Counts the dropped changes."""
        drop = f"UPDATE found SET kind = {Found.SAME:d}, packed = NULL WHERE kind != {Found.SAME:d}"
        if numbers is None:
            self._all_left_alone = True
            return self._database.execute(drop).rowcount
        self._left_alone.update(numbers)
        return self._database.executemany(f"{drop} AND number = ?", zip(numbers)).rowcount

    def is_empty(self) -> bool:
        return not self._database.execute("SELECT 1 FROM found").fetchone()

    def changed(self, content: type[Content]) -> Iterator[Content]:
        decoder = msgspec.msgpack.Decoder(content)
        rows = self._database.execute("SELECT content FROM packed WHERE id IN (SELECT packed FROM found)")
        return (decoder.decode(row[0]) for row in rows)

    def lacking(self, numbers: list[str]) -> list[str]:
        """Those of the numbers that neither the scan nor a later change holds."""
        if self._all_left_alone:
            return []
        query = f"SELECT number FROM found WHERE number IN ({','.join('?' * len(numbers))})"
        present = {row[0] for row in self._database.execute(query, numbers)}
        return [number for number in numbers if number not in present and number not in self._left_alone]

    def note_absent(self, numbers: Iterable[str]) -> None:
        self._database.executemany(
            "INSERT OR IGNORE INTO absent VALUES (?)", ((number,) for number in numbers)
        )

    def count_absent(self) -> int:
        return int(self._database.execute("SELECT count(*) FROM absent").fetchone()[0])

    def absent(self) -> Iterator[str]:
        return (row[0] for row in self._database.execute("SELECT number FROM absent"))


@contextmanager
def staging_area() -> Iterator[dict[RecordKind, Staging]]:
    """Gives a `Staging` for each kind, and removes their files. The caller holds the load lock."""
    with ExitStack() as stack:
        yield {kind: stack.enter_context(_staging(kind)) for kind in RecordKind}


@contextmanager
def _staging(kind: RecordKind) -> Iterator[Staging]:
    path = settings.HOME / f"load-staging-{kind}.sqlite3"
    path.unlink(missing_ok=True)
    try:
        with closing(sqlite3.connect(path)) as database:
            yield Staging(database)
    finally:
        path.unlink(missing_ok=True)
