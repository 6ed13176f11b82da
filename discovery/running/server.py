"""The web server, with its deputies, the background worker, the warmer and a watch over the managed Solr."""

import logging
import os
import socket
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import waitress

from discovery.running.deputies import Deputies
from discovery.running.deputy import load_application
from discovery.running.warming import Warmer
from indexing.processes import start_python
from indexing.solr.client import managed_solr
from indexing.solr.errors import SolrProblem

THREADS = 8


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


def serve(listener: socket.socket, processes: int = 1) -> None:
    """Returns on Ctrl-C or SIGTERM."""
    application = load_application()
    with supervised(), Deputies(processes - 1) as deputies:
        waitress.serve(
            deputies.offered_to(application),
            sockets=[listener],
            threads=THREADS + deputies.number,
            ident="Pressmark",
            clear_untrusted_proxy_headers=False,
            _quiet=True,
        )


@contextmanager
def supervised() -> Iterator[None]:
    stop = threading.Event()
    supervisor = threading.Thread(target=_supervise, args=(stop,), daemon=True)
    supervisor.start()
    threading.Thread(target=Warmer().run, args=(stop,), daemon=True).start()
    try:
        yield
    finally:
        stop.set()
        supervisor.join()


def _supervise(stop: threading.Event) -> None:
    worker = _start_worker()
    while not stop.wait(1):
        try:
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
