from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from admin_config.validators.hours import read_closure, read_spans
from tests.discovery.pages.pages import Page

HOURS = """
[catalogue]
time_zone = "America/Denver"

[[hours]]
location = "main"
address = "12 Main Street"
telephone = "(555) 0100 x12"
monday = "9-8"
tuesday = "9-8"
saturday = "10-1, 2-5:30"
closed_days = ["2031-01-07 Snow | Nieve", "12-24 to 01-02 Holidays"]

[[hours]]
location = "quay"
"""


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("9-5", "09:00-17:00"),
        ("1–5", "13:00-17:00"),
        ("9-9", "09:00-21:00"),
        ("10-12", "10:00-12:00"),
        ("06:00-22:00", "06:00-22:00"),
        ("9:30 a.m. to 8 PM", "09:30-20:00"),
        ("noon - 12am", "12:00-24:00"),
        ("10-1 and 2.30-6", "10:00-13:00 14:30-18:00"),
        ("Closed", ""),
    ],
)
def test_hours_are_read_as_librarians_type_them(typed, read):
    assert " ".join(map(str, read_spans(typed))) == read


@pytest.mark.parametrize("typed", ["9", "9-25", "18:00-14:00", "9-5, 4-8", "9:75-5", "22:00-02:00"])
def test_other_hours_are_refused(typed):
    with pytest.raises(ValidationError):
        read_spans(typed)


@pytest.mark.parametrize(
    "typed", ["Christmas", "2031-02-30", "2031-01-02 to 2031-01-01", "2031-01-02 to 01-05"]
)
def test_other_closed_days_are_refused(typed):
    with pytest.raises(ValidationError):
        read_closure(typed)


@pytest.mark.parametrize(
    ("utc", "status"),
    [
        ("2031-01-07 02:59", "Open until 8 pm"),
        ("2031-01-06 15:00", "Opens at 9 am"),
        ("2031-01-07 03:00", "Opens Saturday at 10 am"),
        ("2031-01-11 20:30", "Opens at 2 pm"),
        ("2031-01-11 21:30", "Open until 5:30 pm"),
        ("2031-01-12 18:00", "Opens tomorrow at 9 am"),
        ("2030-12-24 18:00", "Closed until January 4"),
    ],
)
def test_a_copy_says_when_its_branch_is_open(site, monkeypatch, utc, status):
    site.configure(HOURS)
    monkeypatch.setattr(timezone, "now", lambda: datetime.fromisoformat(utc).replace(tzinfo=UTC))
    assert Page("/records/ils/b1").texts(".copies .open-now") == [status]


def test_the_locations_page_has_the_scopes_branches(site, monkeypatch):
    site.configure(HOURS)
    monkeypatch.setattr(timezone, "now", lambda: datetime(2031, 1, 5, 18, tzinfo=UTC))
    assert Page("/").follow("Hours and locations").texts(".branch h3") == ["Main Street", "Quayside"]
    page = Page("/locations?scope=north")
    assert page.texts(".branch dt") == ["Monday–Tuesday", "Wednesday–Friday", "Saturday", "Sunday"]
    assert page.texts(".closed-days") == ["Closed on Tuesday, January 7: Snow"]
    assert page.attributes(".branch p a", "href") == ["tel:5550100"]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("Hours", 2),
        ("when is the library open", 2),
        ("quayside hours", 1),
        ("horario", 2),
        ("24 hours", 0),
        ("when do you close", 2),
        ("close", 0),
    ],
)
def test_a_search_for_hours_finds_them(site, query, found):
    site.configure(HOURS)
    assert len(Page(f"/search?q={query}").texts(".branch-list li")) == found
