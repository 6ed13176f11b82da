from datetime import timedelta

import pytest

from admin_config.snapshot import Snapshot
from discovery.search.warming import Warmer
from indexing.models import IndexState
from tests.catalogue import book, item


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
