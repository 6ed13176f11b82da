"""Times loads, and measures what they take of memory and disk."""

import time
from contextlib import suppress
from subprocess import TimeoutExpired

import psutil


def timed_load(home, export):
    return timed_command(home, "index", export, "--source", "ils", "--full")


def timed_command(home, *arguments):
    """Seconds for the whole command, and the peak resident bytes of the loader and its workers together."""
    started, peak = time.perf_counter(), 0
    load = home.start(*arguments)
    loader = psutil.Process(load.pid)
    while load.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (loader, *loader.children())))
        with suppress(TimeoutExpired):
            load.communicate(timeout=0.25)
    assert load.returncode == 0, load.communicate()[1]
    return time.perf_counter() - started, peak


def bytes_on_disk(home):
    """The database's, and the index's."""
    folder = home.folder / "home"
    return tuple(
        sum(path.stat().st_size for path in folder.glob(pattern) if path.is_file())
        for pattern in ("pressmark.sqlite3*", "solr/*/data/**/*")
    )
