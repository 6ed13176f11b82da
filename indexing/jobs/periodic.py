"""Work that waits on other servers. It runs beside the worker, which must never wait on one."""

import logging
import threading
import time
from collections.abc import Callable, Iterable, Mapping

from django.db import connections

CHECK_SECONDS = 1


class Periodic:
    """Runs a task for each name that is due, each in a thread of its own, and never two for one name."""

    def __init__(self, due: Callable[[], Iterable[str]], task: Callable[[str], None]) -> None:
        self._due, self._task = due, task
        self._threads: dict[str, threading.Thread] = {}
        self._checked_at = 0.0

    def start_what_is_due(self) -> None:
        if time.monotonic() - self._checked_at < CHECK_SECONDS:
            return
        self._checked_at = time.monotonic()
        for name in self._due():
            if name not in self._threads or not self._threads[name].is_alive():
                self._threads[name] = threading.Thread(target=self._run, args=[name], daemon=True)
                self._threads[name].start()

    def _run(self, name: str) -> None:
        try:
            self._task(name)
        except Exception:
            logging.getLogger(__name__).exception("The background task for “%s” failed.", name)
        finally:
            connections.close_all()


class Timetable:
    """Says which of some tasks are due. Each first is when its seconds have passed since the start."""

    def __init__(self, seconds: Mapping[str, float]) -> None:
        self._seconds = seconds
        self._last = dict.fromkeys(seconds, time.monotonic())

    def due(self) -> list[str]:
        now = time.monotonic()
        names = [name for name, last in self._last.items() if now - last >= self._seconds[name]]
        self._last |= dict.fromkeys(names, now)
        return names
