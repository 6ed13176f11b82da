"""A work with many editions, and an edition with many copies, are shown a page at a time."""

import pytest

from indexing.models import Record
from tests.catalogue import book, item, large_print
from tests.discovery.pages.pages import Page

pytestmark = pytest.mark.django_db
EDITIONS, COPIES = 2000, 3000


@pytest.fixture(scope="module", autouse=True)
def titles(module_catalogue):
    def edition(number, title):
        lines = f"250 ## $aEdition {number}.", f"650 #0 $aTopic {number}", f"700 1# $aEditor {number}"
        return book(f"{title}{number:04}", title, *lines, item("sq" if number == 77 else "nm"))

    module_catalogue.load(
        *(edition(number, "Hamlet") for number in range(EDITIONS - 1)),
        large_print("lp", "Hamlet", item()),
        *(edition(number, "Othello") for number in range(10)),
        book("many", "Daily news", *(item(call_number=f"N{number}") for number in range(COPIES))),
    )


def test_the_first_page_is_about_as_long_as_any_other():
    usual = len(Page("/records/ils/Othello0000").html)
    assert len(Page("/records/ils/Hamlet0000").html) < 1.5 * usual
    assert len(Page("/records/ils/many").html) < 1.5 * usual


def test_editions_are_paged_and_a_page_past_the_end_is_the_last():
    first = Page("/records/ils/Hamlet0000")
    assert first.texts("#editions") == [f"{EDITIONS} editions and their copies"]
    second = first.follow("Next")
    assert second.texts(".edition header .muted:not(.in-short)") == [f"Edition {n}" for n in range(10, 20)]
    last = Page(f"{first.response.request['PATH_INFO']}?page=999")
    assert last.texts(".shown") == ["Showing 1,991 to 1,999 of 1,999"]


@pytest.mark.parametrize("scope", ["", "?scope=quay"])
def test_a_lasting_link_and_the_way_back_from_marc_reach_their_edition(scope):
    page = Page(f"/records/ils/Hamlet1234{scope}")
    address = page.response.redirect_chain[-1][0]
    assert "Edition 1234" in page.texts(f"#{address.partition('#')[2]}")[0]
    assert "Topic 1234" in page.texts(".work-about a")
    assert Page(f"/marc/ils/Hamlet1234{scope}").attributes(".back", "href") == [address]


def test_the_patrons_own_edition_is_first_and_every_format_is_in_view():
    assert "Edition 77" in Page("/records/ils/Hamlet0000?scope=quay").texts(".edition")[0]
    page = Page("/records/ils/Hamlet0000")
    assert f"{EDITIONS - 1} of {EDITIONS - 1} available" in page.texts(".formats li")[0]
    assert page.texts("#edition-list > .edition h3") == ["Book"] * 3 + ["Large Print"]
    assert page.texts(".more-editions > summary") == ["1,996 more editions: Book"]


def test_copies_are_paged():
    first = Page("/records/ils/many")
    assert f"{COPIES - 8} more copies" in first.texts("summary")
    shown = first.texts(".copies bdi") + first.follow("Next").texts(".copies bdi")
    assert shown == [f"N{number}" for number in range(80)]


def test_the_api_gives_everything(client):
    def editions(number):
        path = Page(f"/records/ils/{number}").response.request["PATH_INFO"]
        return client.get(f"/api/v1{path}").json()["editions"]

    assert len(editions("lp")) == EDITIONS
    assert len(editions("many")[0]["copies"]) == COPIES


def test_a_large_work_is_read_again_only_after_a_change(module_catalogue, monkeypatch):
    Page("/records/ils/Hamlet0000")
    read, description = [], Record.description
    monkeypatch.setattr(Record, "description", lambda record: read.append(record) or description(record))
    assert Page("/records/ils/Hamlet0000").texts(".formats .status")[1].startswith("1 of 1 available")
    assert len(read) < 10
    module_catalogue.load(large_print("lp", "Hamlet", item(status="x")))
    assert Page("/records/ils/Hamlet0000").texts(".formats .status")[1].startswith("0 of 1 available")
