import gzip
import threading
from contextlib import closing

import pytest

from indexing.harvesting import transport
from indexing.harvesting.errors import HarvestFailed
from indexing.harvesting.repository import Repository
from indexing.support.progress import SILENT
from tests.indexing.harvesting.oai_server import dublin_core, serving

DATE = {"Date": "Sat, 10 Mar 2001 12:00:00 GMT"}


@pytest.fixture
def fetch(server):
    server.put("1", dublin_core("Ash"))

    def identifiers():
        with closing(transport.Transport(server.url, "", SILENT)) as http:
            pages = Repository(http, "oai_dc").pages("", None, "")
            return [entry.identifier.rpartition(":")[2] for page in pages for entry in page.entries]

    return identifiers


@pytest.mark.parametrize(
    ("answer", "pause"),
    [
        ((503, {"Retry-After": "45"}, b""), 45),
        ((429, DATE | {"Retry-After": "Sat, 10 Mar 2001 12:01:30 GMT"}, b""), 90),
        ((503, {"Retry-After": "soon"}, b""), 2),
        ((200, {"Content-Length": "5000"}, b"<OAI-PMH>"), 2),
        ((200, {}, b"<OAI-PMH><ListRecords><record><header>"), 2),
    ],
)
def test_a_busy_server_or_a_cut_reply_is_tried_again(fetch, server, pauses, answer, pause):
    server.before[1] = lambda: answer
    assert fetch() == ["1"]
    assert pauses == [pause]


def test_a_silent_server_is_tried_again_and_at_last_given_up(fetch, server, pauses, monkeypatch):
    monkeypatch.setattr(transport, "SILENCE_SECONDS", 0.05)
    over = threading.Event()
    server.before |= dict.fromkeys(range(1, 6), lambda: over.wait() and None)
    with pytest.raises(HarvestFailed, match="did not answer in time"):
        fetch()
    over.set()
    assert pauses == list(transport.PAUSES)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        ((503, {"Retry-After": "7200"}, b""), "left alone for 120 minutes"),
        ((403, {}, b"No"), "HTTP 403"),
        ((200, {}, b"<html>Welcome</html>"), "not OAI-PMH"),
        ((200, {}, b"<OAI-PMH></OAI-PMH>"), "neither records nor an error"),
        ((400, {}, b'<OAI-PMH><error code="noSetHierarchy"/></OAI-PMH>'), "noSetHierarchy"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(bytes(3 << 20))), "larger than the limit of 1 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_will_not_mend_soon_is_not_tried_again(fetch, server, monkeypatch, answer, cause):
    monkeypatch.setattr(transport, "REPLY_BYTES", 1 << 20)
    server.before[1] = lambda: answer
    with pytest.raises(HarvestFailed, match=cause):
        fetch()
    assert len(server.requests) == 1


def test_redirects_are_followed_within_the_repositorys_site_only(fetch, server, tmp_path):
    server.before[1] = lambda: (302, {"Location": "/moved/oai"}, b"")
    assert fetch() == ["1"]
    with serving() as other:
        server.before[3] = lambda: (302, {"Location": other.url}, b"")
        with pytest.raises(HarvestFailed, match=f"another site, '{other.url}'"):
            fetch()
        assert other.requests == []
    server.before[4] = lambda: (302, {"Location": tmp_path.as_uri()}, b"")
    with pytest.raises(HarvestFailed, match="Only http and https"):
        fetch()
    server.before |= dict.fromkeys(range(5, 20), lambda: (302, {"Location": server.url}, b""))
    with pytest.raises(HarvestFailed, match="redirects more than"):
        fetch()


@pytest.mark.parametrize(
    ("repository", "address", "stays"),
    [
        ("http://example.org/oai", "http://EXAMPLE.org:80/oai/request", True),
        ("http://example.org:8080/oai", "https://example.org/oai", True),
        ("https://example.org/oai", "http://example.org/oai", False),
        ("https://example.org/oai", "https://example.org:8443/oai", False),
        ("https://example.org/oai", "https://www.example.org/oai", False),
        ("https://example.org/oai", "https://example.org@example.net/oai", False),
    ],
)
def test_which_addresses_are_the_repositorys_own(repository, address, stays):
    assert transport.stays_with(repository, address) is stays


def test_an_empty_page_with_a_token_is_not_the_end_but_a_loop_is(fetch, server):
    def empty_page():
        return server.reply("<ListRecords><resumptionToken>next</resumptionToken></ListRecords>")

    server.tokens["next"] = list(server.items)
    server.before[1] = empty_page
    assert fetch() == ["1"]
    server.before |= {3: empty_page, 4: empty_page}
    with pytest.raises(HarvestFailed, match="same page"):
        fetch()
