"""Corrections, ways out, completions, synonyms and related works, on real Solr."""

import pytest

from admin_config.database.current import current_snapshot
from discovery.holdings.scopes import find_scope
from discovery.search.pipeline import count_hits, search
from discovery.search.recovery import ways_out
from discovery.search.state import SearchState
from discovery.search.suggestions import suggest
from discovery.works.lookup import find_work
from discovery.works.related import series_in_order, similar_works
from tests.catalogue import book, dvd, item

pytestmark = pytest.mark.django_db

BEES = "650 #0 $aBeekeeping"


def in_series(number, title, location="nm"):
    return book(title, title, f"490 0# $aHarbour tales ;$v{number}", item(location), author="Quist, Una")


@pytest.fixture(scope="module")
def shelf(module_catalogue):
    module_catalogue.configure('[maps.subject]\n"Cookery" = "Cooking arts"')
    module_catalogue.load(
        book("keeper", "The beekeeper of Aleppo", BEES, item(), author="Lefteri, Christy"),
        book("hive", "Inside the hive", BEES, item(), author="Beecham, Tom"),
        book("honey", "Honey harvest", BEES, item("sq"), author="Southey, Rob"),
        book("secret", "Beetle zymurgy", BEES, "650 #0 $aBeetles", item(status="w"), author="Beeton, Isa"),
        book("summer", "A long summer beside the quiet northern river", item()),
        book("form", "Letters from home", "650 #0 $aLetters", item()),
        book("form2", "Form and function", item()),
        book("old", "Stews", "650 #0 $aCookery", item()),
        book("new", "Soups", "650 #0 $aCooking arts", item()),
        book("car", "Motor car repair", item()),
        book("auto", "Automobile design", item()),
        book("heron", "Heron", item()),
        book("judea", "Judea", "650 #0 $aHerod", item()),
        book("herod", "The age of Herod", item()),
        book("maps", "Maps for 1st graders", item()),
        dvd("film", "Glacier", item()),
        in_series("bk. 10", "Tenth tide"),
        in_series("2", "Second sail"),
        in_series("III", "Third wave"),
        in_series("bk. 1", "First light", "sq"),
    )
    return module_catalogue


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("beekeper", "beekeeper"),
        ("Xleppo", "Aleppo"),
        ("lefetri alepo", "lefteri aleppo"),
        ("author:lefteru", "author:lefteri"),
        ('"insdie the hive"', '"inside the hive"'),
        ("letters form home", "letters from home"),
    ],
)
def test_a_correction_is_only_offered(shelf, typed, meant):
    found = shelf.search(q=typed)
    assert (found["total"], found["suggestion"], found.get("loosened")) == (0, meant, None)


def test_a_whole_title_is_a_likelier_correction_than_a_commoner_word(shelf):
    assert shelf.search(q="herod")["total"] > shelf.search(q="heron")["total"]
    assert shelf.search(q="herox")["suggestion"] == "heron"


def test_a_word_is_not_corrected_to_a_number(shelf):
    assert shelf.search(q="est")["suggestion"] is None


def test_a_correction_has_hits_in_the_scope_and_under_the_filters(shelf):
    assert shelf.search(q="harvist", scope="south")["suggestion"] == "harvest"
    assert shelf.search(q="harvist", scope="north")["suggestion"] is None
    assert shelf.search(q="harvist", format="DVD")["suggestion"] is None
    assert shelf.search(q="zymurgi")["suggestion"] is None
    assert "zymurgy" not in shelf.search(q="zymurgi OR glaceir")["suggestion"]
    assert shelf.search(q="glacier")["suggestion"] is None


def test_words_that_only_a_filter_keeps_from_their_hits_are_not_corrected(shelf):
    assert shelf.search(q="glaceir", format="DVD")["suggestion"] == "glacier"
    found = shelf.search(q="form", subject="Letters")
    assert (found["total"], found["suggestion"]) == (0, None)
    assert shelf.search(q="frmo", subject="Letters")["suggestion"] == "from"


