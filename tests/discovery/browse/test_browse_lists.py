import html
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from admin_config.database.current import current_snapshot
from discovery.browse import headings, works
from discovery.browse.entries import Direction
from discovery.browse.lists import AUTHORS, CALL_NUMBERS, LISTS, SUBJECTS, TITLES, browse
from discovery.browse.shelf import shelf_around
from discovery.holdings.scopes import find_scope
from discovery.works.lookup import find_work
from indexing.documents.browse_fields import mirrored, unmirrored
from indexing.solr.client import Index
from indexing.solr.errors import SolrUnavailable
from tests.catalogue import book, item
from tests.records import marc

pytestmark = pytest.mark.django_db

SHELF = [
    "635", "635.04", "635.9", "DVD 88", "DVD-412", "PR6057.R4 A2", "PR6057.R48 B1", "PR6057.R5",
    "QA9", "QA76",
]  # fmt: skip
TITLES_IN_ORDER = [
    "9 lives", "101 dogs", "A is for apple", "...And so", "[Bees]", "Étude", "The rye", "Ryegrass",
    '"Zinc"', "Война",
]  # fmt: skip
AUTHORS_IN_ORDER = [
    "Ábalos, Rafael", "Adams, Ann", "De la Mare, Walter", "Dean, Jo", "Øberg, Ida", "O'Brien, Edna",
    "Smith, Al", "Smithers, Bo", "Zola, Émile", "Толстой, Лев",
]  # fmt: skip


@pytest.fixture(scope="module", autouse=True)
def catalogue(module_catalogue):
    """Ten awkward titles at Quayside, among ninety plain ones in the north."""
    awkward = [
        marc(
            f"001 s{n}",
            f"100 1# $a{author}",
            f"245 1{4 if title == 'The rye' else 0} $a{title}",
            "650 #0 $aCookery$xHistory",
            *(item("sq", status, call_number=call_number) for status in "-ox"),
        )
        for n, (title, author, call_number) in enumerate(
            zip(TITLES_IN_ORDER, AUTHORS_IN_ORDER, SHELF, strict=True)
        )
    ]
    plain = [
        book(
            f"n{n}",
            "Poems" if n < 12 else f"Notes {n}",
            f"650 #0 $aTopic {n % 7}",
            item("nm", call_number="FIC" if n < 20 else f"PS{n}"),
            author=f"Miller{n}, Kay",
        )
        for n in range(90)
    ]
    hidden = book("h", "Secret", "650 #0 $aSecrets", item("sq", "w", call_number="636"), author="Secret, Sam")
    module_catalogue.configure('[maps.subject]\n"Cookery" = "Cooking"')
    module_catalogue.load(*awkward, *plain, hidden)
    return module_catalogue


def scope(code=""):
    return find_scope(current_snapshot(), code)


def labels(listing, code="", typed="", size=500):
    place = listing.place_for(scope(code), typed)
    return [entry.label for entry in browse(listing, scope(code), place, size=size).entries]


@pytest.mark.parametrize(
    ("listing", "expected"),
    [(TITLES, TITLES_IN_ORDER), (AUTHORS, AUTHORS_IN_ORDER), (CALL_NUMBERS, SHELF), (SUBJECTS, ["Cooking"])],
)
def test_a_scope_lists_its_own_entries_in_filing_order(listing, expected):
    assert labels(listing, "south") == expected


@pytest.mark.parametrize("listing", LISTS.values(), ids=LISTS)
@pytest.mark.parametrize("code", ["", "south", "hill"])
@pytest.mark.parametrize("limits", ["usual", "tight"])
def test_paging_either_way_meets_every_entry_once(listing, code, limits, monkeypatch):
    whole = browse(listing, scope(code), size=500).entries
    if limits == "tight":
        monkeypatch.setattr(headings, "FEW_WORKS", 0)
        monkeypatch.setattr(headings, "BATCHES", (1, 2))
        monkeypatch.setattr(works, "_COPIES_A_WORK", 1)
    size = 7 if len(whole) > 20 else 3
    page = browse(listing, scope(code), size=size)
    assert page.before is None
    forwards = list(page.entries)
    while page.after:
        page = browse(listing, scope(code), page.after, Direction.AFTER, size)
        forwards += page.entries
    assert forwards == whole
    backwards = list(page.entries)
    while page.before:
        page = browse(listing, scope(code), page.before, Direction.BEFORE, size)
        backwards = page.entries + backwards
    assert backwards == whole


