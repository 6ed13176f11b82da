"""`serve` with several web processes, over real connections."""

import asyncio
import json
import signal
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.parse import urlsplit

import psutil
import pytest
import requests

from discovery.operations.server import heartbeat
from tests.catalogue import book, item
from tests.home import Home
from tests.waiting import wait_for

COUNT_SEARCHES = "from discovery.search.log import totals; print(totals()[0])"
ISSUE_TOKEN = "from admin_config.database.tokens import issue_token; print(issue_token('ils', 'ILS'))"


@pytest.fixture(scope="module")
def home(solr, tmp_path_factory):
    home = Home.on_the_tests_solr(tmp_path_factory.mktemp("server"))
    home.environment["PRESSMARK_WEB_PROCESSES"] = "2"
    home.configure()
    home.index(home.export([book("b1", "Bees of Málaga", item()), book("b2", "Bees at sea", item("sq"))]))
    return home


def web_processes(site):
    children = psutil.Process(site.process.pid).children()
    return [
        each for each in children if each.status() != "zombie" and "--multiprocessing-fork" in each.cmdline()
    ]


def connect(site, sent=b""):
    address = urlsplit(site.address)
    connection = socket.create_connection((address.hostname, address.port), timeout=120)
    connection.sendall(sent)
    return connection


def status_of(site, sent):
    with connect(site, sent) as connection:
        return int(connection.makefile("rb").readline().split()[1])


def post(path, length):
    return f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length}\r\n\r\n".encode()


def ask(site, method, path, **more):
    with requests.Session() as session:
        session.trust_env = False
        return session.request(method, site.address + path, timeout=120, **more)


@pytest.fixture(scope="class")
def site(home):
    with home.serving() as site:
        wait_for(lambda: len(web_processes(site)) == 2, "both processes")
        yield site


class TestARunningServer:
    def test_it_answers_addresses_of_every_kind(self, site):
        work = site.search(q="malaga")["results"][0]["id"]
        for address, status in {
            "search?q=M%C3%A1laga&scope=north": 200,
            "search?q=bees&page=9": 302,
            "search?sort=%3Cb%3E": 400,
            "search/facets/%E4%B9%A6": 404,
            "works/%FF": 404,
            f"works/{work}": 200,
            "static/pressmark/page.js": 200,
        }.items():
            assert ask(site, "GET", address, allow_redirects=False).status_code == status, address
        assert status_of(site, "GET /search?q=Málaga HTTP/1.1\r\nHost: localhost\r\n\r\n".encode()) == 200

    def test_every_process_sees_a_changed_setting_at_once(self, home, site):
        home.configure('[catalogue]\nname = "Valley Libraries"')
        assert all("Valley Libraries" in site.get("search/tips").text for _ in range(12))

    @pytest.mark.parametrize("sent", [b"", b"GET /search HTTP/1.1\r\nHo", post("/language", 100)])
    def test_connections_that_stall_keep_nobody_waiting(self, site, sent):
        with ExitStack() as stalled:
            for _ in range(200):
                stalled.enter_context(connect(site, sent))
            assert site.search(q="bees")["total"] == 2

    @pytest.mark.parametrize(
        ("path", "length", "status"),
        [
            ("/admin/login/", 10**9, 413),
            ("/export", 10**9, 413),
            ("/api/v1/sources/ils/records", 10**9, 401),
            ("/api/v1/sources/ils/records", 10**10, 413),
        ],
    )
    def test_a_strangers_large_body_is_refused_before_it_is_sent(self, site, path, length, status):
        assert status_of(site, post(path, length)) == status

    def test_a_push_can_be_large_or_come_in_chunks(self, home, site):
        token = home.run("shell", "-v0", "-c", ISSUE_TOKEN).stdout.strip()
        body = json.dumps({"records": ["absent"]}).encode()
        for data in (iter([body[:5], body[5:]]), body + b" " * 2**21):
            headers = {"Authorization": f"Bearer {token}"}
            assert ask(site, "POST", "api/v1/sources/ils/deletions", data=data, headers=headers).ok

    def test_a_limit_holds_over_all_processes_whatever_address_a_client_claims(self, home, site):
        home.configure("[protection]\nrequests_per_minute = 2")

        def status_for(number):
            headers = {"X-Forwarded-For": f"192.0.2.{number % 2}", "X_Forwarded_For": f"203.0.113.{number}"}
            return ask(site, "GET", "search/tips", headers=headers).status_code

        with ThreadPoolExecutor(8) as pool:
            assert sorted(pool.map(status_for, range(16))) == [200] * 4 + [429] * 12

    @pytest.mark.parametrize("mishap", [psutil.Process.kill, psutil.Process.suspend])
    def test_a_process_that_dies_or_hangs_is_replaced(self, site, mishap):
        # The oldest: Granian gives up if one that it has just replaced fails too.
        victim = min(web_processes(site), key=psutil.Process.create_time)
        mishap(victim)
        wait_for(lambda: len(set(web_processes(site)) - {victim}) == 2, "another process")
        wait_for(lambda: not victim.is_running(), "the end of the first")
        assert site.search(q="bees")["total"] == 2


@pytest.fixture
def without_nohup():
    """A server inherits an ignored hang-up from tests that run under nohup, and rightly ignores it too."""
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    yield
    signal.signal(signal.SIGHUP, before)


@pytest.mark.usefixtures("without_nohup")
@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGHUP, signal.SIGKILL])
def test_processes_save_their_count_of_searches_and_none_outlives_the_server(home, ending):
    before = int(home.run("shell", "-v0", "-c", COUNT_SEARCHES).stdout)
    with home.serving() as site:
        site.get("search", q="bees")
        children = psutil.Process(site.process.pid).children()
        site.process.send_signal(ending)
        assert not psutil.wait_procs(children, timeout=120)[1]
    assert int(home.run("shell", "-v0", "-c", COUNT_SEARCHES).stdout) == before + 1


def test_a_process_is_stuck_only_when_no_thread_is_free_or_finishing(tmp_path, monkeypatch):
    monkeypatch.setattr(heartbeat, "STUCK_SECONDS", 0)
    beat, found = heartbeat.Heartbeat(tmp_path / "1", threads=2), []

    async def application(depth, _receive, _send):
        time.sleep(0.001)
        found.append(beat.is_stuck())
        if depth:
            await watched(depth - 1, None, None)

    watched = beat.watching(application)
    # The browser tests leave an event loop running in this thread.
    with ThreadPoolExecutor() as pool:
        pool.submit(asyncio.run, watched(1, None, None)).result()
    assert [*found, beat.is_stuck()] == [False, True, False]


@pytest.mark.parametrize("number", ["0", "many", "-2"])
def test_a_bad_number_of_processes_is_reported(home, monkeypatch, number):
    monkeypatch.setitem(home.environment, "PRESSMARK_WEB_PROCESSES", number)
    assert "PRESSMARK_WEB_PROCESSES must be" in home.run("serve", "--port", "0", status=1).stderr
