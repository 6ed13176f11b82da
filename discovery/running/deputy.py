"""A deputy: a process that makes pages for `serve`, one at a time."""

import gc
import io
import os
import sys
from contextlib import suppress
from typing import cast
from wsgiref.types import WSGIApplication

from django.http import HttpResponse
from django.template.loader import get_template
from django.urls import reverse

from indexing.processes import GONE, receive, send


def load_application() -> WSGIApplication:
    """With the slow part of a first request done."""
    from discovery.project.wsgi import application  # Slow to set up, and other commands import this module.

    reverse("search")
    get_template("catalogue/results.html")
    # What is loaded by now stays for good, so the collector need not look through it again and again.
    gc.freeze()
    gc.set_threshold(20_000)
    return application


def _answer(application: WSGIApplication, environ: dict[str, str]) -> HttpResponse | None:
    """Nothing for a stream, which cannot be sent back whole."""
    response = application({**environ, "wsgi.input": io.BytesIO()}, lambda *_status: lambda _data: None)
    cast(HttpResponse, response).close()
    return response if isinstance(response, HttpResponse) else None


def _take_requests() -> None:
    # Anything that is printed must stay out of the replies.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    application = load_application()
    with suppress(*GONE), replies:
        send(replies, "ready")
        while True:
            send(replies, _answer(application, receive(sys.stdin.buffer)))


if __name__ == "__main__":
    _take_requests()
