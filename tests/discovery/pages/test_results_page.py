from urllib.parse import parse_qsl, urlencode

import pytest

from discovery.pages.paging import Pages
from discovery.search.state import SearchState
from tests.catalogue import book, item
from tests.discovery.pages.pages import Page
from tests.shelves import garden_titles

pytestmark = pytest.mark.django_db
HOSTILE = '<script>alert("x")</script> 100% {0}'


@pytest.fixture(scope="module", autouse=True)
def titles(module_catalogue):
    topics = [f"650 #0 $aTopic {number:03}" for number in range(130)]
    module_catalogue.load(
        *garden_titles(),
        book("h1", HOSTILE, f"650 #0 $a{HOSTILE}", item("sq", days_old=900), author=HOSTILE),
        *(book(f"t{n}", f"Almanac {n}", *topics[n::5], item("sq", days_old=900)) for n in range(5)),
    )


def test_the_home_page_shows_what_is_new_in_the_scope_and_what_is_on_order():
    new, coming = Page("/?scope=north").root.cssselect(".shelf")
    assert [each.text for each in new.cssselect(".shelf-title")] == ["The garden hive", "Garden soil"]
    assert [each.text for each in coming.cssselect(".shelf-title")] == ["A garden of swarms"]


def test_a_result_gives_each_format_with_its_availability_and_marks_the_match():
    page = Page("/search?q=hive&scope=main")
    assert page.texts(".formats li") == ["Book 1 of 2 available at Main Street 638.1 OKA"]
    assert page.texts(".hit-title mark") == ["hive"]
    assert page.attributes(".hit-title a", "href")[0].endswith("?scope=main")


def test_every_checkbox_counts_what_ticking_it_returns():
    labels = Page("/search?q=garden").root.xpath("//label[input[@type='checkbox']]")
    assert len(labels) > 15
    for label in labels:
        box, count = label.find("input"), label.cssselect(".count")[0].text
        ticked = Page("/search?" + urlencode({"q": "garden", box.get("name"): box.get("value")}))
        assert len(ticked.titles) == int(count), box.get("value")


@pytest.mark.parametrize(
    "query",
    [
        "q=garden&in=title&scope=north&format=Book&not_subject=Soils&sort=title&per_page=5",
        "subject=Bees&subject=Bees+--+Behavior&category=Books&availability=available&year_from=2000",
        "prefilter=books&genre=Handbooks&facets=genre",
        "q=nothingatall&format=DVD&year_to=1990&sort=newest",
    ],
)
def test_the_form_sends_back_exactly_the_search_that_is_shown(query):
    controls = Page(f"/search?{query}").root.cssselect("#refine input, input[form], select[form]")
    sent = [(each.name, each.value) for each in controls if each.value and each.value != "relevance"]
    assert sorted(sent) == sorted(parse_qsl(query))


def test_crawlers_get_no_link_to_a_filtered_search():
    assert not Page("/").root.cssselect("a[href^='/search?']")
    for address in ("/shelves/new", "/search?format=Book&subject=Bees&per_page=1", "/records/ils/b1"):
        links = Page(address).root.cssselect("a[href^='/search?'], a[href^='/search/facets']")
        assert links
        assert all("nofollow" in link.get("rel", "") for link in links)


def test_a_facet_heading_says_that_it_has_a_choice_and_chips_remove_it():
    page = Page("/search?q=garden&location=quay&not_format=DVD")
    assert page.texts("#heading-location") == ["Location 1 chosen"]
    assert page.texts(".chip") == ["Remove Location: Quayside", "Remove Formats: not DVD"]
    assert len(page.follow("not DVD").titles) == len(page.titles) + 1


def test_the_library_facet_is_split_into_own_and_others(module_catalogue):
    module_catalogue.configure('[[libraries]]\ncode = "north"\nincludes = ["south"]')
    assert Page("/search?scope=north").texts("#facet-library h3") == ["Your library", "Other libraries"]


def test_an_empty_search_leads_to_every_format_and_then_to_newest_first(module_catalogue):
    module_catalogue.configure('[[facets]]\nfacet = "format"\nlimit = 2')
    everything = Page("/").submit("#q", "")
    assert everything.texts("#facet-format .values label") == ["Book 9", "DVD 1"]
    formats = everything.follow("Full list: Formats")
    assert formats.texts(".values label") == ["Book 9", "DVD 1", "Large Print 1"]
    books = formats.submit(".values input", "Book")
    [newest_first] = books.root.xpath("//select[@id='sort']/option[.='Newest First']/@value")
    newest = books.submit("#sort", newest_first)
    assert (len(newest.titles), newest.titles[:2]) == (9, ["A garden of swarms", "The garden hive"])


def test_a_full_list_pages_sorts_and_searches_within_the_search():
    first = Page("/search/facets/subject?q=almanac&facet_sort=label")
    assert first.texts(".values label")[:2] == ["Topic 000 1", "Topic 001 1"]
    assert first.submit(".pagination button", "2").texts(".values label") == [
        f"Topic {n} 1" for n in range(120, 130)
    ]
    found = Page("/search/facets/subject?facet_q=soil&subject=Soils&format=Book")
    assert found.attributes(".values input[checked]", "value") == ["Soils"]
    assert found.attributes("#refine input[type=hidden]", "name") == ["format", "facet_applied"]


def test_a_search_without_hits_offers_ways_on():
    assert Page("/search?q=gardn+soil").follow("Search for “garden soil”").titles == ["Garden soil"]
    assert Page("/search?q=birds&scope=north").follow("whole catalogue").titles == ["Garden birds"]


def test_an_update_pushes_a_tidy_address():
    response = Page("/search?q=garden&year_from=&sort=relevance&format=DVD", HX_Request="true").response
    assert response["HX-Push-Url"] == "/search?q=garden&format=DVD"
    assert "HX-Request" in response["Vary"]


def test_a_page_past_the_end_leads_to_the_last():
    assert Page("/search?q=garden&per_page=3&page=9").texts("#shown") == ["Showing 4 to 4 of 4"]


@pytest.mark.parametrize(
    ("page", "numbers"),
    [
        (1, [1, 2, 3, 4, 5, 0]),
        (4, [1, 2, 3, 4, 5, 6, 0]),
        (6, [1, 0, 4, 5, 6, 7, 8, 0]),
        (10, [1, 0, 6, 7, 8, 9, 10]),
    ],
)
def test_page_numbers(page, numbers):
    assert [number for number, _address in Pages.of_search(SearchState(page=page), 200).numbered] == numbers


def test_the_advanced_form_becomes_an_ordinary_search():
    rows = "operator=AND&where=title&words=garden&operator=NOT&where=subject&words=bees"
    page = Page(f"/search/advanced?{rows}&format=Book&language=")
    assert page.attributes("#q", "value") == ["title:garden NOT subject:bees"]
    assert page.titles == ["Garden soil"]


def test_text_from_records_and_patrons_stays_text():
    asked = urlencode({"q": HOSTILE, "subject": HOSTILE})
    for address in ("/", "/search", f"/search?{asked}", f"/search/facets/subject?{asked}", "/records/ils/h1"):
        page = Page(address)
        assert "alert(" in page.root.text_content()
        assert not page.root.cssselect("script:not([src]), style, [style]")
