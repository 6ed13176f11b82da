"""What runs in each of the web server's processes: Django on a pool of threads, and the process's upkeep."""

import gc
import multiprocessing
import os
import pkgutil
import signal
import threading
from pathlib import Path

from a2wsgi import WSGIMiddleware
from django.template.loader import get_template
from django.urls import reverse

from discovery.operations.server.heartbeat import Heartbeat
from discovery.operations.server.request_reader import Application, with_whole_requests

THREADS = 16


def start(heartbeats: Path, target: str) -> Application:
    """Imports the WSGI application by its name, and does the slow part of a first request."""
    application = pkgutil.resolve_name(target)
    # Its imports need Django, which has only now been set up.
    from discovery.operations.server.warming import Warmer

    reverse("search")
    get_template("catalogue/results.html")
    # What is loaded by now stays for good, so the collector need not look through it again and again.
    gc.freeze()
    gc.set_threshold(20_000)

    heartbeat = Heartbeat(heartbeats / str(os.getpid()), THREADS)
    threading.Thread(target=heartbeat.run, daemon=True).start()
    threading.Thread(target=Warmer().run, args=[threading.Event()], daemon=True).start()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    threaded = WSGIMiddleware(application, workers=THREADS)
    return with_whole_requests(heartbeat.watching(threaded))


def _end_with_parent() -> None:
    """Keeps a process from holding the port after `serve` has been killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
