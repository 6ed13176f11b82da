"""What facets' values are, how trees open, and how values and results are ordered."""

from unicodedata import normalize

import pytest

from discovery.search.facets.work_options import RESOURCE_TYPES
from indexing.documents.facet_terms import by_initials, without_particulars
from indexing.schemas import resource_types
from tests.catalogue import book, dvd, item
from tests.records import marc

pytestmark = pytest.mark.django_db

ODD_VALUES = ['Tor\\Vik (Group): "A+B"', "-40", "{!x}", "Long " * 80 + "end"]
FILED_TITLES = ["...And so", "[Bees]", "Étude", "Rye", '"Zinc"']
SHELF = [
    "635",
    "635.04",
    "635.9",
    "DVD 88",
    "DVD-412",
    "PR6057.R4 A2",
    "PR6057.R48 B1",
    "PR6057.R5",
    "QA9",
    "QA76",
]
PLACES = ["9 Elms", "10 Downing Street", "de Panne", "Delft", "Évora", "Exeter", "São Paulo (Brazil)", "Zug"]


@pytest.fixture(scope="module")
def shelves(module_catalogue):
    module_catalogue.load(
        book(
            "h1", "Hives", "650 #0 $aBeekeeping.", "710 2# $aHarbour Films (Firm).", author="Okafor, Ada N."
        ),
        book(
            "h2", "Hives again", "650 #0 $aBeekeeping", "710 2# $aHarbour Films (Firm)", author="Müller, Zoë"
        ),
        book("h3", "Hives once more", author=normalize("NFD", "Müller, Zoë")),
        book("t1", "Tree one", "650 #0 $aBees$xBehavior$zNorway$vMaps.", "050 #0 $aQL568", "082 04 $a595.7"),
        book("t2", "Tree two", "650 #0 $aBees$xBehavior.", "050 #0 $aQA76", "080 ## $a595.7"),
        book(
            "t3", "Tree three", "650 #0 $aBees$xDiseases.", "650 #0 $aAnts$xBehavior.", "084 ## $aST 250$2rvk"
        ),
        book("m1", "Meeting one", "111 2# $aBee Days$n(3rd :$d1999 :$cOslo)", author=""),
        book("m2", "Meeting two", "111 2# $aBee Days$d(2001 :$cBergen, Norway)", author=""),
        book("l1", "Tongues one", "041 0# $aspapor"),
        book("l2", "Tongues two", "041 1# $aeng$hfin"),
        book("l3", "Tongues three", "041 0# $axxx"),
        book("v1", "Strange", *(f"650 #0 $a{value}" for value in ODD_VALUES)),
        book("c1", "Twins", item("nm"), item("nm", "x")),
        dvd("d1", "Film", item()),
        *(book(f"a{index}", f"Crowd {index}", author=f"Writer{index}, Ann") for index in range(17)),
        *(filed_book(index, title) for index, title in enumerate(reversed(FILED_TITLES))),
        *(
            book(f"s{20 - index}", f"Shelf {20 - index}", item(call_number=each))
            for index, each in enumerate(SHELF)
        ),
        *(
            book(f"p{index}", f"Travels {index}", f"651 #0 $a{each}", f"650 #0 $aInns$z{each}")
            for index, each in enumerate(PLACES)
        ),
        book("p9", "Travels again", "651 #0 $aZug"),
    )
    return module_catalogue


def filed_book(index, title):
    return marc(f"001 f{index}", "100 1# $aFiler, Jo", f"245 1{4 if title == 'Rye' else 0} $a{title}")


def more(catalogue, facet, **parameters):
    found = catalogue.client.get(f"/api/v1/facets/{facet}", parameters).json()
    return [each["label"] for each in found["values"]], found["has_more"]


def tree(values):
    return {each["value"]: (each["count"], tree(each.get("children", ()))) for each in values}


def test_spellings_of_one_heading_are_one_value(shelves):
    assert shelves.counts("subject", q="hives") == {"Beekeeping": 2}
    assert shelves.counts("author", q="hives") == {
        "Harbour Films (Firm)": 2,
        "Müller, Zoë": 2,
        "Okafor, Ada N.": 1,
    }
    assert shelves.search(author=normalize("NFD", "Müller, Zoë"))["total"] == 2


def test_any_value_can_be_chosen_and_excluded(shelves):
    offered = shelves.search(q="strange")["facets"]["subject"]
    assert len(offered) == len(ODD_VALUES)
    for value in [*ODD_VALUES, *(each["value"] for each in offered)]:
        assert shelves.titles(subject=value) == ["Strange"]
        assert shelves.titles(q="strange", not_subject=value) == []


def test_languages_are_those_of_the_text(shelves):
    assert shelves.counts("language", q="tongues") == {"English": 1, "Portuguese": 1, "Spanish": 1}


