"""`serve`: the Granian web server, with the background worker and a watch over both and the managed Solr."""

import logging
import multiprocessing
import os
import signal
import socket
import subprocess
import tempfile
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path

from django.conf import settings
from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels
from granian.server import MPServer

from discovery.operations.server import web_process
from discovery.operations.server.heartbeat import Watchdog
from discovery.web.protection.counts import FILE_VARIABLE, Counts
from indexing.solr.client import managed_solr
from indexing.solr.errors import SolrProblem
from indexing.support.processes import start_python

LEAVING_SECONDS = 10
"""How long requests under way get to finish."""


class CannotListen(Exception):
    pass


def listen(host: str, port: int) -> socket.socket:
    """Done first, so that a port in use is reported before anything slow."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else error
        raise CannotListen(f"Cannot listen on {host}, port {port}: {cause}. --port picks another.") from error


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def serve(listener: socket.socket, processes: int = 1, when_ready: Callable[[], None] = lambda: None) -> None:
    """Takes over the listener's port, and returns on Ctrl-C or SIGTERM."""
    host, port = listener.getsockname()[:2]
    listener.close()
    # A forked process would share this one's database connections.
    multiprocessing.set_start_method("spawn", force=True)
    with tempfile.TemporaryDirectory(prefix="pressmark-serve-", ignore_cleanup_errors=True) as folder:
        os.environ[FILE_VARIABLE] = str(Path(folder, "counts.sqlite3"))
        Counts().close()
        (heartbeats := Path(folder, "heartbeats")).mkdir()
        stop = threading.Event()
        threading.Thread(target=_call_when_open, args=[host, port, when_ready, stop], daemon=True).start()
        supervisor = threading.Thread(target=_supervise, args=[Watchdog(heartbeats), stop], daemon=True)
        supervisor.start()
        try:
            _web_server(host, port, processes).serve(target_loader=partial(web_process.start, heartbeats))
        except SystemExit as error:
            raise CannotListen(
                f"The web server cannot keep running. See {settings.HOME / 'logs'}."
            ) from error
        finally:
            stop.set()
            supervisor.join()


def _web_server(host: str, port: int, processes: int) -> MPServer:
    server = MPServer(
        "discovery.project.wsgi:application",
        address=host,
        port=port,
        interface=Interfaces.ASGINL,
        http=HTTPModes.http1,
        websockets=False,
        workers=processes,
        backlog=4096,
        respawn_failed_workers=True,
        workers_kill_timeout=LEAVING_SECONDS,
        log_level=LogLevels.error,
        # With no handler of its own, Granian writes to Pressmark's log.
        log_dictconfig={"loggers": {"_granian": {"propagate": True}}},
    )
    if hasattr(signal, "SIGHUP"):
        # Granian would reload on it, and so outlive its terminal.
        server.on_startup(partial(signal.signal, signal.SIGHUP, _on_hang_up(server)))
    return server


def _on_hang_up(server: MPServer) -> signal.Handlers | Callable[..., None]:
    is_ignored = signal.getsignal(signal.SIGHUP) == signal.SIG_IGN
    return signal.SIG_IGN if is_ignored else server.signal_handler_interrupt


def _call_when_open(host: str, port: int, call: Callable[[], None], stop: threading.Event) -> None:
    reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while not stop.wait(0.05):
        try:
            socket.create_connection((reachable, port), timeout=1).close()
        except OSError:
            continue
        return call()
    return None


def _supervise(watchdog: Watchdog, stop: threading.Event) -> None:
    worker = _start_worker()
    while not stop.wait(1):
        try:
            watchdog.check()
            if worker.poll() is not None:
                worker = _start_worker()
            if solr := managed_solr():
                solr.revive()
        except (SolrProblem, OSError) as error:
            logging.getLogger(__name__).error("%s", error)
            stop.wait(10)
    # Whatever it was doing is safe to cut short, and is resumed at the next start.
    worker.kill()
    worker.communicate()


def _start_worker() -> "subprocess.Popen[bytes]":
    """A process of its own keeps its work from slowing pages. It ends when this pipe closes."""
    return start_python("discovery.project.cli", "worker", "--until-input-ends", replies=False)
