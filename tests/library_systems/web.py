"""The HTTP server under the stand-ins for Koha, Sierra and FOLIO."""

import json
import re
import secrets
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace
from urllib.parse import parse_qsl, urlsplit

import pymarc

from tests.library_systems.circulation import Denied
from tests.records import iso2709


def on(method, pattern):
    def declare(handler):
        handler.route = method, re.compile(pattern)
        return handler

    return declare


def marcxml(record):
    return pymarc.record_to_xml(pymarc.Record(iso2709(record)), namespace=True).decode()


class WebSystem:
    """A handler returns a status, a body and perhaps headers. Digits in a path come as numbers."""

    ROOT = ""

    def __init__(self, library):
        self.library, self.tokens, self.faults = library, set(), []

    def new_token(self):
        self.tokens.add(token := secrets.token_hex(8))
        return token

    def token_in(self, headers):
        return headers.get("Authorization", "").removeprefix("Bearer ")

    def answer(self, method, address, headers, raw):
        parts = urlsplit(address)
        path = parts.path.removeprefix(self.ROOT)
        request = SimpleNamespace(
            query=dict(parse_qsl(parts.query)), headers=headers, raw=raw.decode(), path=path
        )
        request.body = json.loads(raw) if raw.startswith(b"{") else {}
        if self.library.trouble == "down":
            return 503, "<html>Service Unavailable</html>"
        for handler in (getattr(self, name) for name in dir(self)):
            verb, pattern = getattr(handler, "route", ("", None))
            if verb == method and (found := pattern.fullmatch(path)):
                if handler != self.log_in and self.token_in(headers) not in self.tokens:
                    return 401, {"error": "Authentication failure."}
                if handler != self.log_in and self.library.trouble == "forbid":
                    return self.FORBIDDEN
                try:
                    return handler(request, *(int(x) if x and x.isdigit() else x for x in found.groups()))
                except Denied as refusal:
                    return self.refusal(str(refusal))
        self.faults.append(f"{method} {path} is no route")
        return 404, "No such route"

    @contextmanager
    def serving(self):
        system, library = self, self.library

        class Handler(BaseHTTPRequestHandler):
            def handle_any(self):
                raw = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                library.requests_seen += 1
                while library.trouble == "babble" and not library.released.wait(0.05):
                    self.wfile.write(b"H")
                if library.trouble in ("hang", "babble"):
                    return library.released.wait(30)
                holds_before = len(library.holds)
                status, body, *headers = system.answer(self.command, self.path, self.headers, raw)
                if library.trouble == "lose_writes" and len(library.holds) != holds_before:
                    return None
                data = (
                    body
                    if isinstance(body, bytes)
                    else (body if isinstance(body, str) else json.dumps(body)).encode()
                )
                self.send_response(status)
                for name, value in [*(headers[0] if headers else ()), ("Content-Length", len(data))]:
                    self.send_header(name, str(value))
                self.end_headers()
                return self.wfile.write(data)

            def handle(self):
                with suppress(ConnectionError):
                    super().handle()

            do_GET = do_POST = do_PUT = do_DELETE = handle_any

            def log_message(self, *_arguments):
                pass

        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            library.released.set()
            server.shutdown()
            server.server_close()
