import pytest
from playwright.sync_api import expect

from discovery.sample import write_collections
from indexing.loading.load import load_files
from indexing.models import Record
from tests.browser.axe import violations


@pytest.mark.parametrize("width", [1280, 320])
def test_a_tree_loads_as_it_opens_and_the_pages_meet_wcag(catalogue, open_page, width):
    write_collections(catalogue.folder)
    load_files([catalogue.folder], "town")
    works = dict(Record.objects.values_list("title", "work"))
    page = open_page(viewport={"width": width, "height": 800})

    page.goto(f"/works/{works['Alder Ferry Company records']}")
    page.locator("summary", has_text="Logbooks").click()
    page.locator("summary", has_text="Steam ferry Heron").click()
    expect(page.get_by_role("link", name="Log of the Heron", exact=True)).to_be_visible()
    found = violations(page)

    bell = f"/works/{works['Ship’s bell of the ferry Heron']}"
    for address in (f"/works/{works['Log of the Heron']}", bell, f"{bell}/cite", "/search?view=gallery"):
        assert page.goto(address).ok
        found += violations(page)
        if page.evaluate("document.documentElement.scrollWidth") > width:
            found.append(f"{address} scrolls sideways")
    assert found == []
