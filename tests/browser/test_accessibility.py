import pytest

from tests.browser.axe import violations
from tests.shelves import garden_titles

PAGES = [
    "/",
    "/search?q=garden&per_page=2&subject=Bees&not_format=DVD&scope=north&facets=genre",
    "/search?per_page=1&page=2&category=Books",
    "/search?q=gardn",
    "/search/facets/subject",
    "/search/advanced",
    "/search/tips",
    "/records/ils/b1?scope=main",
    "/records/ils/b4",
    "/marc/ils/b1",
    "/browse",
    "/list",
    "/nowhere",
]


@pytest.mark.parametrize("width", [1280, 320])
def test_every_patron_page_meets_wcag_and_fits_the_screen(catalogue, open_page, width):
    catalogue.configure('[[libraries]]\ncode = "north"\ncolour = "#ffe000"')
    catalogue.load(*garden_titles())
    page = open_page(viewport={"width": width, "height": 800})
    found = []
    for address in PAGES:
        page.goto(address)
        found += violations(page)
        if page.evaluate("document.documentElement.scrollWidth") > width:
            found.append(f"{address} scrolls sideways")
    assert found == []


def test_the_drawer_the_scope_switch_and_suggestions_meet_wcag(catalogue, open_page):
    catalogue.load(*garden_titles())
    page = open_page(viewport={"width": 390, "height": 800})
    page.goto("/search")
    page.get_by_role("button", name="Filters").click()
    found = violations(page)
    page.keyboard.press("Escape")
    page.locator("#scope-switch summary").click()
    # An open menu lies over other controls, which axe would take for small ones.
    found += violations(page, within=".masthead-top")
    page.get_by_role("combobox", name="Search the catalogue").fill("gar")
    page.get_by_role("listbox").wait_for()
    page.keyboard.press("ArrowDown")
    assert found + violations(page, within=".masthead") == []
