from datetime import timedelta

import pytest

from admin_config.snapshot import Snapshot
from tests.catalogue import book, item, large_print

WINDOWS = ["Day", "Week", "Month", "2 Months", "Quarter", "Six Months", "Year"]
LIMITS = [1, 7, 30, 60, 90, 180, 365]
ORDERS_OFF = "include_on_order_in_date_added = false"


def test_limits_are_inclusive_and_cumulative(catalogue):
    ages = [-3, 0, *LIMITS, *(limit + 1 for limit in LIMITS)]
    catalogue.load(*(book(f"b{age}", f"Title {age + 10}", item(days_old=age)) for age in ages))
    expected = {
        label: sum(age <= limit for age in ages) for label, limit in zip(WINDOWS, LIMITS, strict=True)
    }
    assert catalogue.counts("added") == expected


def test_the_oldest_copy_in_the_scope_decides_across_formats(catalogue):
    catalogue.load(
        book("b1", "Otters", item("nm", days_old=400)), large_print("b2", "Otters", item("sq", days_old=3))
    )
    assert catalogue.counts("added") == catalogue.counts("added", format="Large Print") == {}
    assert list(catalogue.counts("added", scope="south")) == WINDOWS[1:]


def test_an_order_adds_on_order_without_making_an_old_work_new(catalogue):
    catalogue.load(book("b1", "Otters", item(days_old=100), item(status="q")))
    assert list(catalogue.counts("added")) == ["On Order", "Six Months", "Year"]


def test_on_order_follows_the_setting_of_the_library_or_location(catalogue):
    catalogue.load(book("b1", "Otters", item("nm", "q"), item("nh", "q")))
    catalogue.configure(
        f'[[libraries]]\ncode = "north"\n{ORDERS_OFF}\n'
        '[[locations]]\ncode = "hill"\ninclude_on_order_in_date_added = true'
    )
    found = {scope: len(catalogue.counts("added", scope=scope)) for scope in ("", "north", "main", "hill")}
    assert found == {"": 8, "north": 1, "main": 1, "hill": 8}


@pytest.mark.parametrize(
    ("setting", "order"),
    [("", ["Ordered", "Ahead", "Today", "Old"]), (ORDERS_OFF, ["Ahead", "Today", "Old", "Ordered"])],
)
def test_newest_first(catalogue, setting, order):
    catalogue.load(
        book("b1", "Old", item(days_old=0), item(days_old=9), item(status="q")),
        book("b2", "Today", item(days_old=0)),
        book("b3", "Ahead", item(days_old=-5)),
        book("b4", "Ordered", item(status="q", days_old=50)),
    )
    catalogue.configure(f"[catalogue]\n{setting}")
    assert catalogue.titles(sort="newest") == order


def test_it_stays_right_as_days_pass_and_first_seen_is_never_reset(catalogue, monkeypatch):
    undated = book("b1", "Otters", item())
    catalogue.load(undated)
    assert list(catalogue.counts("added")) == WINDOWS
    later = Snapshot().today() + timedelta(31)
    monkeypatch.setattr(Snapshot, "today", lambda self: later)
    assert list(catalogue.counts("added")) == WINDOWS[3:]
    catalogue.load(book("b1", "Otters", leader="00000dam a2200000 i 4500"))
    assert catalogue.titles() == []
    catalogue.load(book("b1", "Otters and voles", item()))
    assert list(catalogue.counts("added")) == WINDOWS[3:]