def test_only_five_words_or_more_are_loosened(shelf):
    assert shelf.search(q="long summer quiet zebra")["total"] == 0
    found = shelf.search(q="long summer quiet river zebra")
    assert (found["total"], found["loosened"]) == (1, True)
    assert shelf.search(q="long summer quiet river zebra", format="Book")["total"] == 1
    assert "loosened" not in shelf.search(q="one two three four five")


def test_a_filter_does_not_loosen(shelf):
    found = shelf.search(q="long summer beside quiet river", format="DVD")
    assert (found["total"], found.get("loosened")) == (0, None)


@pytest.mark.parametrize(
    ("state", "labels"),
    [
        (SearchState(query="glaceir"), ["Search for “glacier”"]),
        (SearchState(query="glacier zebra"), ["Search for “glacier”"]),
        (SearchState(query="glacier hive"), ["Search for “hive”", "Search for “glacier”"]),
        (SearchState(query='"harvest honey"'), ["Search for “harvest honey”"]),
        (SearchState(query="hive", chosen=(("format", "DVD"),)), ["Remove the filter “DVD”"]),
        (SearchState(query="hive", year_from=2000), ["Search all years"]),
        (SearchState(query="honey", scope="north"), ["Search the whole catalogue"]),
        (SearchState(query="honey", field="author"), ["Search as keywords"]),
        (SearchState(query="zymurgy"), []),
        (SearchState(query="hive"), []),
    ],
)
def test_ways_out_have_true_counts(shelf, state, labels):
    ways = ways_out(search(current_snapshot(), state))
    assert [way.label for way in ways] == labels
    assert all(way.count == search(current_snapshot(), way.state).total > 0 for way in ways)


def completions(query, **more):
    found = suggest(current_snapshot(), SearchState(query=query, **more))
    assert all(count_hits(current_snapshot(), each.state) for each in found)
    return [(each.kind, each.label) for each in found]


def test_completions_leave_out_hidden_works_and_other_scopes(shelf):
    assert completions("bee") == [
        ("title", "The beekeeper of Aleppo"),
        ("author", "Beecham, Tom"),
        ("subject", "Beekeeping"),
    ]
    assert completions("bee", scope="south") == [("subject", "Beekeeping")]
    assert completions("bee", field="author") == [("author", "Beecham, Tom")]
    assert completions("christy l") == [("author", "Lefteri, Christy")]
    assert completions("b") == completions("*") == completions("97", field="identifier") == []


def test_both_terms_of_the_subject_map_are_found(shelf):
    for term in ("cookery", "cooking arts"):
        assert set(shelf.titles(q=term, in_="subject")) == set(shelf.titles(q=term)) == {"Stews", "Soups"}


def test_synonyms_take_effect_in_the_next_search(shelf):
    assert shelf.titles(q="automobile") == ["Automobile design"]
    shelf.configure('[catalogue]\nsynonyms = [["Automobile", "motor car"]]')
    assert shelf.titles(q="automobile") == ["Automobile design", "Motor car repair"]
    assert shelf.titles(q="motor car design") == ["Automobile design"]


def shown(shelf, title, scope):
    return find_work(shelf.search(q=title)["results"][0]["id"], find_scope(current_snapshot(), scope))


def test_similar_works_are_in_the_scope(shelf):
    def similar(scope):
        return {hit.summary.title for hit in similar_works(shown(shelf, "aleppo", scope))}

    assert similar("") == {"Inside the hive", "Honey harvest"}
    assert similar("north") == {"Inside the hive"}
    assert similar_works(shown(shelf, "glacier", "")) == []


def test_a_series_is_in_the_order_of_its_numbers(shelf):
    [series] = series_in_order(shown(shelf, "third wave", ""))
    assert [entry.number for entry in series.entries] == ["bk. 1", "2", "III", "bk. 10"]
    assert [entry.hit.summary.title for entry in series.entries if entry.is_current] == ["Third wave"]
    assert series_in_order(shown(shelf, "third wave", "north"))[0].total == 3
    assert series_in_order(shown(shelf, "first light", "south")) == []
