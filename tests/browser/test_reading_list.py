from pathlib import Path

from playwright.sync_api import expect

from tests.catalogue import book, item
from tests.records import marc


def test_titles_are_saved_listed_downloaded_and_removed(page, catalogue):
    catalogue.load(book("b1", "Bees <b>", item()), book("b2", "Ants", item()), book("b3", "Moths", item()))
    page.goto("/search")
    for title in ("Bees <b>", "Ants", "Moths"):
        page.get_by_role("button", name=f"Save {title}").click()
    page.reload()
    expect(page.get_by_role("button", name="Save Ants")).to_have_attribute("aria-pressed", "true")

    catalogue.load(marc("001 b3", leader="00000dam a2200000 i 4500"))
    page.get_by_role("link", name="My list").click()
    expect(page.locator(".hit-title")).to_have_text(["Ants", "Bees <b>"])
    expect(page.locator(".gone")).to_contain_text("Moths This title is no longer in the catalogue.")
    page.locator(".gone").get_by_role("button", name="Remove").click()
    expect(page.locator(".gone")).to_have_count(0)

    page.get_by_text("Download", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("button", name="RIS").click()
    assert Path(download.value.path()).read_text().count("TY  - BOOK") == 2

    page.get_by_role("button", name="Save Ants").press("Enter")
    expect(page.locator(".hit-title")).to_have_text(["Bees <b>"])
    expect(page.get_by_role("button", name="Save Bees")).to_be_focused()

    page.get_by_role("button", name="Cite all").click()
    expect(page.locator("#apa")).to_have_text("Okafor, A. (n.d.). Bees <b>.")
    page.get_by_role("button", name="Copy").first.click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()


def test_a_search_is_saved_and_run_again(page, catalogue):
    catalogue.load(book("b1", "Bees", item()), book("b2", "Ants", item()))
    page.goto("/list")
    page.evaluate("localStorage.setItem('pressmark.searches', '{damaged')")
    page.goto("/search?q=bees&library=north")
    page.get_by_role("button", name="Save this search").click()

    page.goto("/list")
    expect(page.get_by_text("No titles yet")).to_be_visible()
    expect(page.get_by_role("link", name="Feed of new titles")).to_have_attribute(
        "href", "/feed?q=bees&library=north"
    )
    page.get_by_role("link", name="bees · North Library", exact=True).click()
    expect(page.locator(".hit-title")).to_have_text(["Bees"])
    expect(page.get_by_role("button", name="Save this search")).to_have_attribute("aria-pressed", "true")
