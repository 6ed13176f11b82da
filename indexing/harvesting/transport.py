"""HTTP for a harvester: patient with a busy server, and bounded in time and memory."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from time import monotonic, sleep
from urllib.parse import urljoin, urlsplit

import requests
import urllib3
from django.utils import timezone

from indexing.harvesting.errors import HarvestFailed, Unavailable
from indexing.harvesting.replies import Reply
from indexing.readers.limits import MEGABYTE
from indexing.support.progress import Progress

CONNECT_SECONDS = 15
SILENCE_SECONDS = 120
REPLY_SECONDS = 600
REPLY_BYTES = 100 * MEGABYTE
REDIRECTS = 5
PAUSES = (2, 10, 30, 60)
"""Seconds before each new try, unless the server says how long."""
LONGEST_PAUSE = 600

_BUSY = (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_MANY_REQUESTS, 502, 503, 504)
_LONGEST_RETRY_AFTER = timedelta(days=7).total_seconds()
_USUAL_PORTS = {"http": 80, "https": 443}


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> None:
        """Stops requests from following redirects, since it would read their whole bodies, however large."""


class Transport:
    def __init__(self, url: str, contact_email: str, progress: Progress) -> None:
        self._url, self._progress = url, progress
        self._session = _Session()
        self._session.headers["User-Agent"] = "Pressmark (OAI-PMH harvester)"
        if contact_email and contact_email.isascii():
            self._session.headers["From"] = contact_email

    def close(self) -> None:
        self._session.close()

    def get(self, arguments: Mapping[str, str]) -> Reply:
        for pause in PAUSES:
            try:
                return self._try(arguments)
            except Unavailable as error:
                seconds = (error.retry_at - timezone.now()).total_seconds() if error.retry_at else pause
                if seconds > LONGEST_PAUSE:
                    raise
                self._progress.say(f"{error} Trying again in {max(seconds, 0):.0f} s.")
                sleep(max(seconds, 0))
        return self._try(arguments)

    def _try(self, arguments: Mapping[str, str]) -> Reply:
        try:
            with self._open(arguments) as response:
                if response.status_code in _BUSY:
                    raise _busy(response)
                # Some servers send the protocol's errors with one of HTTP's.
                return Reply(response.status_code, _body(response))
        except requests.exceptions.SSLError as error:
            raise HarvestFailed(f"No secure connection could be made: {_first_cause(error)}.") from error
        except (requests.Timeout, urllib3.exceptions.TimeoutError) as error:
            raise Unavailable("The server did not answer in time.") from error
        except ValueError as error:
            raise HarvestFailed(f"The address cannot be used: {error}") from error
        except (requests.RequestException, urllib3.exceptions.HTTPError) as error:
            raise Unavailable(f"The connection failed: {_first_cause(error)}.") from error

    def _open(self, arguments: Mapping[str, str]) -> requests.Response:
        url, query = self._url, dict(arguments)
        for _hop in range(REDIRECTS + 1):
            if urlsplit(url).scheme not in _USUAL_PORTS:
                raise HarvestFailed(f"Only http and https addresses are harvested, not {url[:200]!r}.")
            if not stays_with(self._url, url):
                raise HarvestFailed(
                    f"The repository redirects to another site, {url.partition('?')[0][:200]!r}. "
                    "If it has moved there, give the source that address."
                )
            response = self._session.get(
                url,
                params=query,
                stream=True,
                allow_redirects=False,
                timeout=(CONNECT_SECONDS, SILENCE_SECONDS),
            )
            if not response.is_redirect:
                return response
            response.close()
            url = urljoin(response.url, response.headers["Location"])
            query = {} if "verb=" in urlsplit(url).query else dict(arguments)
        raise HarvestFailed(f"The server redirects more than {REDIRECTS} times.")


def stays_with(repository: str, address: str) -> bool:
    """Whether the address is on the repository's own site, or on its host's usual port for https."""
    own = _site(repository)
    return _site(address) in (own, own._replace(scheme="https", port=_USUAL_PORTS["https"]))


def _site(address: str) -> urllib3.util.Url:
    # Parsed as requests will parse it, since parsers differ on which host an odd address names.
    parts = urllib3.util.parse_url(address)
    return urllib3.util.Url(
        parts.scheme, host=parts.host, port=parts.port or _USUAL_PORTS[parts.scheme or ""]
    )


def _body(response: requests.Response) -> bytes:
    deadline = monotonic() + REPLY_SECONDS
    body = bytearray()
    # read1 returns what has come, so a server that sends a byte at a time still meets the deadline.
    while chunk := response.raw.read1(MEGABYTE, decode_content=True):
        body += chunk
        if len(body) > REPLY_BYTES:
            raise HarvestFailed(f"A reply is larger than the limit of {REPLY_BYTES // MEGABYTE} MB.")
        if monotonic() > deadline:
            raise Unavailable("The server did not finish its reply in time.")
    return bytes(body)


def _busy(response: requests.Response) -> Unavailable:
    message = f"The server is busy (HTTP {response.status_code})."
    seconds = _seconds_to_wait(response.headers)
    if seconds is None:
        return Unavailable(message)
    seconds = min(max(seconds, 1), _LONGEST_RETRY_AFTER)
    if seconds > LONGEST_PAUSE:
        message += f" It asks to be left alone for {seconds / 60:,.0f} minutes."
    return Unavailable(message, timezone.now() + timedelta(seconds=seconds))


def _seconds_to_wait(headers: Mapping[str, str]) -> float | None:
    """Retry-After is a number of seconds, or a time by the server's clock."""
    asked = headers.get("Retry-After", "").strip()
    if asked.isdecimal():
        return float(asked)
    if until := _http_date(asked):
        return (until - (_http_date(headers.get("Date", "")) or timezone.now())).total_seconds()
    return None


def _http_date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
    return moment if moment.tzinfo else None


def _first_cause(error: BaseException) -> str:
    while cause := error.__cause__ or error.__context__:
        error = cause
    return getattr(error, "strerror", None) or str(error)[:200]