def test_one_of_two_like_copies_on_loan_leaves_it_available(shelves):
    (hit,) = shelves.search(q="twins", location="main", availability="available")["results"]
    assert (hit["availability"][0]["available"], hit["availability"][0]["copies"]) == (1, 2)


def test_with_fifteen_authors_excluded_the_rest_still_show(shelves):
    excluded = [f"Writer{index}, Ann" for index in range(15)]
    assert shelves.counts("author", q="crowd", not_author=excluded) == {
        "Writer15, Ann": 1,
        "Writer16, Ann": 1,
    }


def test_titles_and_call_numbers_sort_as_they_file(shelves):
    titles = shelves.titles(author="Filer, Jo", sort="title")
    assert [title.strip('."[]') for title in titles] == ["And so", "Bees", "Étude", "Rye", "Zinc"]
    assert shelves.titles(q="shelf", sort="call_number") == [
        f"Shelf {20 - index}" for index in range(len(SHELF))
    ]


def test_a_chosen_subject_opens_down_to_the_third_level(shelves):
    def subjects(*chosen):
        return tree(shelves.search(q="tree", subject=chosen)["facets"]["subject"])

    assert subjects() == {"Bees": (3, {}), "Ants": (1, {})}
    assert subjects("Bees")["Bees"] == (3, {"Bees -- Behavior": (2, {}), "Bees -- Diseases": (1, {})})
    deepest = {"Bees": (2, {"Bees -- Behavior": (2, {"Bees -- Behavior -- Norway": (1, {})})})}
    assert subjects("Bees -- Behavior") == deepest
    assert shelves.titles(subject="Bees -- Behavior -- Norway -- Maps") == ["Tree one"]


def test_classes_have_captions_and_a_choice_beneath_another_narrows(shelves):
    assert shelves.counts("lcc") == {"Q · Science": 2}
    assert tree(shelves.search(lcc="Q")["facets"]["lcc"]) == {"Q": (2, {"QA": (1, {}), "QL": (1, {})})}
    assert shelves.titles(lcc=["Q", "QA"]) == ["Tree two"]
    assert more(shelves, "dewey", facet_under="5")[0] == ["590–599 · Animals"]
    assert more(shelves, "udc", facet_q="anim")[0] == ["59 · Animals"]
    assert more(shelves, "rvk", facet_under="S")[0] == ["ST · Computing"]


def test_all_the_meetings_of_a_conference_are_one_author(shelves):
    assert shelves.counts("author", q="meeting") == {"Bee Days": 2}
    assert shelves.search(author="Bee Days (3rd : 1999 : Oslo)")["total"] == 2


def test_the_prefilter_gathers_resource_types(shelves):
    assert shelves.titles(prefilter="audio_video") == shelves.titles(resource_type="Video") == ["Film"]
    assert set(RESOURCE_TYPES) == {
        kind for name, kind in vars(resource_types).items() if name.isupper() and isinstance(kind, str)
    }


def test_more_pages_in_filing_order_or_by_count(shelves):
    travels = {"q": "travels", "per_page": 5}
    assert more(shelves, "place", **travels, facet_sort="label") == (PLACES[:5], True)
    assert more(shelves, "place", **travels, facet_sort="label", page=2) == (PLACES[5:], False)
    assert more(shelves, "place", **travels) == (["Zug", *PLACES[:4]], True)


@pytest.mark.parametrize(
    ("words", "found"),
    [("EVO", ["Évora"]), ("brazil sao", ["São Paulo (Brazil)"]), ("1", ["10 Downing Street"]), ("inns", [])],
)
def test_more_searches_within_the_values(shelves, words, found):
    assert more(shelves, "place", facet_q=words, place="Zug") == (found, False)
    beneath = more(shelves, "subject", facet_q=words, facet_under="Inns")
    assert beneath == ([f"Inns -- {each}" for each in found], False)


@pytest.mark.parametrize(
    ("name", "short"),
    [
        ("Tolkien, John Ronald Reuel, 1892-1973", "Tolkien, J. R. R."),
        ("Eliot, T. S. (Thomas Stearns), 1888-1965", "Eliot, T. S."),
        ("Beethoven, Ludwig van", "Beethoven, L."),
        ("Zola, Émile", "Zola, É."),
        ("Homer", "Homer"),
        ("Voltaire, 1694-1778", "Voltaire, 1694-1778"),
        ("Augustine, of Hippo, Saint", "Augustine, of Hippo, Saint"),
        ("Henry VIII, King of England, 1491-1547", "Henry VIII, King of England, 1491-1547"),
    ],
)
def test_people_by_surname_and_initials(name, short):
    assert by_initials(name) == short


@pytest.mark.parametrize(
    "name", ["United States. President (1861-1865 : Lincoln)", "Wings (Musical group : 1971)"]
)
def test_a_body_keeps_what_tells_it_from_others(name):
    assert without_particulars(name) == name
