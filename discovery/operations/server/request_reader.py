"""Reads a request before it is given a thread, so that a client which stalls holds none.

Only a large body is passed on unread. Django refuses that at once, unless staff or a push token send it.
"""

import asyncio
from collections.abc import Awaitable, Callable
from string import punctuation
from typing import Any
from urllib.parse import quote

from indexing.readers.limits import MEGABYTE

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Application = Callable[[Any, Any, Any], Awaitable[None]]

LARGEST_READ_AHEAD = MEGABYTE
LARGEST_WITHOUT_LENGTH = 10 * MEGABYTE
"""As much as a push may hold."""
LARGEST_BODY = 1024 * MEGABYTE
SILENCE_SECONDS = 60


def with_whole_requests(application: Application) -> Application:
    async def read_first(scope: Message, receive: Receive, send: Send) -> None:
        # WSGI would take X_Forwarded_For, which a proxy lets through, for the proxy's own X-Forwarded-For.
        scope["headers"] = [(name, value) for name, value in scope["headers"] if b"_" not in name]
        scope["query_string"] = quote(scope["query_string"], safe=punctuation).encode()
        headers = dict(scope["headers"])
        length = int(headers.get(b"content-length", 0))
        if length > LARGEST_BODY:
            return await _refuse(send, 413, f"A request can hold at most {LARGEST_BODY // MEGABYTE} MB.")
        if length > LARGEST_READ_AHEAD:
            return await application(scope, lambda: _next_part(receive), send)
        try:
            body = await _whole_body(receive) if length or b"transfer-encoding" in headers else b""
        except OSError:
            return await _refuse(send, 408, "The request did not arrive whole.")
        if len(body) > LARGEST_WITHOUT_LENGTH:
            most = LARGEST_WITHOUT_LENGTH // MEGABYTE
            return await _refuse(send, 413, f"A request with no Content-Length can hold at most {most} MB.")
        if body and not length:
            scope["headers"].append((b"content-length", b"%d" % len(body)))

        async def replay() -> Message:
            return {"type": "http.request", "body": body}

        return await application(scope, replay, send)

    return read_first


async def _next_part(receive: Receive) -> Message:
    """Raises OSError if the client has gone, so that half a body is never taken for all of it."""
    message = await asyncio.wait_for(receive(), SILENCE_SECONDS)
    if message["type"] == "http.disconnect":
        raise ConnectionAbortedError
    return message


async def _whole_body(receive: Receive) -> bytes:
    body, has_more = bytearray(), True
    while has_more and len(body) <= LARGEST_WITHOUT_LENGTH:
        message = await _next_part(receive)
        body += message.get("body", b"")
        has_more = message.get("more_body", False)
    return bytes(body)


async def _refuse(send: Send, status: int, reason: str) -> None:
    headers = [(b"content-type", b"application/json"), (b"connection", b"close")]
    await send({"type": "http.response.start", "status": status, "headers": headers})
    await send({"type": "http.response.body", "body": b'{"error": "%s"}' % reason.encode()})
