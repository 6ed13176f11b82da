import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import pytest
from django.contrib.auth.models import AnonymousUser
from django.db import connection
from django.http import HttpResponse
from django.test import Client, RequestFactory
from django.test.utils import CaptureQueriesContext

from admin_config.database.tokens import issue_token
from admin_config.models import Protection as ProtectionRow
from admin_config.snapshot.service_settings import Protection
from discovery.interfaces.oai import provider as oai
from discovery.web.protection import allowances, limiting, queues
from discovery.web.protection.clients import client_of
from discovery.web.protection.counts import FILE_VARIABLE, Counts
from discovery.web.protection.queues import NoRoom, Queue, turn
from tests.shelves import garden_titles

pytestmark = pytest.mark.django_db

COSTLY = "/search?subject=Bees&format=Book"


@pytest.fixture(scope="module", autouse=True)
def _stocked(module_catalogue):
    module_catalogue.load(*garden_titles())


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """Stands still until a test moves it."""
    now = [0]
    monkeypatch.setattr(allowances, "monotonic", lambda: now[0])
    return now


def protect(**values):
    ProtectionRow(id=1, **values).save()


def statuses(client, times, address="/search/tips", *, keeps_cookies=False, **more):
    found = []
    for _ in range(times):
        found.append(client.get(address, **more).status_code)
        if not keeps_cookies:
            client.cookies.clear()
    return found


@pytest.fixture
def stranger():
    return Client(REMOTE_ADDR="192.0.2.1")


def test_a_client_over_its_allowance_waits_as_long_as_it_is_told(stranger, clock):
    protect(requests_per_minute=3)
    assert statuses(stranger, 4) == [200, 200, 200, 429]
    assert statuses(stranger, 1, REMOTE_ADDR="192.0.2.2") == [200]
    page = stranger.get("/")
    assert (page["Retry-After"], "Try again" in page.text) == ("20", True)
    stranger.cookies.clear()
    assert "try again" in stranger.get("/api/v1/search").json()["error"]
    stranger.cookies.clear()
    assert statuses(stranger, 1, "/oai?verb=Identify") == [503]
    for address in ("/healthz", "/static/pressmark/page.js", "/robots.txt"):
        assert statuses(stranger, 1, address) == [200]
    clock[0] += 20
    assert statuses(stranger, 2) == [200, 429]


def test_counting_writes_nothing_and_a_quiet_visitor_gets_no_cookie(stranger):
    with CaptureQueriesContext(connection) as queries:
        assert not stranger.get("/search/tips").cookies
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


def test_loopback_is_limited_only_when_it_forwards(client):
    protect(requests_per_minute=1)
    assert statuses(client, 3) == [200] * 3
    assert statuses(client, 2, HTTP_X_FORWARDED_FOR="192.0.2.1") == [200, 429]


def test_staff_tokens_and_exempt_networks_are_not_limited(stranger, admin_user):
    protect(requests_per_minute=1, exempt_networks=["198.51.100.0/24"])
    assert statuses(stranger, 2, REMOTE_ADDR="198.51.100.9") == [200, 200]
    assert statuses(stranger, 2, HTTP_AUTHORIZATION="Bearer made-up") == [200, 429]
    assert statuses(stranger, 2, HTTP_AUTHORIZATION=f"Bearer {issue_token('ils', 'ILS')}") == [200, 200]
    stranger.force_login(admin_user)
    assert statuses(stranger, 3, keeps_cookies=True) == [200] * 3
    admin_user.is_staff = False
    admin_user.save()
    assert 429 in statuses(stranger, 3, keeps_cookies=True)


def test_browsers_at_one_address_each_have_an_allowance(stranger):
    protect(requests_per_minute=3)
    assert statuses(stranger, 4)[-1] == 429
    for _browser in range(5):
        stranger.cookies.clear()
        assert statuses(stranger, 5, keeps_cookies=True) == [429, 200, 200, 200, 429]


def test_made_up_cookies_yield_no_more_allowances_than_there_are_seats(stranger):
    protect(requests_per_minute=1)
    answers = [
        stranger.get("/search/tips", headers={"Cookie": f"{limiting.SEAT_COOKIE}={number}"}).status_code
        for number in range(60)
    ]
    assert answers.count(200) == len(limiting.SEATS) + 1


