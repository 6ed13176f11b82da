"""Talks to Solr. A failure is always a typed error, so an outage never looks like zero hits."""

import re
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any
from urllib.parse import unquote, urlsplit

import pysolr
import requests
from django.conf import settings

from indexing.solr import fields
from indexing.solr.configsets import configset_name
from indexing.solr.errors import SolrRejected, SolrUnavailable
from indexing.solr.managed import ManagedSolr

Reply = dict[str, Any]
SEARCH_TIMEOUT = (3, 30)
UPDATE_TIMEOUT = (3, 900)

_sessions = threading.local()


def managed_solr() -> ManagedSolr | None:
    return None if settings.SOLR_URL else ManagedSolr(settings.HOME)


def live_index() -> "Index":
    return Index(settings.SOLR_INDEX)


def _connect() -> tuple[str, requests.Session]:
    """Solr's address, and this thread's session. A managed Solr can come back on another port."""
    if not hasattr(_sessions, "session"):
        _sessions.session = requests.Session()
    session: requests.Session = _sessions.session
    if managed := managed_solr():
        url = managed.url()
        session.auth, session.trust_env = managed.credentials, False
        return url, session
    parts = urlsplit(settings.SOLR_URL)
    session.auth = (unquote(parts.username), unquote(parts.password or "")) if parts.username else None
    session.trust_env = parts.hostname not in ("127.0.0.1", "localhost", "::1")
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl().rstrip("/"), session


@contextmanager
def _typed_errors() -> Iterator[None]:
    try:
        yield
    except pysolr.SolrError as error:
        # pysolr gives the status only in its text.
        status = re.search(r"\(HTTP (\d+)\)", str(error))
        if not status:
            raise SolrUnavailable("Solr is not answering.") from error
        raise (SolrRejected if status[1] == "400" else SolrUnavailable)(str(error)) from error
    except (requests.RequestException, ValueError) as error:
        raise SolrUnavailable("Solr is not answering.") from error


def _post(path: str, params: Mapping[str, str], body: bytes = b"") -> Reply:
    url, session = _connect()
    with _typed_errors():
        reply = session.post(
            f"{url}/{path}",
            params=params,
            data=body,
            headers={"Content-Type": "application/json"} if body else None,
            timeout=UPDATE_TIMEOUT,
        )
        if not reply.ok:
            is_json = "json" in reply.headers.get("Content-Type", "")
            cause = reply.json().get("error", {}).get("msg", "") if is_json else reply.reason
            raise pysolr.SolrError(f"Solr responded with an error (HTTP {reply.status_code}): {cause}")
        return dict(reply.json())


def _core_admin(action: str, **params: str) -> Reply:
    return _post("admin/cores", {"action": action, **params})


def index_names() -> list[str]:
    """Every core, those that failed to open included."""
    reply = _core_admin("STATUS", indexInfo="false")
    return [*reply["status"], *reply["initFailures"]]


class Index:
    def __init__(self, name: str) -> None:
        self.name = name

    def _pysolr(self, timeout: tuple[int, int]) -> pysolr.Solr:
        url, session = _connect()
        return pysolr.Solr(f"{url}/{self.name}", session=session, timeout=timeout, results_cls=dict)

    def search(self, params: Mapping[str, Any]) -> Reply:
        # Solr would otherwise expand ${…} wherever it stands, in a patron's words too.
        with _typed_errors():
            return dict(self._pysolr(SEARCH_TIMEOUT).search(**params, expandMacros="false"))

    def ids(self, query: str) -> Iterator[str]:
        params = {"q": query, "fl": fields.ID, "sort": f"{fields.ID} asc", "rows": 5000, "cursorMark": "*"}
        while (reply := self.search(params))["response"]["docs"]:
            yield from (document[fields.ID] for document in reply["response"]["docs"])
            params["cursorMark"] = reply["nextCursorMark"]

    def add(self, documents: bytes, *, replace: bool = True) -> None:
        """Takes a JSON array, which worker processes encode far faster than pysolr would here."""
        _post(f"{self.name}/update", {"overwrite": str(replace).lower()}, documents)

    def delete(self, ids: list[str]) -> None:
        with _typed_errors():
            self._pysolr(UPDATE_TIMEOUT).delete(id=ids)

    def commit(self) -> None:
        with _typed_errors():
            self._pysolr(UPDATE_TIMEOUT).commit()

    def opened_at(self) -> str | None:
        """None when the core is missing or broken. It changes when Solr restarts and forgets updates."""
        return self._status().get("startTime") or None

    def built_as(self) -> str | None:
        """The name that it was created with, which a swap leaves on its folder."""
        return re.split(r"[/\\]", self._status().get("instanceDir", "").rstrip("/\\"))[-1] or None

    def _status(self) -> dict[str, str]:
        return dict(_core_admin("STATUS", core=self.name, indexInfo="false")["status"].get(self.name, {}))

    def create(self) -> None:
        _core_admin("CREATE", name=self.name, configSet=configset_name())

    def drop(self) -> None:
        _core_admin("UNLOAD", core=self.name, deleteInstanceDir="true")

    def take_place_of(self, other: "Index") -> None:
        if other.opened_at():
            _core_admin("SWAP", core=self.name, other=other.name)
            self.drop()
            return
        if other.name in index_names():
            other.drop()
        _core_admin("RENAME", core=self.name, other=other.name)
