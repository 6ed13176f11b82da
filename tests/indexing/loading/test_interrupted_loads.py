"""However a load ends, searches keep working and the next run gives what a clean load would have."""

import os
import signal

import pytest

from tests.catalogue import book, item, large_print
from tests.home import Home

MISHAP = ("-m", "tests.indexing.loading.mishap")
OLD = [book(f"b{n}", f"Title {n}", item("nm", days_old=None)) for n in range(700)]
NEW = [
    *(book(f"b{n}", f"Title {n}" if n % 3 else f"Retitled {n}", item("sq", "x")) for n in range(30, 700)),
    *(large_print(f"p{n}", f"Title {n}", item("nh")) for n in range(0, 1200, 3)),
]


@pytest.fixture(scope="module")
def clean(solr, tmp_path_factory):
    home = Home.on_the_tests_solr(tmp_path_factory.mktemp("clean"))
    home.configure()
    home.index(home.export(NEW))
    return home.everything()


@pytest.fixture(scope="module")
def used_home(solr, tmp_path_factory):
    home = Home.on_the_tests_solr(tmp_path_factory.mktemp("used"))
    home.configure()
    return home


@pytest.fixture
def before(used_home):
    used_home.index(used_home.export(OLD), "--full", "--force")
    return used_home.everything()


def full_load(home):
    return "index", home.export(NEW), "--source", "ils", "--full"


@pytest.mark.parametrize(
    "moment",
    [
        "indexing.loading.scan.staging:Staging put 600 kill-after",
        "indexing.loading.store.titles mark_works 2 kill-before",
        "indexing.loading.store.changes delete_records 1 kill-before",
        "indexing.solr.client:Index add 2 kill-after",
        "indexing.solr.client:Index commit 1 kill-after",
    ],
)
def test_a_killed_load(used_home, before, clean, moment):
    used_home.run(*moment.split(), *full_load(used_home), program=MISHAP, status=-signal.SIGKILL)
    assert used_home.everything() in (before, clean)
    used_home.run(*full_load(used_home))
    assert used_home.everything() == clean


@pytest.mark.parametrize(
    "moment",
    [
        "indexing.solr.client:Index add 1 kill-after",
        "indexing.loading.publish.rebuild settle_claimed 1 kill-before",
    ],
)
def test_a_killed_reindex(used_home, before, clean, moment):
    used_home.run(*moment.split(), "reindex", program=MISHAP, status=-signal.SIGKILL)
    assert used_home.everything() == before
    used_home.run(*full_load(used_home))
    assert used_home.everything() == clean


@pytest.mark.skipif("DATABASE_URL" in os.environ, reason="The disk of another process cannot be filled.")
def test_a_full_disk(used_home, before, clean):
    moment = ["indexing.loading.store.changes", "store_records", "2", "disk-full"]
    failed = used_home.run(*moment, *full_load(used_home), program=MISHAP, status=1)
    assert "Nothing is lost" in failed.stderr
    assert used_home.everything() == before
    used_home.run(*full_load(used_home))
    assert used_home.everything() == clean


def test_two_loads_at_once(home, clean):
    home.configure()
    loads = [home.start("index", home.export(part), "--source", "ils") for part in (NEW[::2], NEW[1::2])]
    for load in loads:
        _, errors = load.communicate()
        assert load.returncode == 0, errors
    assert home.everything() == clean
