"""Queries that are read as requests."""

import pytest
from django.test import Client
from lxml import html

from tests.catalogue import book, dvd, item, large_print

pytestmark = pytest.mark.django_db

CHILDREN = "521 1# $a4-8."
DINOSAURS = "650 #0 $aDinosaurs."
KING = "King, Stephen, 1947-"


def year(number):
    return f"264 #1 $c{number}"


def volume(number, title):
    return book(f"p{number}", title, f"490 0# $aPercy Jackson & the Olympians ;$vbk. {number}", item())


@pytest.fixture(scope="module")
def library(module_catalogue):
    spanish = "041 0# $aspa"
    module_catalogue.load(
        book("d1", "Big teeth", DINOSAURS, CHILDREN, "655 #7 $aPicture books.", item("nm")),
        book("d2", "Dinosaurs reconsidered", DINOSAURS, item("sq")),
        book("d3", "Dientes grandes", DINOSAURS, CHILDREN, spanish, item("sq")),
        book("k1", "Cujo", year(1981), item(), author=KING),
        large_print("k2", "Holly", year(2023), item("sq"), author=KING),
        book("k3", "Stephen King", "600 10 $aKing, Stephen,$d1947-", year(2024), item(), item()),
        book("s1", "Sahara", item(), item()),
        dvd("s2", "Sahara", item()),
        dvd("l1", "The Lego movie", CHILDREN, item()),
        dvd("l2", "Lego", CHILDREN, item(), item(), item()),
        book("j1", "Just kids", item()),
        book("f1", "Sauces", "650 #0 $aCooking, French.", item()),
        book("f2", "La cuisine", "650 #0 $aCooking.", "041 0# $afre", item()),
        book("n1", "New moon", item()),
        book("n2", "The moon", item()),
        book("a1", "Pride and prejudice", item(), item("sq"), item("sq")),
        dvd("a2", "Pride and prejudice", "650 #0 $aPride and prejudice.", item(), item()),
        book("m1", "Kids of the moor", "520 ## $aTwo moles dig.", item()),
        book("c1", "Going to the movies", item()),
        book("o1", "Nineteen eighty-four", item()),
        volume(1, "The lightning thief"),
        volume(2, "The sea of monsters"),
    )
    return module_catalogue


@pytest.mark.parametrize(
    ("request_", "first"),
    [
        ("books about dinosaurs for kids", {"d1", "d3"}),
        ("libros sobre dinosaurs para niños en español", {"d3"}),
        ("dinosaur picture books", {"d1"}),
        ("books by stephen king", {"k1", "k2"}),
        ("books about stephen king", {"k3"}),
        ("latest stephen king", {"k2"}),
        ("stephen king from the 1980s", {"k1"}),
        ("stephen king large print", {"k2"}),
        ("sahara movie", {"s2"}),
        ("do you have sahara?", {"s1"}),
        ("kids movies", {"l2"}),
        ("the lego movie", {"l1"}),
        ("just kids", {"j1"}),
        ("french cooking", {"f1"}),
        ("percy jackson book 1", {"p1"}),
        ("percy jackson #2", {"p2"}),
        ("second percy jackson book", {"p2"}),
        ("pride and prejudice", {"a1"}),
        ("lo último de stephen king", {"k2"}),
        ("books about movies", {"c1"}),
        ("dinosaurs not for kids", {"d2"}),
        ("sahara but not movies", {"s1"}),
        ("stephen king not by okafor", {"k1", "k2"}),
        ("dinosaurs not in spanish for kids", {"d1"}),
        ("sahara movie available now", {"s2"}),
        ("popular kids movies", {"l2"}),
        ("1984", {"o1"}),
    ],
)
def test_the_right_work_is_first(library, request_, first):
    assert library.search(q=request_)["results"][0]["records"][0].removeprefix("ils:") in first


def test_parts_are_listed_and_each_is_a_real_filter(library):
    found = library.search(q="books about dinosaurs for kids")
    assert [(each["words"], each["facet"], each["value"]) for each in found["understood"]] == [
        ("about dinosaurs", "subject", "Dinosaurs"),
        ("for kids", "audience", "children"),
    ]
    assert library.search(subject="Dinosaurs", audience="children")["total"] == found["total"] == 2


@pytest.mark.parametrize("query", ["sahara", "new moon", '"sahara" movie', "title:sahara movie", "kids"])
def test_other_queries_are_not_requests(library, query):
    assert "understood" not in library.search(q=query)


def test_exact_words_alone(library):
    assert library.titles(q="lego movie") == ["The Lego movie", "Lego"]
    assert library.titles(q="lego movie", literal=1) == ["The Lego movie"]


