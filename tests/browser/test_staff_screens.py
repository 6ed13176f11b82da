from playwright.sync_api import expect

from discovery.models import SearchTally
from discovery.search import log as search_log
from indexing.models import Record
from tests.browser.axe import violations
from tests.catalogue import book, dvd, item

PATIENCE = 60_000


def test_a_librarian_previews_an_export_and_watches_it_load(page, sign_in, catalogue, worker):
    sign_in(page)
    page.get_by_role("link", name="Load an export").click()
    expect(page.get_by_label("Name of the new source")).to_be_hidden()
    page.get_by_label("Export").set_input_files(catalogue.export([book("a", "Tides", item())]))
    page.get_by_role("button", name="Upload and preview").click()
    expect(page.get_by_role("cell", name="Main Street")).to_be_visible()

    page.get_by_role("button", name="Load the file").click()
    expect(page.get_by_role("heading", name="Load of “ils”")).to_be_visible(timeout=PATIENCE)
    assert catalogue.titles() == ["Tides"]


def test_staff_merge_split_and_undo_without_javascript(open_page, sign_in, catalogue):
    catalogue.load(book("a", "Tides"), dvd("b", "Tides"))
    page = open_page(java_script_enabled=False, viewport={"width": 375, "height": 700})
    sign_in(page)
    page.goto(f"/staff/works/{Record.objects.get(number='a').work}/")
    records = page.locator("#records li")

    page.get_by_role("link", name="Compare and merge").click()
    page.get_by_label("different kinds of work").check()
    page.get_by_role("button", name="Merge the works").click()
    expect(records).to_have_count(2)

    records.last.get_by_text("Split off").click()
    records.last.get_by_label("Note").fill("It is the film.")
    records.last.get_by_role("button", name="Make it a work of its own").click()
    expect(records).to_have_count(1)

    page.locator("#decisions li", has_text="It is the film.").get_by_role("button", name="Undo").click()
    expect(records).to_have_count(2)


def test_searches_reach_the_dashboard_by_themselves(page, sign_in, monkeypatch):
    sign_in(page)
    search_log.flush()
    monkeypatch.setattr(search_log, "FLUSH_SECONDS", 0)
    search_log.note_search("narwhals", "", 0)
    for _try in range(PATIENCE // 100):
        if SearchTally.objects.filter(query="narwhals").exists():
            break
        page.wait_for_timeout(100)
    page.reload()
    expect(page.get_by_role("link", name="narwhals").last).to_be_visible()


def test_the_pages_for_merging_are_accessible(page, sign_in, catalogue):
    catalogue.load(book("a", "Tides"), dvd("b", "Tides"))
    sign_in(page)
    page.goto(f"/staff/works/{Record.objects.get(number='a').work}/")
    assert violations(page) == []
    page.get_by_role("link", name="Compare and merge").click()
    expect(page.get_by_role("button", name="Merge the works")).to_be_visible()
    assert violations(page) == []

    page.goto("/admin/admin_config/format/?q=DVD")
    assert violations(page, "#changelist-filter") == []
    page.locator("#action-toggle").check()
    page.get_by_label("Action:").select_option("merge")
    page.get_by_role("button", name="Go", exact=True).click()
    expect(page.get_by_role("button", name="Merge", exact=True)).to_be_visible()
    assert violations(page) == []
