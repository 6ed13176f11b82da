"""`serve` with several web processes."""

import io
import os
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.parse import unquote

import psutil
import pytest
import requests
from django.core.handlers.wsgi import WSGIRequest
from django.http import HttpResponse

from discovery.running import deputies
from tests.catalogue import book, item
from tests.home import Home
from tests.waiting import wait_for

HERE = b"made in the server's own process"
COUNT_SEARCHES = "from discovery.staff.search_log import totals; print(totals()[0])"


@pytest.fixture(scope="module")
def home(solr, tmp_path_factory):
    home = Home.on_the_tests_solr(tmp_path_factory.mktemp("deputies"))
    home.environment["PRESSMARK_WEB_PROCESSES"] = "2"
    home.configure()
    home.index(home.export([book("b1", "Bees of Málaga", item()), book("b2", "Bees at sea", item("sq"))]))
    return home


def deputies_of(pid):
    children = psutil.Process(pid).children()
    return [each for each in children if each.status() != "zombie" and "deputy" in each.cmdline()[-1]]


class Server:
    """Stands where Django would, so that a test can tell which process answered, and keep this one busy."""

    def __init__(self, team):
        self._begun, self._may_end = threading.Event(), threading.Event()
        middleware = deputies.delegating_middleware(self._answer_here)
        self._application = team.offered_to(lambda environ, _start: middleware(WSGIRequest(environ)))

    def _answer_here(self, request):
        if "slow" in request.GET:
            self._begun.set()
            self._may_end.wait()
        return HttpResponse(HERE)

    def ask(self, address, method="GET", **more):
        path, _, query = address.partition("?")
        environ = {
            "REQUEST_METHOD": method,
            "PATH_INFO": unquote(path, "latin-1"),
            "QUERY_STRING": query,
            "HTTP_HOST": "127.0.0.1",
            "REMOTE_ADDR": "127.0.0.1",
            "wsgi.url_scheme": "http",
            "wsgi.input": io.BytesIO(),
        }
        return self._application(environ | more, None)

    def wait_for_deputy(self):
        wait_for(lambda: self.ask("/search").content != HERE, "a deputy")

    @contextmanager
    def busy(self):
        slow = threading.Thread(target=self.ask, args=["/search?slow"])
        slow.start()
        self._begun.wait()
        try:
            self.wait_for_deputy()
            yield
        finally:
            self._may_end.set()
            slow.join()


@pytest.fixture
def team(home, monkeypatch):
    for name, value in home.environment.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(deputies, "RESTART_SECONDS", 0)
    return deputies.Deputies(1)


def test_a_deputy_answers_as_the_server_would(home, team):
    server = Server(team)
    with team, server.busy(), home.serving() as site:
        work = site.search(q="malaga")["results"][0]["id"]
        for address, status in {
            "search?q=M%C3%A1laga&scope=north": 200,
            "search?q=bees&page=9": 302,
            "search?sort=%3Cb%3E": 400,
            "search/facets/%E4%B9%A6": 404,
            f"works/{work}": 200,
            "api/v1/search?q=bees": 200,
        }.items():
            with requests.Session() as session:
                session.trust_env = False
                session.headers.update({"Host": "127.0.0.1", "Accept-Language": "es"})
                own = session.get(site.address + address, allow_redirects=False)
            other = server.ask(f"/{address}", HTTP_ACCEPT_LANGUAGE="es")
            assert (other.status_code, other.content) == (status, own.content), address
            assert all(own.headers[name] == value for name, value in other.items()), address


def test_only_patrons_pages_are_handed_on_and_only_while_the_server_is_busy(team):
    server = Server(team)
    with team:
        with server.busy():
            assert server.ask("/search", "POST").content == server.ask("/admin/").content == HERE
        assert server.ask("/search").content == HERE


def test_a_deputy_sees_a_changed_setting_at_once(home, team):
    server = Server(team)
    with team, server.busy():
        home.configure('[catalogue]\nname = "Valley Libraries"')
        assert b"Valley Libraries" in server.ask("/search").content


def test_a_deputy_that_dies_costs_no_page_and_is_replaced(team):
    server = Server(team)
    with team, server.busy():
        (first,) = deputies_of(os.getpid())
        first.kill()
        assert server.ask("/search").content == HERE
        server.wait_for_deputy()
    assert not deputies_of(os.getpid())


def test_a_deputy_saves_its_count_of_searches_as_it_ends(home, team):
    before = int(home.run("shell", "-v0", "-c", COUNT_SEARCHES).stdout)
    server = Server(team)
    with team, server.busy():
        server.ask("/search?q=bees")
    assert int(home.run("shell", "-v0", "-c", COUNT_SEARCHES).stdout) == before + 1


def test_a_limit_holds_over_all_processes_and_none_outlives_the_server(home):
    home.configure("[protection]\nrequests_per_minute = 2")

    def status_for(client):
        with requests.Session() as session:
            session.trust_env = False
            headers = {"X-Forwarded-For": f"192.0.2.{client}"}
            return session.get(f"{site.address}search", headers=headers).status_code

    with home.serving() as site, ThreadPoolExecutor(8) as pool:
        # A deputy connects to Solr for its first page.
        def has_helped():
            list(pool.map(lambda _: site.get("search"), range(8)))
            return any(each.net_connections() for each in deputies_of(site.process.pid))

        wait_for(has_helped, "a deputy")
        assert sorted(pool.map(status_for, [1, 2] * 4)) == [200] * 4 + [429] * 4
        left = deputies_of(site.process.pid)
        site.process.kill()
    assert not psutil.wait_procs(left, timeout=60)[1]


@pytest.mark.parametrize("number", ["0", "many", "-2"])
def test_a_bad_number_of_processes_is_reported(home, monkeypatch, number):
    monkeypatch.setitem(home.environment, "PRESSMARK_WEB_PROCESSES", number)
    assert "PRESSMARK_WEB_PROCESSES must be" in home.run("serve", "--port", "0", status=1).stderr
