"""Whatever a patron types finds what they meant, on real Solr."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from discovery.search.query import SEARCH_TYPES
from discovery.search.query.advanced import compose
from discovery.search.state import SearchState
from tests.catalogue import book, item

pytestmark = pytest.mark.django_db

PUNCTUATED = [
    "Who goes there? : a tale / retold",
    "Up - and away ... again",
    "Bread & roses [and] (other) songs--a sampler",
    'The "real" thing',
    "M*A*S*H",
    "Subject:love",
    "TO BE OR NOT TO BE",
    "DO NOT DISTURB",
    "NOT WITHOUT MY KITE",
    "LIKE IT OR NOT",
    "NOT-SO-QUIET",
    "GRAND TOUR",
    "20,000 leagues",
    "?",
]
SHORT = [
    "The Lighthouse",
    "Us",
    "It is what it is",
    "C++",
    "C#",
    "C",
    "Sonata in F# minor",
    "Sonata in F minor",
]
RIVALS = [
    "Lighthouse", "The lighthouse : a history", "To the lighthouse", "All of us", "What it is",
    "C++ and C# for C users", "Like it", "Disturb the peace",
]  # fmt: skip
LONG_TITLE = "A faithful account of " + " ".join(
    f"wonder{letter}{n}" for letter in "abcdefg" for n in range(14)
)
OTTERS = {"Sea otters", "Otters of the rivers", "The otter"}


def translated(number, title, original):
    return book(number, f"{title}$6880-01", f"880 10 $6245-01$a{original}")


@pytest.fixture(scope="module")
def shelf(module_catalogue):
    plain = [
        *PUNCTUATED, *SHORT, *OTTERS, LONG_TITLE, "Beavers", "Kayaking safety", "Canoes and safety",
        "Kayak building", "Œuvres complètes", "L'été indien", "Salt & stone", "Pepper and clay",
        "Post-war Kenya", "Postwar Peru", "Post war Chad", "Made in the U.S.A.", "Swimming lessons",
    ]  # fmt: skip
    module_catalogue.load(
        *(book(f"p{n}", title, author="Penn, Ivo") for n, title in enumerate(sorted(plain))),
        *(book(f"r{n}", title, "260 ## $c2020", author="Rival, Ria") for n, title in enumerate(RIVALS)),
        book("gorky", "Mother", author="Gorʹkiĭ, Maksim, 1868-1936"),
        book("harding", "Tides", author="Harding, Tom"),
        book("hard", "Rocks", author="Hard, Tom"),
        book("edited", "Anthology", "700 1# $aHarding, Tom", "260 ## $c2020"),
        book(
            "emma",
            "Emma :$ba novel of manners",
            "260 ## $aLondon :$bHeron Press,$c1816",
            author="Austen, Jane",
        ),
        book("study", "Austen's Emma :$bEmma as a novel of manners", "600 10 $aAusten, Jane.$tEmma."),
        book(
            "war",
            "Trenches",
            "650 #0 $aWorld War, 1914-1918$xCampaigns$zFrance.",
            "490 0# $aFront lines ;$vno. 4",
        ),
        book("article", "On moss", "773 0# $tBryology today", "500 ## $aFestschrift."),
        book(
            "isbn13",
            "Thirteen",
            "020 ## $a9780306406157",
            "010 ## $a   85000002 ",
            "035 ## $a(OCoLC)ocm00012345",
        ),
        book("isbn10", "Ten", "020 ## $a080442957X", "024 1# $a036000291452", "024 2# $aM230671187"),
        book(
            "issn", "Quarterly", "022 ## $a2049-3630", item(call_number="QA76.73 .P98 2019") + "$i3123400056"
        ),
        book("near", "Near miss", item(call_number="QA761 .B2")),
        translated("zh", "Hong lou meng yan jiu", "紅樓夢研究"),
        translated("ja", "Noruwei no mori", "ノルウェイの森"),
        translated("ko", "Hanguk munhaksa", "한국 문학사"),
        translated("ar", "al-Ayyam", "الأَيَّام"),
        translated("he", "Sipur pashut", "סִפּוּר פשוט"),
        book("south", "Lucene val", item("sq")),
        book("out", "Twins", item("nm", "x"), author="Abel, Al"),
        book("in", "Twins", item("nm"), author="Zorn, Zoe"),
        book("included", "Twins", item("nm", "x"), item("sq"), author="Moss, Mo"),
    )
    return module_catalogue


@pytest.mark.parametrize("search_type", ["keyword", "title"])
@pytest.mark.parametrize("title", [*PUNCTUATED, *SHORT, pytest.param(LONG_TITLE, id="long")])
def test_a_pasted_title_comes_first(shelf, title, search_type):
    found = shelf.search(q=title, in_=search_type)
    assert found["results"][0]["title"] == title
    assert "loosened" not in found


@pytest.mark.parametrize("title", PUNCTUATED[:-1])
def test_a_quoted_title_comes_first(shelf, title):
    assert shelf.titles(q=f"“{title}”")[0] == title


@pytest.mark.parametrize(
    ("query", "titles"),
    [
        ("otters", OTTERS),
        ("otters OR beavers", OTTERS | {"Beavers"}),
        ("otters AND rivers", {"Otters of the rivers"}),
        ("otters NOT sea", OTTERS - {"Sea otters"}),
        ("otters AND NOT (sea OR rivers)", {"The otter"}),
        ("(kayak* OR canoe*) safety", {"Kayaking safety", "Canoes and safety"}),
        ('"sea otters"', {"Sea otters"}),
        ('"otters sea"', set()),
        ('"otter"', {"The otter"}),
        ("author:austen", {"Emma : a novel of manners"}),
        ("title:(tides OR rocks) NOT author:hard", {"Tides"}),
        ("isbn:0306406152 thirteen", {"Thirteen"}),
        ('call_number:"QA76.73 .P98" OR series:lines', {"Quarterly", "Trenches"}),
        ("swim lesson", {"Swimming lessons"}),
        ("festschrift", {"On moss"}),
        ("F# minor", {"Sonata in F# minor"}),
        ("F-sharp minor", {"Sonata in F# minor"}),
        ("F♯ minor", {"Sonata in F# minor"}),
    ],
)
def test_operators_and_word_forms(shelf, query, titles):
    assert set(shelf.titles(q=query)) == titles


@pytest.mark.parametrize(
    ("search_type", "spellings", "title"),
    [
        ("author", ["Gorʹkiĭ", "gorkii", "gor'kii", "gor’kii", "Gorʹkiĭ, Maksim, 1868-1936"], "Mother"),
        ("title", ["Œuvres", "oeuvres", "OEUVRES COMPLETES"], "Œuvres complètes"),
        ("title", ["L'été", "l’ete", "ete", "lete", '"été indien"'], "L'été indien"),
        ("title", ["Salt & stone", "salt and stone", "salt stone"], "Salt & stone"),
        ("title", ["pepper & clay", '"pepper & clay"'], "Pepper and clay"),
        ("title", ["usa", "U.S.A."], "Made in the U.S.A."),
        ("title", ["20000 leagues"], "20,000 leagues"),
        ("title", ["紅樓夢", "红楼梦", "楼梦"], "Hong lou meng yan jiu"),
        ("title", ["ノルウェイ", "のるうぇい", "ﾉﾙｳｪｲ", "森"], "Noruwei no mori"),
        ("title", ["한국문학", "문학사"], "Hanguk munhaksa"),
        ("title", ["الأيام", "ايام"], "al-Ayyam"),
        ("title", ["ספור", "ספור פשוט"], "Sipur pashut"),
        ("subject", ["World War, 1914-1918 -- Campaigns -- France", "1914-1918--Campaigns"], "Trenches"),
        ("subject", ['"World War, 1914-1918 -- Campaigns"', "1914-1918"], "Trenches"),
        ("series", ["front lines", "Front lines ; no. 4"], "Trenches"),
        ("journal", ["Bryology today"], "On moss"),
        ("publisher", ["heron press"], "Emma : a novel of manners"),
        ("identifier", ["0-306-40615-2", "978 0 306 40615 7", "ISBN 0306406152", "85-000002"], "Thirteen"),
        ("identifier", ["(OCoLC)12345", "ocm00012345"], "Thirteen"),
        ("identifier", ["978-0-8044-2957-3", "080442957x", "0 36000 29145 2", "M-2306-7118-7"], "Ten"),
        ("identifier", ["2049-3630", "20493630", "3123400056"], "Quarterly"),
        ("call_number", ["QA76.73 .P98 2019", "qa 76.73 p98 2019"], "Quarterly"),
    ],
)
def test_every_spelling_finds_it_in_its_own_type_and_by_keyword(shelf, search_type, spellings, title):
    for spelling in spellings:
        assert shelf.titles(q=spelling, in_=search_type) == [title], spelling
        assert shelf.titles(q=spelling) == [title], spelling


@pytest.mark.parametrize("query", ["post-war", "post war", "postwar"])
def test_compounds_meet(shelf, query):
    assert set(shelf.titles(q=query)) == {"Post-war Kenya", "Postwar Peru", "Post war Chad"}


def test_the_start_of_a_call_number_keeps_to_its_class(shelf):
    assert shelf.titles(q="QA76", in_="call_number") == ["Quarterly"]


def test_names_are_not_stemmed_and_the_main_author_leads(shelf):
    assert shelf.titles(q="Harding", in_="author") == ["Tides", "Anthology"]


@pytest.mark.parametrize(
    "query",
    [
        "austen emma",
        "Emma by Jane Austen",
        "austen novel manners",
        "emma a novel of manners",
        '"Emma: a novel of manners"',
    ],
)
def test_a_book_is_ahead_of_books_about_it(shelf, query):
    assert shelf.titles(q=query)[0] == "Emma : a novel of manners"


def test_a_copy_on_the_shelf_in_the_scope_breaks_a_tie(shelf):
    assert shelf.search(q="twins", scope="north")["results"][0]["author"] == "Zorn, Zoe"


@pytest.mark.parametrize(
    "citation",
    [
        "Austen, J. (2003). Emma: A novel of manners (F. Stafford, Ed.; Rev. ed.). Penguin Classics.",
        'Austen, Jane. "Emma." Edited by Fiona Stafford, Penguin Classics, 2003, pp. 12-40.',
    ],
)
def test_a_citation_finds_its_book_and_says_that_it_was_loosened(shelf, citation):
    found = shelf.search(q=citation)
    assert (found["results"][0]["title"], found["loosened"]) == ("Emma : a novel of manners", True)


@pytest.mark.parametrize(
    "query", ["{!lucene}*:*", "_val_:1", "lucene} val", '"lucene val', "(lucene val", "lucene) ${val}", "*:*"]
)
def test_solr_syntax_is_plain_words_and_the_scope_holds(shelf, query):
    assert shelf.titles(q=query, scope="north") == []
    assert shelf.titles(q=query) == (["Lucene val"] if "lucene" in query else [])


@pytest.mark.parametrize(
    ("parameters", "limit"),
    [
        ({"q": "(" * 11 + "a" + ")" * 11}, "10"),
        ({"q": " OR ".join(f"w{n}" for n in range(81))}, "80"),
        ({"q": "x" * 100_000}, "characters"),
        ({"page": "500000"}, "page"),
        ({"page": "0"}, "page"),
        ({"page": "x"}, "page"),
        ({"per_page": "-1"}, "100"),
        ({"year_from": "1980',("}, "9999"),
        ({"subject": [f"s{n}" for n in range(200)]}, "100"),
    ],
)
def test_a_refusal_states_the_limit(shelf, parameters, limit):
    response = shelf.client.get("/api/v1/search", parameters)
    assert response.status_code == 400
    assert limit in response.json()["error"]


def test_choosing_a_filter_returns_to_the_first_page():
    assert SearchState(query="otters", page=5).choose("format", "DVD").page == 1


def test_unknown_parameters_do_not_reach_solr(shelf):
    assert shelf.titles(q="beavers", fq="id:none", rows="0", defType="func") == ["Beavers"]


def test_the_advanced_form_applies_each_row_to_those_above(shelf):
    rows = [("", "title", 'otters "'), ("NOT", "keyword", "sea) OR rivers"), ("OR", "author", "tom hard")]
    assert set(shelf.titles(q=compose(rows))) == {"The otter", "Rocks"}


SYNTAX = [*"()\"*\\:{}[]~^!-+&|/$#'  \0", " AND ", " OR ", " NOT ", "title:", "isbn:", "call_number:"]
PIECES = st.sampled_from([*SYNTAX, "otters ", "the ", "ottres ", "978030 ", "夢", "x" * 300])


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(st.lists(PIECES | st.text(max_size=4), max_size=24).map("".join), st.sampled_from(list(SEARCH_TYPES)))
def test_no_input_makes_the_parser_or_solr_fail(shelf, query, search_type):
    response = shelf.client.get("/api/v1/search", {"q": query, "in": search_type, "scope": "south"})
    if response.status_code == 400:
        assert "at most" in response.json()["error"]
    else:
        assert all(hit["records"] for hit in response.json()["results"])
