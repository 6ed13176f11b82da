"""Lets `serve` use several cores: while it is making one page, deputies make others.

Every request still comes through the one server process, so its limits count them all, and a quiet site
keeps its caches in one place.
"""

import logging
import subprocess
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from queue import Empty, LifoQueue
from typing import Self
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.http import HttpRequest, HttpResponse

from discovery.protection.inputs import Handler
from discovery.protection.limiting import ADMITTED
from discovery.running import deputy
from indexing.processes import GONE, receive, send, start_python

RESTART_SECONDS = 5
LEAVING_SECONDS = 5

_DELEGATED = ("/search", "/works/", "/browse", "/api/v1/search", "/api/v1/works/")
_DELEGATE = "pressmark.delegate"


def delegating_middleware(get_response: Handler) -> Handler:
    """Stands last. Under another web server it does nothing."""

    def delegated(request: HttpRequest) -> HttpResponse:
        delegate: Callable[[Callable[[], HttpResponse]], HttpResponse] | None = request.META.get(_DELEGATE)
        if delegate and request.method == "GET" and request.path_info.startswith(_DELEGATED):
            return delegate(partial(get_response, request))
        return get_response(request)

    return delegated


class Deputies:
    def __init__(self, number: int) -> None:
        self.number = number
        self._processes: set[subprocess.Popen[bytes]] = set()
        self._idle: LifoQueue[subprocess.Popen[bytes]] = LifoQueue()
        self._pages_under_way = 0
        self._lock, self._one_start, self._stop = threading.Lock(), threading.Lock(), threading.Event()

    def __enter__(self) -> Self:
        for _place in range(self.number):
            threading.Thread(target=self._keep_one, daemon=True).start()
        return self

    def __exit__(self, *_error: object) -> None:
        """An idle deputy is left to end by itself, since it then saves its count of searches."""
        with self._lock:
            self._stop.set()
            processes = set(self._processes)
        while idle := self._take_idle():
            with suppress(subprocess.TimeoutExpired):
                idle.communicate(timeout=LEAVING_SECONDS)
        for process in processes:
            process.kill()
            process.wait()

    def offered_to(self, application: WSGIApplication) -> WSGIApplication:
        def with_deputies(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
            # Copied now, since Django decodes the path in place.
            as_it_came = {name: value for name, value in environ.items() if isinstance(value, str)}
            environ[_DELEGATE] = partial(self._answer, as_it_came | {ADMITTED: "yes"})
            return application(environ, start_response)

        return with_deputies

    def _answer(self, environ: dict[str, str], answer_here: Callable[[], HttpResponse]) -> HttpResponse:
        if self._pages_under_way and (response := self._ask_idle(environ)) is not None:
            return response
        with self._lock:
            self._pages_under_way += 1
        try:
            return answer_here()
        finally:
            with self._lock:
                self._pages_under_way -= 1

    def _ask_idle(self, environ: dict[str, str]) -> HttpResponse | None:
        if not (process := self._take_idle()):
            return None
        try:
            send(process.stdin, environ)
            response: HttpResponse | None = receive(process.stdout)
        except GONE:
            process.kill()
            return None
        self._idle.put(process)
        return response

    def _take_idle(self) -> "subprocess.Popen[bytes] | None":
        try:
            return self._idle.get_nowait()
        except Empty:
            return None

    def _keep_one(self) -> None:
        while not self._stop.is_set():
            try:
                cause: object = self._run_one()
            except OSError as error:
                cause = error
            if not self._stop.is_set():
                logging.getLogger(__name__).warning("A web process ended (%s), and will be replaced.", cause)
            self._stop.wait(RESTART_SECONDS)

    def _run_one(self) -> str:
        # One start at a time leaves the other cores to the first visitors.
        with self._one_start:
            with self._lock:
                if self._stop.is_set():
                    return ""
                self._processes.add(process := start_python(deputy.__name__))
            with suppress(*GONE):
                receive(process.stdout)
                self._idle.put(process)
        status = process.wait()
        with self._lock:
            self._processes.discard(process)
        return f"status {status}"
