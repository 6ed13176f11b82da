"""Cards, work pages, series and the order of call numbers, for a patron who has chosen filters."""

import pytest

from discovery.pages.work.vendors import vendor_label
from discovery.search.query.advanced import compose, decompose
from tests.catalogue import book, item, large_print
from tests.discovery.pages.pages import Page

pytestmark = pytest.mark.django_db
ONLINE = "300 ## $a1 online resource"


def in_series(number, title, volume, author="Roe, Kim"):
    return book(number, title, f"800 1# $a{author}$tHarbour tales ;$v{volume}", author=author)


@pytest.fixture(scope="module", autouse=True)
def titles(module_catalogue):
    module_catalogue.load(
        book("o1", "Otters", "260 ## $c2009", "300 ## $a9 p.", item("nm", call_number="100"), item("nm")),
        book(
            "o2", "Otters", "260 ## $c2024", "300 ## $a9 p.", item("sq", call_number="900"), item("sq", "x")
        ),
        book("o3", "OTTERS", "260 ## $c2025"),
        book("o4", "OTTERS", "260 ## $c2026"),
        large_print("o5", "Otters", item("nh", call_number="950")),
        book("v", "Voles", *(item("sq", call_number=f"500 v.{number}") for number in (10, 2))),
        book("e", "Eels", ONLINE, "082 04 $a000", "856 40 $uhttps://link.overdrive.com/?id=1"),
        in_series("s1", "Tide", "book two"),
        in_series("s2", "Surf", "2.5"),
        in_series("s3", "Foam", "2.25"),
        in_series("s4", "Mud", "1", author="Lund, Greta"),
        book("g1", "Kelp", "655 #7 $aScience fiction", "650 #0 $aKelp$xHarvest"),
        book("g2", "Weed", "655 #7 $aScience fiction", "650 #0 $aKELP$xharvest"),
        book("g3", "Wrack", "655 #7 $aScience Fiction"),
    )


def test_a_card_counts_the_copies_at_the_chosen_branch():
    assert (
        Page("/search?q=otters").texts(".formats li")[0] == "Book 3 of 4 available Main Street, Quayside 100"
    )
    narrowed = Page("/search?q=otters&location=quay&availability=available")
    assert narrowed.texts(".formats li") == ["Book 1 of 2 available at Quayside 900"]
    work = narrowed.follow("Otters")
    assert work.texts(".work-lead .formats li") == ["Book 1 of 2 available at Quayside"]
    assert "Quayside, Available Now" in work.texts(".work-editions .notice")[0]


def test_a_work_speaks_with_its_best_record_and_folds_what_is_not_held():
    page = Page("/records/ils/o1")
    assert page.texts("h1") == ["Otters"]
    assert page.texts("#edition-list > .edition header .muted:not(.in-short)")[:2] == ["2024", "2009"]
    assert page.texts(".more-editions > summary") == ["2 more editions: Book"]
    assert Page("/records/ils/v").texts(".copies bdi") == ["500 v.2", "500 v.10"]


def test_call_numbers_sort_as_they_are_shown():
    def shown(filters):
        page = Page(f"/search?q=otters+OR+voles+OR+eels&sort=call_number{filters}")
        return page.titles, page.texts(".hit .call-number")

    assert shown("") == (["Otters", "Voles", "Eels"], ["100", "500 v.2"])
    assert shown("&location=quay") == (["Voles", "Otters"], ["500 v.2", "900"])
    assert shown("&scope=south") == (["Voles", "Otters", "Eels"], ["500 v.2", "900"])
    assert "Eels" not in Page("/browse/call-numbers").html


def test_a_series_is_in_order_and_apart_from_its_namesake():
    page = Page("/records/ils/s1")
    assert page.texts("ol.shelf .shelf-title") == ["Tide", "Foam", "Surf"]
    assert sorted(page.follow("Harbour tales").titles) == ["Foam", "Surf", "Tide"]


def test_the_commonest_spelling_stands_for_all(module_catalogue):
    assert module_catalogue.counts("genre") == {"Science fiction": 3}
    assert module_catalogue.counts("subject") == {"Kelp": 2}
    assert len(module_catalogue.titles(genre="SCIENCE FICTION")) == 3


def test_a_link_is_named_by_its_vendor():
    assert Page("/records/ils/e").texts(".edition .button") == ["Borrow on Libby"]
    assert vendor_label("https://proxy.example.org/login?url=https://town.kanopy.com/x") == "Watch on Kanopy"
    assert vendor_label("https://overdrive.com.example.org/") == ""


def test_the_advanced_form_remembers_a_search():
    rows = [("AND", "title", "sea otters"), ("AND", "author", "okafor"), ("OR", "subject", '"a (b"')]
    assert decompose(compose(rows)) == rows
    assert decompose("two words") == [("AND", "keyword", "two words")]
    form = Page("/search?q=title:otters&format=Large+Print&location=hill").follow("Advanced search")
    assert form.attributes("[name=words]", "value")[0] == "otters"
    assert form.texts("[name=format] [selected]") == ["Large Print"]
    assert form.submit("[name=year_to]", "2030").texts(".chip bdi")[:2] == ["Hill Road", "Large Print"]


def test_the_saved_edition_is_cited_and_the_page_can_change_language(client):
    [work] = set(Page("/search?q=otters").attributes("[data-save=works]", "data-id"))
    page = client.post("/list/citations", {"work": work, "edition": "ils:o2"}).text
    assert "(2024)" in page
    assert 'name="next" value="/list/citations?record=ils%3Ao2"' in page


def test_choosing_a_library_keeps_the_place_in_a_list():
    moved = Page("/browse/titles?from=v").submit("#scope-switch button", "south")
    assert moved.response.request["PATH_INFO"] == "/browse/titles"
    assert moved.response.request["QUERY_STRING"] == "from=v&scope=south"


def test_sru_finds_a_record_by_its_number(client):
    found = client.get("/sru", {"query": "rec.id=o2", "recordSchema": "MARC21"}).text
    assert (">o2<" in found, ">o1<" in found) == (True, False)
