"""A patron borrows on a phone."""

from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.browser.axe import violations
from tests.library_systems.circulation import CARD, PIN, Circulation
from tests.library_systems.connected import connected
from tests.library_systems.koha import Koha
from tests.waiting import wait_for

PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


@pytest.fixture
def library(catalogue, monkeypatch):
    made = Circulation()
    made.add_title("Otters", {})
    made.add_title("Badgers", {"borrower": 1, "due": date.today() + timedelta(2)})
    with connected(catalogue, Koha(made), monkeypatch):
        yield made


def sign_in(page):
    page.get_by_label("Card number").fill(CARD)
    page.get_by_label("PIN").fill(PIN)
    page.get_by_role("button", name="Sign in").tap()


@pytest.mark.parametrize("has_scripts", [True, False])
def test_from_a_search_to_signing_out(library, open_page, has_scripts):
    page = open_page(**PHONE, java_script_enabled=has_scripts)

    def tap(role, name, then):
        page.get_by_role(role, name=name).first.tap()
        expect(page.locator("main")).to_contain_text(then)
        assert not has_scripts or violations(page) == []

    page.goto("/search?q=otters")
    tap("link", "Place hold", then="to place your hold")
    sign_in(page)
    tap("button", "Confirm", then="Number 1 in the queue")
    tap("button", "Freeze", then="Your hold is frozen")
    page.get_by_text("Cancel hold").tap()
    tap("button", "Yes, cancel it", then="You have no holds")
    tap("link", "Loans", then="Badgers")
    tap("button", "Renew", then="Renewed 1 time")
    page.get_by_role("button", name="Sign out").tap()
    expect(page.get_by_role("link", name="Sign in")).to_be_visible()
    page.go_back()
    expect(page.get_by_label("Card number")).to_be_visible()
    assert "Badgers" not in page.content()


def test_the_account_takes_over_what_the_browser_saved(library, open_page):
    page = open_page(**PHONE)
    page.goto("/search?q=otters")
    page.get_by_role("button", name="Save Otters").tap()
    page.get_by_role("link", name="Sign in").tap()
    sign_in(page)
    page.wait_for_function("() => localStorage.getItem('pressmark.works') === '[]'")
    page.goto("/search?q=badgers")
    for name in ("Save Badgers", "Save this search"):
        page.get_by_role("button", name=name).tap()
        expect(page.get_by_role("button", name=name)).to_have_attribute("aria-pressed", "true")
    page.get_by_role("link", name="My list").tap()
    expect(page.locator(".hit-title")).to_have_text(["Badgers", "Otters"])
    for address in ("", "/fines", "/lists", "/searches", "/data"):
        page.goto(f"/account{address}")
        assert violations(page) == []


def test_available_now_follows_a_checkout_by_itself(library, catalogue, worker, open_page):
    page = open_page(**PHONE)
    page.goto("/search?availability=available")
    expect(page.locator(".hit-title")).to_have_text(["Otters"])
    library.check_out(next(iter(library.items.values())))
    wait_for(lambda: not catalogue.titles(availability="available"), "the poll")
    page.reload()
    expect(page.locator("#total")).to_have_text("0 results")
