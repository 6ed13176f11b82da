"""Finds web processes that have hung. Each touches a file while it is well, and `serve` watches the files."""

import logging
import os
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from discovery.operations.server.request_reader import Application

MOST_MISSED_BEATS = 15
STUCK_SECONDS = 45
"""Well over the time that a search may take, so that a slow Solr is not mistaken for a hang."""


class Heartbeat:
    """Stops when the process freezes, or when all its threads are taken and none finishes."""

    def __init__(self, file: Path, threads: int) -> None:
        self._file, self._threads = file, threads
        self._under_way = 0
        self._moved_at = time.monotonic()

    def watching(self, application: Application) -> Application:
        async def watched(scope: Any, receive: Any, send: Any) -> None:
            if self._under_way < self._threads:
                self._moved_at = time.monotonic()
            self._under_way += 1
            try:
                await application(scope, receive, send)
            finally:
                self._under_way -= 1
                self._moved_at = time.monotonic()

        return watched

    def is_stuck(self) -> bool:
        return self._under_way >= self._threads and time.monotonic() - self._moved_at > STUCK_SECONDS

    def run(self) -> None:
        while True:
            if not self.is_stuck():
                with suppress(OSError):
                    self._file.touch()
            time.sleep(1)


class Watchdog:
    """Kills a process whose heartbeat has stopped. The web server then starts another."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._last_beats: dict[Path, tuple[int, int]] = {}

    def check(self) -> None:
        """Call it once a second. Beats are counted, not timed, so a machine that slept loses nothing."""
        for file in self._folder.iterdir():
            beat = file.stat().st_mtime_ns
            last, missed = self._last_beats.pop(file, (None, 0))
            missed = missed + 1 if beat == last else 0
            if missed <= MOST_MISSED_BEATS:
                self._last_beats[file] = beat, missed
                continue
            file.unlink()
            with suppress(psutil.Error):
                process = psutil.Process(int(file.name))
                # The id of a process that ended may be somebody else's by now.
                if process.ppid() == os.getpid():
                    logging.getLogger(__name__).error("A web process has hung, and will be replaced.")
                    process.kill()
