"""Runs a function over batches in worker processes, which end when their parent does, however it ends."""

import gc
import os
import queue
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any, TypeVar

from indexing.support.processes import GONE, cores, receive, send, start_python

Shared = TypeVar("Shared")
Item = TypeVar("Item")
Context = TypeVar("Context")
Result = TypeVar("Result")

WORTH_PROCESSES = 1000
"""So many items are done here first, since starting a process costs about as much."""
MOST_PROCESSES = 6


class WorkerDied(OSError):
    pass


def map_batches(
    function: Callable[[Shared, Sequence[Item]], Result],
    shared: Shared,
    batches: Iterable[tuple[Context, Sequence[Item]]],
) -> Iterator[tuple[Context, Result]]:
    """Yields each batch's context and result, in order. Only a few batches are held at once."""
    remaining = iter(batches)
    count = min(cores(), MOST_PROCESSES)
    done = 0
    for context, items in remaining:
        yield context, function(shared, items)
        done += len(items)
        if done >= WORTH_PROCESSES and count > 1:
            break

    workers = _Workers(function, shared)
    under_way: deque[tuple[Context, Future[Result]]] = deque()
    with ThreadPoolExecutor(count) as threads:
        try:
            for context, items in remaining:
                under_way.append((context, threads.submit(workers.call, items)))
                if len(under_way) > 2 * count:
                    context, result = under_way.popleft()
                    yield context, result.result()
            for context, result in under_way:
                yield context, result.result()
        finally:
            threads.shutdown(cancel_futures=True)
            workers.close()


class _Workers:
    def __init__(self, function: Callable[[Any, Any], Any], shared: Any) -> None:
        self._function, self._shared = function, shared
        self._idle: queue.SimpleQueue[subprocess.Popen[bytes]] = queue.SimpleQueue()
        self._all: list[subprocess.Popen[bytes]] = []

    def call(self, items: Sequence[Any]) -> Any:
        if not items:
            return self._function(self._shared, items)
        try:
            try:
                process = self._idle.get_nowait()
            except queue.Empty:
                process = self._start()
            send(process.stdin, items)
            result = receive(process.stdout)
        except GONE as error:
            raise WorkerDied("a worker process ended unexpectedly") from error
        self._idle.put(process)
        return result

    def _start(self) -> subprocess.Popen[bytes]:
        process = start_python(__name__)
        self._all.append(process)
        send(process.stdin, (self._function, self._shared))
        return process

    def close(self) -> None:
        for process in self._all:
            process.communicate()


def _serve() -> None:
    with suppress(*GONE):
        function, shared = receive(sys.stdin.buffer)
        # Batches make many objects and no cycles, so looking for cycles as often as usual is wasted.
        gc.freeze()
        gc.set_threshold(100_000)
        while True:
            send(sys.stdout.buffer, function(shared, receive(sys.stdin.buffer)))
    os._exit(0)


if __name__ == "__main__":
    _serve()
