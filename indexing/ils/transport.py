"""Sockets and HTTP that end at a deadline, however slowly or endlessly a server talks.

A timeout alone starts again with every byte, and `requests` does not give out its socket to be cut off.
"""

import http.client
import os
import socket
import ssl
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from email.message import Message
from functools import lru_cache
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import certifi
import msgspec

from indexing.ils.interface import NotAsked, Unavailable
from indexing.readers.limits import MEGABYTE

CONNECT_SECONDS = 4
LARGEST_REPLY = 32 * MEGABYTE
TOO_SLOW = "The system did not answer in time."


class Reply(NamedTuple):
    status: int
    headers: Message
    body: bytes

    def json(self) -> Any:
        """An empty table for a body that is not JSON, as an error's often is."""
        try:
            return msgspec.json.decode(self.body)
        except msgspec.DecodeError:
            return {}


@contextmanager
def socket_until(address: str, deadline: float) -> Iterator[socket.socket]:
    connected = _connect(address, deadline)

    def cut_off() -> None:
        with suppress(OSError):
            socket.socket.shutdown(connected, socket.SHUT_RDWR)

    watchdog = threading.Timer(deadline - time.monotonic(), cut_off)
    watchdog.daemon = True
    watchdog.start()
    try:
        yield connected
    finally:
        watchdog.cancel()
        connected.close()


def _connect(address: str, deadline: float) -> socket.socket:
    parts, seconds = urlsplit(address), deadline - time.monotonic()
    if seconds <= 0:
        raise NotAsked(TOO_SLOW)
    host, is_secure = parts.hostname or "", parts.scheme in ("https", "tls")
    try:
        plain = socket.create_connection(
            (host, parts.port or (443 if is_secure else 80)), min(seconds, CONNECT_SECONDS)
        )
        context = _tls_context(os.environ.get("PRESSMARK_ILS_CA", "")) if is_secure else None
        connected = context.wrap_socket(plain, server_hostname=host) if context else plain
    except ssl.SSLCertVerificationError as error:
        raise NotAsked(f"The certificate of {host} is not trusted; see PRESSMARK_ILS_CA.") from error
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or "no answer"
        raise NotAsked(f"{parts.netloc} cannot be reached: {cause}.") from error
    connected.settimeout(seconds)
    return connected


@lru_cache(maxsize=2)
def _tls_context(authority: str) -> ssl.SSLContext:
    context = ssl.create_default_context()
    context.load_verify_locations(authority or certifi.where())
    return context


def send(method: str, url: str, headers: Mapping[str, str], body: bytes | None, deadline: float) -> Reply:
    """One request on a connection of its own. No redirect is followed, since credentials go with it."""
    parts = urlsplit(url)
    with socket_until(url, deadline) as connected:
        connection = http.client.HTTPConnection(parts.hostname or "")
        connection.sock = connected
        try:
            target = f"{parts.path}?{parts.query}".removesuffix("?")
            connection.request(
                method, target, body, {"Host": parts.netloc, "User-Agent": "Pressmark", **headers}
            )
            with connection.getresponse() as response:
                reply = Reply(response.status, response.headers, response.read(LARGEST_REPLY + 1))
                is_whole = not response.length and len(reply.body) <= LARGEST_REPLY
        except (OSError, http.client.HTTPException) as error:
            is_late = time.monotonic() >= deadline
            raise Unavailable(TOO_SLOW if is_late else "The system’s reply broke off.") from error
    if time.monotonic() >= deadline or not is_whole:
        raise Unavailable("The system’s reply was too slow, too long or cut short.")
    return reply