@pytest.mark.parametrize(
    ("listing", "typed", "first"),
    [
        (AUTHORS, "OBRIEN", "O'Brien, Edna"),
        (AUTHORS, "smith", "Smith, Al"),
        (TITLES, "The Rye", "The rye"),
        (TITLES, "a is for", "A is for apple"),
        (TITLES, "etude", "Étude"),
        (CALL_NUMBERS, "pr 6057 r48", "PR6057.R48 B1"),
        (CALL_NUMBERS, "dvd 100", "DVD-412"),
    ],
)
def test_a_list_starts_at_what_was_typed(listing, typed, first):
    assert labels(listing, typed=typed, size=1) == [first]


def test_works_with_one_call_number_stand_in_title_order():
    entries = browse(CALL_NUMBERS, scope(), "fic", size=9).entries
    assert [each.hit.summary.title for each in entries] == [*(f"Notes {n}" for n in range(12, 20)), "Poems"]


def test_past_the_end_comes_the_last_page():
    assert labels(AUTHORS, typed="яя", size=2) == AUTHORS_IN_ORDER[-2:]


@pytest.mark.parametrize("name", ["authors", "subjects"])
@pytest.mark.parametrize("code", ["", "south"])
def test_a_count_is_what_its_link_returns(catalogue, name, code):
    page = catalogue.client.get(f"/browse/{name}", {"scope": code}).content.decode()
    rows = re.findall(r'href="/search(\?[^"]*)" rel="nofollow">.*?(\d+) title', page, re.DOTALL)
    assert rows
    for query, count in rows:
        assert catalogue.client.get(f"/api/v1/search{html.unescape(query)}").json()["total"] == int(count)


def test_hidden_copies_are_in_no_list():
    assert not {"Secret", "Secrets", "Secret, Sam", "636"} & {
        label for listing in LISTS.values() for label in labels(listing)
    }


@pytest.mark.parametrize("name", LISTS)
@pytest.mark.parametrize("parameter", ["from", "after", "before"])
def test_odd_starting_places_are_only_text(catalogue, name, parameter):
    for text in ('"} {!x ${y} <i>\\', "\0", " ", "😀", "!"):
        response = catalogue.client.get(f"/browse/{name}", {parameter: text})
        assert response.status_code == 200
        assert b"${y} <i>" not in response.content
    assert catalogue.client.get(f"/browse/{name}", {parameter: "x" * 1001}).status_code == 400


def test_neighbours_are_the_nearest_other_works_in_the_scope(catalogue):
    (hit,) = catalogue.search(q="Ryegrass")["results"]
    shelf = shelf_around(find_work(hit["id"], scope("south")))
    assert [entry.label for entry in shelf.before] == SHELF[4:7]
    assert [entry.label for entry in shelf.after] == SHELF[8:]


def test_the_shelf_is_a_fragment_a_link_or_nothing(catalogue, monkeypatch):
    (hit,) = catalogue.search(q="Ryegrass")["results"]
    address = f"/works/{hit['id']}/shelf"
    assert b"PR6057.R48 B1" in catalogue.client.get(address, headers={"HX-Request": "true"}).content
    assert catalogue.client.get(address).url == "/browse/call-numbers?from=PR6057.R5"

    def outage(*_arguments):
        raise SolrUnavailable

    monkeypatch.setattr(Index, "search", outage)
    response = catalogue.client.get(address, headers={"HX-Request": "true"})
    assert (response.status_code, response.content.strip()) == (200, b"")


@settings(derandomize=True, max_examples=100)
@given(st.lists(st.text(st.characters(min_codepoint=32, codec="utf-8"), max_size=4), unique=True))
def test_mirrored_places_sort_the_other_way(places):
    assert list(map(unmirrored, sorted(map(mirrored, places)))) == sorted(places, reverse=True)