def test_a_nationality_is_ranked_both_ways(library):
    assert library.titles(q="french cooking") == ["Sauces", "La cuisine"]


def test_a_format_must_be_held_in_the_scope(library):
    assert library.titles(q="stephen king large print", scope="south") == ["Holly"]
    assert library.titles(q="stephen king large print", scope="north") == []


@pytest.mark.parametrize("query", ["dinosaurs for kids", "kids movies", "books by stephen king"])
def test_every_count_equals_its_click(library, query):
    facets = library.search(q=query)["facets"]
    for name in ("format", "library", "audience", "subject"):
        for value in facets[name]:
            assert library.search(q=query, **{name: value["value"]})["total"] == value["count"]


def test_an_unmet_request_says_which_part_to_drop(library):
    found = library.search(q="spanish picture books")
    assert (found["total"], found["suggestion"]) == (0, None)
    assert [(way["label"], way["count"]) for way in found["ways_out"]] == [
        ("Leave out “spanish”", 1),
        ("Leave out “picture books”", 1),
    ]


@pytest.mark.parametrize(
    ("query", "suggestion"),
    [
        ("pride an prejudice", "pride and prejudice"),
        ("dinosuars for kids", "dinosaurs for kids"),
        ("teen movies", None),
    ],
)
def test_suggestions_make_sense(library, query, suggestion):
    assert library.search(q=query)["suggestion"] == suggestion


def test_the_page_turns_a_part_into_a_filter(library):
    page = html.fromstring(Client().get("/search", {"q": "dinosaurs for kids"}).content)
    assert [link.get("href") for link in page.cssselect(".understood a")] == [
        "/search?q=dinosaurs&audience=children",
        "/search?q=dinosaurs+for+kids&literal=1",
    ]


def test_popularity_is_of_the_scope(library):
    def first(**more):
        return library.search(**more)["results"][0]["records"]

    assert first(q="pride and prejudice", scope="north") == ["ils:a2"]
    assert first(q="pride and prejudice", sort="popular") == ["ils:a1"]
    assert first(sort="popular", scope="north") == ["ils:l2"]


def test_librarians_add_words_and_pin_titles(library, admin_client):
    library.configure('[[request_words]]\nwords = "flicks"\nfacet = "category"\nvalue = "Movies"')
    assert library.search(q="sahara flicks")["results"][0]["records"] == ["ils:s2"]

    address = "/works/" + library.search(q="cujo")["results"][0]["id"]
    form = {"search": "Rabid dog", "record": address}
    assert admin_client.post("/admin/admin_config/searchcheck/add/", form).status_code == 302
    assert "Not on the first page" in admin_client.get("/admin/").text

    library.configure('[[search_checks]]\nsearch = "Rabid dog"\npinned = true')
    assert library.titles(q="rabid dog") == ["Cujo"]
    assert library.titles(q="rabid dog", scope="south") == []
    assert "Searches that miss" not in admin_client.get("/admin/").text


def test_a_word_that_would_find_nothing_is_refused(library, admin_client):
    form = {"words": "flicks", "facet": "category", "value": "Flims"}
    assert "No title has this value" in admin_client.post("/admin/admin_config/requestword/add/", form).text


def test_what_follows_not_is_left_out_and_can_become_an_exclusion(library):
    answer = library.search(q="dinosaurs not for kids")
    assert answer["total"] == library.search(q="dinosaurs", not_audience="children")["total"] == 1
    assert [(each["facet"], each["label"]) for each in answer["understood"]] == [
        ("not_audience", "not Children")
    ]


def test_a_polite_request_for_what_is_not_there_finds_nothing(library):
    assert library.titles(q="do you have the da vinci code") == []


@pytest.mark.parametrize(
    ("typed", "suggested"),
    [("kids moveis", "kids movies"), ("lightnin theif movie", "lightning thief"), ("cuja large print", None)],
)
def test_a_slip_in_a_request_is_corrected_only_where_that_is_sure(library, typed, suggested):
    assert library.search(q=typed)["suggestion"] == suggested


def test_a_number_that_the_series_lacks_says_so(library):
    (part,) = library.search(q="percy jackson book 7")["understood"]
    assert part["label"] == "Number 7 in the series, which is not here"


def test_the_closest_matches_follow_a_work_that_is_pinned_to_a_description(library):
    words = "story where two moles dig a tunnel home"
    closest = library.titles(q=words)
    library.configure(f'[[search_checks]]\nsearch = "{words}"\nrecord = "ils:k1"\npinned = true')
    assert closest
    assert library.titles(q=words) == ["Cujo", *closest]
