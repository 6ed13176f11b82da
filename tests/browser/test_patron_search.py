import re

import pytest
from playwright.sync_api import expect

from indexing.solr.errors import SolrUnavailable
from tests.shelves import garden_titles


@pytest.fixture(autouse=True)
def titles(catalogue):
    catalogue.load(*garden_titles())


def box(page, name):
    """By its label and count, as a screen reader says them."""
    return page.get_by_role("checkbox", name=name, exact=True)


def expect_total(page, total):
    expect(page.get_by_role("heading", level=1)).to_have_text(re.compile(f"^{total} result"))


def tab_to(page, control):
    for _ in range(80):
        page.keyboard.press("Tab")
        if control.evaluate("control => control === document.activeElement"):
            return
    pytest.fail(f"Tab never reaches {control}.")


def test_counts_move_when_a_librarian_changes_the_on_order_setting(page, open_page, sign_in):
    page.goto("/?scope=north")
    page.get_by_role("combobox", name="Search the catalogue").fill("garden")
    page.get_by_role("button", name="Search", exact=True).click()
    for name, total in (("Book 3", 3), ("Week 2", 2), ("Bees 2", 2)):
        box(page, name).check()
        expect(page.locator(".chip", has_text=name.split()[0])).to_be_visible()
        expect_total(page, total)

    admin = open_page()
    sign_in(admin)
    admin.goto("/admin/admin_config/library/")
    admin.get_by_role("link", name="North Library").click()
    admin.get_by_label("Include On Order records in all date added facet values").uncheck()
    admin.get_by_role("button", name="Save", exact=True).click()
    expect(admin.get_by_text("was changed successfully")).to_be_visible()

    page.reload()
    expect_total(page, 1)
    for name in ("Book 1", "Week 1", "Bees 1"):
        expect(box(page, name)).to_be_checked()


def test_back_forward_and_a_copied_address_give_the_same_page(page, open_page):
    page.goto("/search?q=garden")
    box(page, "DVD 1").check()
    page.wait_for_url("**/search?q=garden&format=DVD")
    page.get_by_label("Sort by").select_option(label="Newest First")
    page.wait_for_url("**/search?q=garden&format=DVD&sort=newest")
    copied = open_page()
    copied.goto(page.url)
    assert copied.locator("main").inner_text() == page.locator("main").inner_text()

    page.go_back()
    expect(page.get_by_label("Sort by")).to_have_value("relevance")
    page.go_back()
    expect_total(page, 4)
    expect(box(page, "DVD 1")).not_to_be_checked()
    page.go_forward()
    expect_total(page, 1)


def test_a_whole_search_by_keyboard_keeps_the_focus_and_announces_the_count(page):
    page.goto("/")
    tab_to(page, page.get_by_role("combobox", name="Search the catalogue"))
    page.keyboard.type("garden\n")
    expect_total(page, 4)
    for name, total in (("Book 3", 3), ("DVD 1", 4)):
        tab_to(page, box(page, name))
        page.keyboard.press("Space")
        expect(page.locator("#announcer")).to_have_text(f"{total} results for “garden”")
        expect(box(page, name)).to_be_focused()

    tab_to(page, page.get_by_role("button", name="Exclude Bees"))
    page.keyboard.press("Enter")
    expect_total(page, 2)
    expect(page.locator("#heading-subject")).to_be_focused()
    tab_to(page, page.get_by_role("link", name="Garden soil"))
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Garden soil")


def test_a_suggestion_is_chosen_with_the_arrow_keys(page):
    page.goto("/")
    page.get_by_role("combobox", name="Search the catalogue").fill("garden so")
    expect(page.get_by_role("listbox").get_by_role("option")).to_have_text(["Garden soil Title"])
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator(".hit-title")).to_have_text(["Garden soil"])


def test_paging_other_filters_the_histogram_and_the_scope_keep_the_search(page):
    page.goto("/search?q=garden&per_page=3")
    page.get_by_role("link", name="Next").click()
    expect(page.locator("#announcer")).to_contain_text("Showing 4 to 4 of 4")
    expect(page.get_by_role("heading", level=1)).to_be_focused()
    page.get_by_text("Other filters").click()
    page.get_by_role("button", name="Genre").click()
    expect(box(page, "Handbooks 1")).to_be_visible()
    page.locator(".histogram g").first.click()
    expect(page.locator(".hit-title")).to_have_text(["Garden soil"])
    page.locator("#scope-switch summary").click()
    page.get_by_role("button", name="Main Street", exact=True).click()
    expect(page).to_have_url(re.compile(r"q=garden&year_from=1984.*scope=main"))


def test_everything_works_without_javascript(open_page):
    page = open_page(java_script_enabled=False, viewport={"width": 390, "height": 800})
    page.goto("/")
    page.get_by_role("searchbox").fill("garden")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Filters").click()
    box(page, "Book 3").check()
    page.get_by_role("button", name="Apply filters").click()
    expect_total(page, 3)
    page.get_by_role("button", name="Filters").click()
    page.get_by_role("button", name="Exclude Soils").click()
    expect_total(page, 2)
    page.get_by_label("Sort by").select_option(label="Title")
    page.get_by_role("button", name="Apply", exact=True).click()
    expect(page.locator(".hit-title")).to_have_count(2)
    page.get_by_role("link", name="Remove Formats: Book").click()
    expect(page).to_have_url(re.compile(r"/search\?q=garden&not_subject=Soils&sort=title$"))


def test_on_a_phone_the_drawer_stays_open_while_filters_are_ticked(open_page):
    page = open_page(viewport={"width": 390, "height": 800})
    page.goto("/search")
    expect(box(page, "DVD 1")).to_be_hidden()
    page.get_by_role("button", name="Filters").click()
    box(page, "DVD 1").check()
    page.get_by_role("button", name="Show 1 result").click()
    expect(box(page, "DVD 1")).to_be_hidden()
    expect(page.locator(".hit-title")).to_have_text(["Garden birds"])


def test_a_failed_update_says_so_and_leaves_the_results(page, monkeypatch):
    def unavailable(*_arguments):
        raise SolrUnavailable("It is down.")

    page.goto("/search")
    monkeypatch.setattr("discovery.search.remembered_counts.live_index", unavailable)
    box(page, "DVD 1").click()
    expect(page.get_by_role("alert")).to_contain_text("cannot be searched just now")
    expect(box(page, "DVD 1")).not_to_be_checked()
    expect_total(page, 4)
