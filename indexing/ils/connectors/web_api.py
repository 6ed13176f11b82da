"""What the connectors over HTTP share: one access token, renewed early and after a refusal."""

import time
from abc import abstractmethod
from collections.abc import Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any, ClassVar
from urllib.parse import quote, urlencode

import msgspec

from indexing.ils.interface import Connector, Forbidden, NotAsked, Refused, Unavailable
from indexing.ils.transport import Reply, send

RENEW_EARLY_SECONDS = 60
_tokens: dict[tuple[str, ...], tuple[dict[str, str], float]] = {}
"""The headers that carry each account's token, and when to renew it."""


def segment(text: object) -> str:
    return quote(str(text), safe="")


def in_utc(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


class WebApi(Connector):
    API_PATH: ClassVar[str] = ""
    """Added to an address that names only the server."""

    @abstractmethod
    def access_token(self, reply: Reply) -> tuple[dict[str, str], float]:
        """The headers to send from now on, and for how many seconds they hold."""

    @abstractmethod
    def ask_for_token(self) -> Reply: ...

    @abstractmethod
    def failure(self, reply: Reply) -> Forbidden | Refused | None:
        """What an error means, unless it is an outage."""

    def send(self, method: str, path: str, headers: Mapping[str, str], body: bytes | None = None) -> Reply:
        base = self.settings.address.rstrip("/")
        base += self.API_PATH if base.count("/") == 2 else ""
        return send(method, f"{base}/{path}", headers, body, self.deadline)

    def connect(self) -> datetime | None:
        date = self._renew_token().headers.get("Date")
        return parsedate_to_datetime(date) if date else None

    @property
    def _account(self) -> tuple[str, ...]:
        return self.settings.address, self.settings.institution, self.settings.username, self.password

    def _renew_token(self) -> Reply:
        try:
            reply = self.ask_for_token()
        except Unavailable as error:
            raise NotAsked(str(error)) from error
        if reply.status in (400, 401, 403, 422):
            raise Forbidden(f"The system refuses the user name and password (HTTP {reply.status}).")
        if reply.status >= 300:
            raise NotAsked(f"Logging in failed with HTTP {reply.status}. Check the address.")
        headers, seconds = self.access_token(reply)
        _tokens[self._account] = headers, time.monotonic() + seconds - RENEW_EARLY_SECONDS
        return reply

    def call(
        self,
        method: str,
        path: str,
        query: Mapping[str, Any] | None = None,
        body: object = None,
        headers: Mapping[str, str] | None = None,
        tolerated: tuple[int, ...] = (),
    ) -> Reply:
        """Raises for any error that is not `tolerated`. Only a 401 is repeated: it has changed nothing."""
        path += f"?{urlencode(query)}" if query else ""
        content = None if body is None else msgspec.json.encode(body)
        headers = {"Accept": "application/json", "Content-Type": "application/json", **(headers or {})}
        for is_retry in (False, True):
            if is_retry or _tokens.get(self._account, ({}, 0))[1] <= time.monotonic():
                self._renew_token()
            reply = self.send(method, path, headers | _tokens[self._account][0], content)
            if reply.status != 401:
                break
        if reply.status < 300 or reply.status in tolerated:
            return reply
        if reply.status == 401:
            raise Forbidden(
                "The system refuses its own token. A proxy may be dropping the header that has it."
            )
        raise self.failure(reply) or Unavailable(f"The system answered with HTTP {reply.status}.")

    def get(self, path: str, **query: Any) -> Any:
        return msgspec.json.decode(self.call("GET", path, query).body)
