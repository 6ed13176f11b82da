from datetime import timedelta

import pytest

from admin_config.snapshot import Snapshot
from discovery.operations.server import warming
from discovery.operations.server.warming import Warmer
from discovery.search import remembered_counts
from discovery.staff.workbench import counting
from indexing.models import IndexState
from tests.catalogue import book, item
from tests.discovery.pages.pages import Page
from tests.solr_requests import solr_requests


@pytest.fixture
def warmer(catalogue):
    catalogue.load(book("b1", "Tides", item("nm", days_old=3)))
    warmer = Warmer()
    assert warmer.warm_if_changed()
    return warmer


def test_nothing_is_warmed_twice(catalogue, warmer):
    catalogue.search(q="tides")
    assert not warmer.warm_if_changed()


def test_new_settings_are_warmed(catalogue, warmer):
    catalogue.configure('[maps.status]\n"-" = "hidden"')
    assert warmer.warm_if_changed()


@pytest.mark.parametrize(
    "edit",
    [
        '[catalogue]\nname = "Renamed"',
        '[[libraries]]\ncode = "north"\nname = "Zenith"\ncolour = "#1f5c63"',
        '[[locations]]\ncode = "hill"\nname = "Zebra Crossing"',
        '[maps.format]\nBook = "Printed book"',
        "[protection]\nrequests_per_minute = 500",
    ],
)
def test_an_edit_that_changes_no_count_keeps_everything_warm(catalogue, warmer, client, monkeypatch, edit):
    monkeypatch.setattr(remembered_counts, "COSTLY_FROM_HITS", 1)
    catalogue.load(book("b2", "Owls", item("nh"), item("sq")))
    warmer.warm_if_changed()
    generation = IndexState.present_generation()

    catalogue.configure(edit)
    catalogue.run_worker()
    assert IndexState.present_generation() == generation
    with solr_requests() as sent:
        assert not warmer.warm_if_changed()
        assert client.get("/search").status_code == 200
    assert [request["json.facet"] for request in sent] == ["{}"]


def test_what_a_library_includes_is_warmed(catalogue, warmer):
    catalogue.configure('[[libraries]]\ncode = "south"\nincludes = ["north"]')
    assert warmer.warm_if_changed()


def test_a_new_day_is_warmed(warmer, monkeypatch):
    today = Snapshot.today
    monkeypatch.setattr(Snapshot, "today", lambda snapshot: today(snapshot) + timedelta(1))
    assert warmer.warm_if_changed()


def test_a_load_is_warmed_once_it_has_ended(catalogue, warmer):
    IndexState.objects.update(generation="")
    assert not warmer.warm_if_changed()

    catalogue.load(book("b2", "Owls", item("nm", days_old=1)))
    assert warmer.warm_if_changed()
    assert catalogue.counts("format") == {"Book": 2}


def test_the_workbench_waits_for_a_lull(catalogue, warmer, monkeypatch):
    monkeypatch.setattr(warming, "QUIET_SECONDS", 3600)
    catalogue.configure('[maps.status]\n"-" = "hidden"')
    warmer.warm_if_changed()
    assert not warmer.run_a_task_if_due()


def test_the_workbench_is_counted_once_and_ahead_of_its_page(catalogue, warmer, admin_client, monkeypatch):
    monkeypatch.setattr(warming, "QUIET_SECONDS", 0)
    catalogue.load(book("b2", "Owls", item("nm", days_old=1)))
    warmer.warm_if_changed()
    assert warmer.run_a_task_if_due()

    counted = counting._count_formats.cache_info().misses
    assert admin_client.get("/staff/formats/").context["total"] == (2, 2)
    assert counting._count_formats.cache_info().misses == counted


def test_each_library_is_warmed_once_after_the_workbench(catalogue, warmer, client, monkeypatch):
    monkeypatch.setattr(warming, "QUIET_SECONDS", 0)
    monkeypatch.setattr(remembered_counts, "COSTLY_FROM_HITS", 1)
    catalogue.load(book("b2", "Owls", item("sq", days_old=1)))
    warmer.warm_if_changed()
    assert [warmer.run_a_task_if_due() for _ in range(4)] == [True, True, True, False]
    kept = set(remembered_counts._memory.narrow)

    assert Page("/search?scope=south", client).texts("#total") == ["1 result"]
    assert set(remembered_counts._memory.narrow) == kept


def test_the_counts_of_the_empty_search_are_remembered_for_its_page(catalogue, warmer, client, monkeypatch):
    monkeypatch.setattr(remembered_counts, "COSTLY_FROM_HITS", 1)
    catalogue.load(book("b2", "Owls", item("nm", days_old=1)))
    warmer.warm_if_changed()
    kept = set(remembered_counts._memory.narrow)

    assert Page("/search", client).texts("#facet-format .count") == ["2"]
    assert set(remembered_counts._memory.narrow) == kept
