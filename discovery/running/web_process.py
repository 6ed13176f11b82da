"""What runs in each of the web server's processes: Django on a pool of threads, and the process's upkeep."""

import gc
import multiprocessing
import os
import signal
import threading
from pathlib import Path

from a2wsgi import WSGIMiddleware

from discovery.running.heartbeat import Heartbeat
from discovery.running.request_reader import Application, with_whole_requests

THREADS = 16


def start(heartbeats: Path) -> Application:
    """Gives the application, with the slow part of a first request done."""
    # These need Django, which the first of them sets up.
    from discovery.project.wsgi import application  # noqa: I001
    from django.template.loader import get_template
    from django.urls import reverse
    from discovery.running.warming import Warmer

    reverse("search")
    get_template("catalogue/results.html")
    # What is loaded by now stays for good, so the collector need not look through it again and again.
    gc.freeze()
    gc.set_threshold(20_000)

    heartbeat = Heartbeat(heartbeats / str(os.getpid()), THREADS)
    threading.Thread(target=heartbeat.run, daemon=True).start()
    threading.Thread(target=Warmer().run, args=[threading.Event()], daemon=True).start()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    threaded = WSGIMiddleware(application, workers=THREADS)  # type: ignore[arg-type]
    return with_whole_requests(heartbeat.watching(threaded))


def _end_with_parent() -> None:
    """Keeps a process from holding the port after `serve` has been killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
