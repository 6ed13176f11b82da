"""Filters under a finger, on a slow connection, and in a full list."""

import re

import pytest
from playwright.sync_api import expect

from tests.catalogue import book, item
from tests.shelves import garden_titles

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
SEARCH = re.compile(r"/search\?")


@pytest.fixture(autouse=True)
def titles(catalogue):
    catalogue.load(*garden_titles())


def box(page, name):
    return page.get_by_role("checkbox", name=re.compile(f"^{name}( \\d+)?$"))


def tap(page, control, across):
    """At a share of the control's width."""
    control.scroll_into_view_if_needed()
    area = control.bounding_box()
    page.touchscreen.tap(area["x"] + area["width"] * across, area["y"] + area["height"] / 2)


def test_a_tap_anywhere_on_a_row_applies_it_and_an_error_lies_in_front_of_the_drawer(open_page):
    page = open_page(**PHONE)
    page.goto("/search")
    page.get_by_role("button", name="Filters").tap()
    row = page.locator("#facet-format li", has_text="DVD")
    # Its words, the end of a ticked row, the space after the words, and its count.
    for across, total in ((0.15, "1 result"), (0.97, "4 results"), (0.5, "1 result"), (0.84, "4 results")):
        tap(page, row, across)
        expect(page.locator("#drawer-done")).to_have_text(f"Show {total}")
        expect(page.locator("#drawer")).to_be_visible()

    page.route(SEARCH, lambda route: route.abort())
    tap(page, row, 0.15)
    alert = page.get_by_role("alert")
    expect(alert).to_contain_text("could not be reached")
    assert alert.evaluate("""alert => {
        const { x, y, width, height } = alert.getBoundingClientRect();
        return document.elementFromPoint(x + width / 2, y + height / 2) === alert;
    }""")
    expect(page.locator("#drawer")).to_be_visible()
    expect(box(page, "DVD")).not_to_be_checked()


def test_a_click_before_the_last_is_answered_keeps_both(page):
    def link(name):
        return page.get_by_role("link", name=name)

    def button(name):
        return page.get_by_role("button", name=name)

    held = []
    for start, first, second, query in (
        ("", box(page, "Book"), box(page, "Bees"), "format=Book&subject=Bees"),
        ("", button("Exclude Soils"), box(page, "Book"), "format=Book&not_subject=Soils"),
        ("", button("Exclude Soils"), button("Exclude Birds"), "not_subject=Soils&not_subject=Birds"),
        ("", button("Exclude Soils"), box(page, "Soils"), "subject=Soils"),
        ("format=Book", link("Remove Formats: Book"), box(page, "Bees"), "subject=Bees"),
        ("format=Book", box(page, "Bees"), link("Remove Formats: Book"), "subject=Bees"),
        ("q=garden&not_format=DVD&year_to=2020", link("not DVD"), link("Remove Published"), "q=garden"),
        ("per_page=1", box(page, "Book"), link("Next"), "format=Book&per_page=1&page=2"),
        ("per_page=1", link("Next"), box(page, "Book"), "format=Book&per_page=1"),
    ):
        page.goto(f"/search?{start}")
        page.route(SEARCH, lambda route: held.append(route), times=1)
        with page.expect_request(SEARCH):
            first.click()
        second.click()
        expect(page).to_have_url(re.compile(re.escape(f"/search?{query}") + "$"))


def test_a_click_that_failed_is_not_sent_with_the_next(page):
    page.goto("/search?not_format=DVD")
    for control in (page.get_by_role("button", name="Exclude Soils"), page.locator(".chip")):
        page.route(SEARCH, lambda route: route.abort(), times=1)
        control.click()
        expect(page.get_by_role("alert")).to_be_visible()
    box(page, "Book").click()
    expect(page).to_have_url(re.compile(r"/search\?format=Book&not_format=DVD$"))
    expect(page.get_by_role("alert")).to_be_hidden()


@pytest.mark.parametrize(("scripts", "narrows"), [(True, False), (False, True)])
def test_ticks_in_a_full_list_survive_next_find_and_sorting(open_page, catalogue, scripts, narrows):
    topics = [f"650 #0 $aTopic {number:03}" for number in range(130)]
    catalogue.load(*(book(f"t{n}", f"Almanac {n}", *topics[n::5], item()) for n in range(5)))
    catalogue.configure(f'[[facets]]\nfacet = "subject"\nnarrows = {str(narrows).lower()}')
    page = open_page(java_script_enabled=scripts, **PHONE)
    page.goto("/search/facets/subject?q=almanac")
    box(page, "Topic 000").tap()
    page.get_by_role("button", name="Next").tap()
    expect(page.locator(".values label")).to_have_count(10)
    box(page, "Topic 125").tap()
    page.get_by_label("Find in this list").fill("01")
    page.keyboard.press("Enter")
    box(page, "Topic 010").tap()
    page.get_by_label("Order").select_option(label="A to Z")
    page.get_by_role("button", name="Update the list").tap()
    page.wait_for_url("**/*facet_sort=label*")
    expect(page.get_by_role("checkbox", checked=True)).to_have_count(3)
    page.get_by_role("button", name="Show results").tap()
    expect(page.locator(".chip bdi")).to_have_text(["Topic 000", "Topic 125", "Topic 010"])
    expect(page.locator(".hit-title")).to_have_text(["Almanac 0"])


def test_the_links_to_pages_keep_to_one_line_on_a_phone(open_page, catalogue):
    catalogue.load(*(book(f"t{n}", f"Almanac {n}", item()) for n in range(24)))
    page = open_page(**PHONE)
    page.goto("/search?q=almanac&per_page=1&page=20")
    links = page.locator(".pagination > :visible")
    expect(links).to_have_text(["Previous", "1", "…", "19", "20", "21", "…", "Next"])
    assert len({round(link.bounding_box()["y"]) for link in links.all()}) == 1