@pytest.mark.parametrize(
    ("address", "status"),
    [
        (COSTLY, 429),
        ("/api/v1/search?not_subject=Bees&year_from=1990", 429),
        ("/api/v1/search?page=11", 429),
        ("/search?facets=genre", 429),
        ("/search/facets/subject", 429),
        ("/api/v1/facets/subject", 429),
        ("/search?q=garden&subject=Bees&year_from=&sort=title&scope=north&utm_source=mail", 200),
        ("/api/v1/search?page=10", 200),
        ("/search?q=harry+potter+and+the+goblet+of+fire", 200),
        ("/search?format=Book", 200),
        ("/search?q=" + "+".join(f"word{number}" for number in range(60)), 429),
        ("/sru?query=garden", 429),
        ("/sru?query=garden&resumptionToken=1", 429),
        ("/sru?operation=explain", 200),
        ("/oai?verb=ListRecords&metadataPrefix=oai_dc", 503),
        ("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc", 503),
        ("/oai?verb=Identify", 200),
    ],
)
def test_costly_searches_have_a_smaller_allowance(stranger, address, status):
    protect(costly_searches_per_minute=1)
    assert statuses(stranger, 1, COSTLY) + statuses(stranger, 1, address) == [200, status]


@pytest.mark.parametrize("method", ["get", "post"])
def test_a_harvest_that_has_begun_can_finish(stranger, monkeypatch, method):
    monkeypatch.setattr(oai, "PAGE_SIZE", 1)
    protect(costly_searches_per_minute=1)

    def ask(**arguments):
        stranger.cookies.clear()
        return getattr(stranger, method)("/oai", {"verb": "ListIdentifiers", **arguments})

    pages = [ask(metadataPrefix="oai_dc")]
    while token := re.search(r">([^<]+)</resumptionToken>", pages[-1].text):
        pages.append(ask(resumptionToken=token[1]))
    assert len(pages) > 2
    assert all("<identifier>" in page.text for page in pages)
    assert ask(metadataPrefix="oai_dc").status_code == 503


@pytest.fixture
def counts(monkeypatch, tmp_path):
    """The counts as another process of the same server has them."""
    monkeypatch.setenv(FILE_VARIABLE, str(tmp_path / "counts"))
    return Counts()


@contextmanager
def running(counts, queue, number):
    with ExitStack() as turns:
        for _ in range(number):
            turns.enter_context(turn(counts, Queue(queue, number)))
        yield


def test_under_overload_only_costly_anonymous_searches_are_shed(stranger, admin_user, counts):
    with running(counts, limiting.NEWCOMERS, Protection().costly_searches_at_once):
        for number in range(5):
            shed = stranger.get(COSTLY, REMOTE_ADDR=f"203.0.113.{number}")
            assert (shed.status_code, shed["Retry-After"], "very busy" in shed.text) == (429, "5", True)
        for address in ("/search?q=garden", "/records/ils/b1"):
            assert stranger.get(address, follow=True, REMOTE_ADDR="192.0.2.9").status_code == 200
        assert Client().get(COSTLY).status_code == 200
        stranger.force_login(admin_user)
        assert stranger.get(COSTLY).status_code == 200
    stranger.logout()
    assert statuses(stranger, 2, COSTLY) == [200, 200]


def test_a_crawler_that_claims_our_referer_takes_no_place_from_a_patron(stranger, counts, clock):
    assert statuses(stranger, 1, "/") == [200]
    with running(counts, limiting.NEWCOMERS, Protection().costly_searches_at_once):
        crawler = Client(REMOTE_ADDR="203.0.113.1", HTTP_REFERER="http://testserver/search")
        assert statuses(crawler, 2, COSTLY) == [429, 429]
        assert statuses(stranger, 2, COSTLY) == [200, 200]
        clock[0] += allowances.REGULAR_FOR_SECONDS + 1
        assert statuses(stranger, 1, COSTLY) == [429]


def test_newcomers_yield_to_regulars(stranger, counts):
    with running(counts, limiting.REGULARS, Protection().costly_searches_at_once):
        assert statuses(stranger, 1, COSTLY) == [429]


