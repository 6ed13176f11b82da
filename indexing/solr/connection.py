"""Reaches Solr: the managed one, or any of the nodes at PRESSMARK_SOLR_URL.

A failure is always a typed error, so an outage never looks like zero hits.
"""

import os
import re
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar
from urllib.parse import unquote, urlsplit

import msgspec
import pysolr
import requests
from django.conf import settings

from indexing.solr.errors import SolrRejected, SolrUnavailable, TooManyClauses
from indexing.solr.managed import ManagedSolr

T = TypeVar("T")
Reply = dict[str, Any]
UPDATE_TIMEOUT = (3, 900)

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_sessions = threading.local()
_last_to_answer = 0


@dataclass(frozen=True)
class Node:
    url: str
    """Without credentials, so that it is fit for messages."""
    credentials: tuple[str, str] | None
    index: str = ""
    """The core or collection, when the address names one."""

    def session(self) -> requests.Session:
        """This thread's HTTP session with the node."""
        sessions: dict[Node, requests.Session] = vars(_sessions).setdefault("by_node", {})
        if self not in sessions:
            sessions[self] = requests.Session()
        session, authority = sessions[self], os.environ.get("PRESSMARK_SOLR_CA")
        session.auth, session.verify = self.credentials, authority or True
        # The environment could name a proxy for loopback, or other certificates than these.
        session.trust_env = not authority and urlsplit(self.url).hostname not in _LOOPBACK
        return session


def managed_solr() -> ManagedSolr | None:
    """This home's own Solr, or None if PRESSMARK_SOLR_URL names another."""
    return None if settings.SOLR_URL else ManagedSolr(settings.HOME)


def nodes() -> tuple[Node, ...]:
    if managed := managed_solr():
        # Asked each time, since it can come back on another port.
        return (Node(managed.url(), managed.credentials),)
    return read_addresses(settings.SOLR_URL)


@cache
def read_addresses(text: str) -> tuple[Node, ...]:
    """Parses PRESSMARK_SOLR_URL. The credentials of one address serve the later ones that have none."""
    found, credentials = [], None
    for address in re.split(r"[,\s]+(?=\w+://)", text.strip(", \n")):
        try:
            parts = urlsplit(address)
            sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            sound = False
        if not sound:
            raise SolrUnavailable("PRESSMARK_SOLR_URL must look like https://user:password@host:8983/solr")
        if parts.username:
            credentials = unquote(parts.username), unquote(parts.password or "")
        path, index = parts.path.rstrip("/") or "/solr", ""
        if match := re.fullmatch(r"(.*/solr)/([^/]+)", path):
            path, index = match.groups()
        found.append(Node(f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{path}", credentials, index))
    return tuple(found)


def on_any_node(request: Callable[[Node], T]) -> T:
    """Runs a request on the first node that answers. It must be safe to repeat."""
    global _last_to_answer
    known, failures = nodes(), []
    first = _last_to_answer
    for index in ((first + step) % len(known) for step in range(len(known))):
        try:
            answer = request(known[index])
        except (pysolr.SolrError, OSError, ValueError, msgspec.DecodeError) as error:
            failures.append(_as_solr_problem(error, known[index]))
            if isinstance(failures[-1], SolrRejected):
                raise failures[-1] from error
        else:
            _last_to_answer = index
            return answer
    raise SolrUnavailable(" ".join(map(str, failures)))


def _as_solr_problem(error: Exception, node: Node) -> SolrRejected | SolrUnavailable:
    # pysolr gives the status only in its text.
    status = match[1] if (match := re.search(r"\(HTTP (\d+)\)", str(error))) else ""
    # Solr answers 400 when its parser meets the limit, and 500 when Lucene does.
    if status and re.search(r"too many (boolean|nested) clauses|maxClauseCount", str(error)):
        return TooManyClauses("A search has more clauses than Solr's maxBooleanClauses allows.")
    if status == "400":
        return SolrRejected(str(error))
    if status in ("401", "403"):
        return SolrUnavailable(f"Solr at {node.url} refuses the user name and password.")
    if status:
        return SolrUnavailable(f"{node.url}: {str(error)[:500]}")
    if "CERTIFICATE_VERIFY_FAILED" in str(error) or "CA certificate" in str(error):
        return SolrUnavailable(f"The certificate of {node.url} is not trusted; see PRESSMARK_SOLR_CA.")
    return SolrUnavailable(f"Solr is not answering at {node.url}.")


def post(
    path: str,
    params: Mapping[str, Any],
    body: bytes = b"",
    content_type: str = "application/json",
    timeout: tuple[int, int] = UPDATE_TIMEOUT,
) -> Reply:
    """Sends a request to the first node that answers, and returns its JSON reply."""

    def request(node: Node) -> Reply:
        reply = node.session().post(
            f"{node.url}/{path}",
            params=params,
            data=body,
            headers={"Content-Type": content_type} if body else None,
            timeout=timeout,
        )
        if not reply.ok:
            is_json = "json" in reply.headers.get("Content-Type", "")
            cause = reply.json().get("error", {}).get("msg", "") if is_json else reply.reason
            raise pysolr.SolrError(f"Solr responded with an error (HTTP {reply.status_code}): {cause}")
        return dict(msgspec.json.decode(reply.content))

    return on_any_node(request)
