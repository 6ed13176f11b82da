from urllib.parse import quote

import pytest

from indexing.solr.errors import SolrUnavailable
from tests.catalogue import book, item
from tests.discovery.pages.pages import Page
from tests.shelves import garden_titles

pytestmark = pytest.mark.django_db
ODD_NUMBERS = ("a/b", "a+b", "a%2Fb", "x<y", "a?b#c")


@pytest.fixture(scope="module", autouse=True)
def titles(module_catalogue):
    module_catalogue.configure(
        '[[sources]]\nname = "ils"\nhold_url = "https://ils.example.org/hold?r={number}"'
    )
    module_catalogue.configure('[maps.subject]\nWhodunits = "Mysteries"\nJunk = ""')
    module_catalogue.load(
        *garden_titles(),
        *(book(number, f"Odd number {index}", item()) for index, number in enumerate(ODD_NUMBERS)),
        book(
            "g1", "Foul play", *(f"655 #7 $a{each}." for each in ("Whodunits", "Mysteries", "Junk")), item()
        ),
        book("bare", "No items"),
        book("gone", "Withdrawn", item(status="w")),
        book("gone2", "The garden hive", item(status="w")),
        book(
            "p1",
            "Shalom",
            "541 0# $aSecret donor",
            "590 ## $aSecret remark",
            "856 42 $uhttps://example.org/about$xSecret note",
            "880 10 $6245-01/(2/r$aשלום",
            item() + "$xSecret item note",
        ),
    )


def test_editions_and_copies_have_the_patrons_own_location_first():
    assert Page("/records/ils/b1?scope=hill").texts(".edition h3") == ["Large Print", "Book"]
    assert Page("/records/ils/b1?scope=quay").texts(".copies tbody tr")[:3] == [
        "Quayside Your library 638.1 OKA Available",
        "Main Street 638.1 OKA Available",
        "Main Street 638.1 OKA Not available",
    ]


def test_a_work_has_its_summary_contents_series_and_structured_data():
    page = Page("/records/ils/b1?scope=north")
    assert page.texts("[itemprop=description]") == ["A year with two colonies."]
    assert page.texts(".contents li") == ["Spring", "Summer"]
    assert page.texts("ol.shelf .shelf-title") == ["Garden soil", "The garden hive"]
    assert page.attributes("[itemscope]", "itemtype") == ["https://schema.org/Book"]
    assert page.attributes("[rel=canonical]", "href") == [
        f"http://testserver{page.response.request['PATH_INFO']}"
    ]


@pytest.mark.parametrize("words", ["Okafor, Ada", "Bees", "Behavior", "Smallholdings"])
def test_a_linked_heading_finds_the_work(words):
    assert "The garden hive" in Page("/records/ils/b1").follow(words).titles


@pytest.mark.parametrize(("index", "number"), list(enumerate(ODD_NUMBERS)))
def test_any_record_number_has_working_links(index, number):
    page = Page(f"/records/ils/{quote(number, safe='')}")
    assert page.follow("Lasting link").texts("h1") == [f"Odd number {index}"]
    assert f"001 {number}" in page.follow("MARC view").texts("tr")
    assert f"https://ils.example.org/hold?r={quote(number, safe='')}" in page.attributes(".edition a", "href")


def test_the_marc_view_keeps_staff_data_back_and_sets_each_field_in_its_own_direction():
    page = Page("/marc/ils/p1")
    assert "Secret" not in page.html + Page("/records/ils/p1").html
    assert page.texts("tbody th") == ["LDR", "001", "100", "245", "856", "880"]
    assert page.attributes("td[dir]", "dir") == ["ltr", "ltr", "ltr", "rtl"]


@pytest.mark.parametrize(
    "address",
    [
        "/records/ils/gone",
        "/marc/ils/gone2",
        "/records/ils/%00",
        "/works/%00",
        "/works/x",
        "/search/facets/x",
    ],
)
def test_what_is_hidden_or_absent_is_not_found(address):
    assert Page(address, status=404).texts("h1") == ["We could not find that page"]


def test_only_staff_get_links_to_their_tools(admin_client):
    assert not Page("/records/ils/b4").root.cssselect("a[href^='/staff/']")
    assert len(Page("/records/ils/b4", admin_client).root.cssselect("a[href^='/staff/']")) == 3


def test_staff_go_from_an_edition_to_its_record_in_the_workbench(admin_client):
    page = Page("/records/ils/b2", admin_client)
    [address] = page.root.xpath("//*[.//h3[contains(., 'Large Print')]]/p/a[contains(., 'workbench')]/@href")
    assert "Large print edition." in Page(address, admin_client).texts("main")[0]


def test_the_page_and_the_api_map_genres_alike(client):
    page = Page("/records/ils/g1")
    assert page.texts("main a[href*='genre=']") == ["Mysteries"]
    assert client.get(f"/api/v1{page.response.request['PATH_INFO']}").json()["genres"] == ["Mysteries"]


def test_real_covers_are_fetched_only_when_switched_on(module_catalogue):
    assert not Page("/search?q=hive").root.cssselect(".cover img")
    module_catalogue.configure('[catalogue]\ncover_url = "https://covers.example.org/{isbn}.jpg"')
    assert Page("/search?q=hive").attributes(".cover img", "src") == [
        "https://covers.example.org/9780306406157.jpg"
    ]


def test_the_page_stands_while_solr_is_away(monkeypatch):
    def unavailable():
        raise SolrUnavailable("It is down.")

    monkeypatch.setattr("discovery.works.related.live_index", unavailable)
    assert Page("/records/ils/b1").texts("h1") == ["The garden hive"]


def test_a_record_without_items_can_still_be_held():
    assert "Place hold" in Page("/records/ils/bare").texts(".edition a")