def test_one_visitor_runs_only_a_few_searches_at_once(counts, monkeypatch):
    monkeypatch.setattr(queues, "LONGEST_WAIT_SECONDS", 0)
    answered = []

    def ask(path="/search", address="192.0.2.1"):
        request = RequestFactory().get(path, REMOTE_ADDR=address)
        request.user = AnonymousUser()
        return limiting.LimitingMiddleware(ask_again)(request).status_code

    def ask_again(request):
        """Each search is still running while the next comes, to another process."""
        if request.path == "/search" and request.META["REMOTE_ADDR"] == "192.0.2.1":
            answered.append((ask(), ask("/search/tips"), ask(address="192.0.2.2")))
        return HttpResponse()

    assert ask() == 200
    assert answered == [(429, 200, 200), (200, 200, 200)]


def test_a_waiting_patron_gets_the_next_place(counts, monkeypatch):
    monkeypatch.setattr(queues, "LONGEST_WAIT_SECONDS", 60)
    is_waiting, may_go_on = threading.Event(), threading.Event()
    monkeypatch.setattr(queues, "sleep", lambda _: is_waiting.set() or may_go_on.wait(60))

    def search(threads):
        with turn(counts, Queue("searches", 1, threads)):
            return "found"

    threads = threading.Semaphore(1)
    with ThreadPoolExecutor() as pool:
        with running(counts, "searches", 1):
            patron = pool.submit(search, threads)
            assert is_waiting.wait(60)
        for later in (None, threads):
            with pytest.raises(NoRoom):
                search(later)
        may_go_on.set()
        assert patron.result() == "found"


def test_the_place_of_a_process_that_died_is_freed(counts, monkeypatch):
    with running(counts, "searches", 1):
        monkeypatch.setattr(queues, "monotonic", lambda: time.monotonic() + 31)
        with running(counts, "searches", 1), counts.transaction() as database:
            assert database.execute("SELECT count(*) FROM queued").fetchone() == (1,)


def test_memory_is_bounded_and_a_busy_client_is_not_forgotten(counts, clock):
    allowances.spend(counts, "busy", 1)
    for number in range(100):
        clock[0] += 0.5
        allowances.spend(counts, str(number), 1)
        assert allowances.spend(counts, "busy", 1).wait_seconds == pytest.approx(60 - clock[0])
    clock[0] += 61
    allowances.spend(counts, "later", 1)
    with counts.transaction() as database:
        assert database.execute("SELECT name FROM allowances").fetchall() == [("later",)]


def test_a_dearer_search_uses_more_of_the_allowance(counts):
    assert [bool(allowances.spend(counts, "a", 10, 4).wait_seconds) for _ in range(3)] == [False, False, True]
    assert not allowances.spend(counts, "b", 10, 50).wait_seconds


def test_a_very_deep_page_uses_up_an_allowance_that_several_shallow_ones_do_not(stranger):
    protect(costly_searches_per_minute=20)
    assert statuses(stranger, 3, "/api/v1/search?page=11") == [200] * 3
    assert statuses(stranger, 2, "/api/v1/search?page=4000", REMOTE_ADDR="192.0.2.2") == [200, 429]


def test_counts_that_cannot_be_written_refuse_nobody(stranger, counts):
    protect(requests_per_minute=1)
    assert statuses(stranger, 1) == [200]
    with counts.transaction():
        assert statuses(stranger, 1) == [200]


@pytest.mark.parametrize(
    ("peer", "headers", "client"),
    [
        ("192.0.2.1", {"X-Forwarded-For": "203.0.113.5"}, "192.0.2.1"),
        ("10.0.0.1", {"X-Forwarded-For": "192.0.2.9, 203.0.113.5, 10.0.0.2"}, "203.0.113.5"),
        ("10.0.0.1", {"X-Forwarded-For": "192.0.2.9, unknown"}, "10.0.0.1"),
        ("127.0.0.1", {"X-Forwarded-For": "127.0.0.1, 203.0.113.5:4711"}, "203.0.113.5"),
        ("::ffff:10.0.0.1", {"X-Real-IP": "203.0.113.5"}, "203.0.113.5"),
        ("", {"Forwarded": 'for="[2001:db8::1]:80";proto=https'}, "2001:db8::2"),
    ],
)
def test_only_trusted_proxies_say_who_the_client_is(peer, headers, client):
    protection = Protection(trusted_proxies=("10.0.0.0/8",))
    forwarded = client_of(RequestFactory().get("/", REMOTE_ADDR=peer, headers=headers), protection)
    assert forwarded == client_of(RequestFactory().get("/", REMOTE_ADDR=client), protection)
