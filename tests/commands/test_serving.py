"""`demo`, `serve` and `solr`, with a managed Solr of their own."""

import re
import shutil
import socket

import psutil
import pytest
import requests

from indexing.solr.launch import free_port
from indexing.solr.managed import ManagedSolr
from tests.catalogue import book
from tests.home import Home
from tests.waiting import wait_for


@pytest.fixture
def own_home(tmp_path):
    home = Home(tmp_path, PRESSMARK_SOLR_URL="")
    home.solr = ManagedSolr(tmp_path / "home")
    yield home
    home.solr.stop()


def test_demo_serves_the_sample_heals_solr_and_leaves_nothing_running(own_home):
    inherited = {"DATABASE_URL": "postgres://127.0.0.1:{}/real", "PRESSMARK_SOLR_URL": "http://127.0.0.1:{}"}
    own_home.environment |= {name: address.format(free_port()) for name, address in inherited.items()}
    with own_home.serving("demo") as site:
        assert "ignores DATABASE_URL and PRESSMARK_SOLR_URL" in site.said
        assert len(re.search(r"Password: (\S+)", site.said)[1]) >= 16
        facets = site.search()["facets"]
        assert all(facets[name] for name in ("category", "format", "added", "subject", "library", "location"))
        assert site.get("").status_code == site.get("admin/login/").status_code == 200

        first = own_home.solr.state().solr.process()
        listening = {each.laddr.ip for each in first.net_connections() if each.status == "LISTEN"}
        assert {address.removeprefix("::ffff:") for address in listening} == {"127.0.0.1"}
        assert requests.get(f"{own_home.solr.url()}/admin/cores", proxies={"http": ""}).status_code == 401

        first.kill()
        wait_for(lambda: own_home.solr.state().solr.pid != first.pid, "another Solr")
        wait_for(lambda: site.get("healthz").status_code == 200, "health")
        assert site.search()["facets"] == facets
        children = psutil.Process(site.process.pid).children(recursive=True)
    assert not psutil.wait_procs(children, timeout=60)[1]
    assert not own_home.solr.is_running()


def test_a_solr_that_was_started_by_hand_stays_until_it_is_stopped(own_home):
    assert "stopped" in own_home.run("solr", "status", status=3).stdout
    own_home.run("solr", "start")
    own_home.run("reindex")
    assert "running" in own_home.run("solr", "status").stdout
    assert "Solr is stopped" in own_home.run("solr", "stop").stdout
    assert not own_home.solr.is_running()


def test_a_copy_of_a_running_home_has_its_own_solr_and_a_moved_home_keeps_its_index(own_home, tmp_path):
    own_home.environment["DATABASE_URL"] = ""
    own_home.run("solr", "start")
    own_home.index(own_home.export([book("b1", "Otters"), book("b2", "Voles")]))
    before, original = own_home.everything(), own_home.solr.state().solr
    copy = Home(tmp_path / "copy", PRESSMARK_SOLR_URL="", DATABASE_URL="")
    shutil.copytree(tmp_path / "home", copy.folder / "home")
    assert "stopped" in copy.run("solr", "status", status=3).stdout
    copy.index(copy.export([book("b3", "Stoats")]), "--full", "--force")
    assert not ManagedSolr(copy.folder / "home").is_running()
    assert "no Solr running" in copy.run("solr", "stop").stdout
    assert original.process()
    assert own_home.everything() == before

    own_home.environment["PRESSMARK_HOME"] = str((tmp_path / "home").rename(tmp_path / "moved"))
    assert "holds 2 works" in own_home.run("doctor").stdout
    assert not original.process()


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [
        ("PRESSMARK_SOLR_HEAP", "lots", "Invalid maximum heap size"),
        ("PRESSMARK_JAVA", "/nonexistent", "Java"),
    ],
)
def test_a_solr_that_cannot_start_gives_the_cause(own_home, variable, value, cause):
    own_home.environment[variable] = value
    assert cause in own_home.run("solr", "start", status=1).stderr


def test_a_port_in_use_is_reported(own_home):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in own_home.run("serve", "--port", taken.getsockname()[1], status=1).stderr


def test_with_solr_down_patrons_get_a_503_and_never_an_empty_result(tmp_path):
    home = Home(tmp_path, PRESSMARK_SOLR_URL=f"http://user:sesame@127.0.0.1:{free_port()}/solr")
    with home.serving() as site:
        answers = [site.get(path) for path in ("search", "api/v1/search", "healthz")]
    assert [answer.status_code for answer in answers] == [503, 503, 503]
    assert "error" in answers[1].json()
    assert "sesame" not in (tmp_path / "home/logs/pressmark.log").read_text()
