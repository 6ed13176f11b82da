"""Initials find the names that spell the forenames out, on real Solr."""

import pytest

from tests.catalogue import book

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def shelf(module_catalogue):
    module_catalogue.load(
        book("b1", "Emma", author="Austen, Jane, 1775-1817"),
        book("b2", "Rivers", "700 1# $aJones, Jo", author="Austen, Alice"),
        book("b3", "Hills", author="Austen, Paul J."),
        book("b4", "The hobbit", author="Tolkien, John Ronald Reuel"),
        book("b5", "Sermons", author="Tolkien, John Francis"),
        book("b6", "Earthsea", author="Le Guin, Ursula Kroeber"),
        book("b7", "Nausea", author="Sartre, Jean-Paul"),
        book("b8", "Germinal", author="Zola, Émile"),
        book("b9", "Learning C", author="Penn, Ivo"),
        book("b10", "Moths", author="Learning, Carl"),
    )
    return module_catalogue


@pytest.mark.parametrize("search_type", ["author", "keyword"])
@pytest.mark.parametrize(
    ("query", "titles"),
    [
        ("Austen, J.", ["Emma", "Hills"]),
        ("Austen, A.", ["Rivers"]),
        ("J. R. R. Tolkien", ["The hobbit"]),
        ("Tolkien, J.R.R.", ["The hobbit"]),
        ("U. K. Le Guin", ["Earthsea"]),
        ("J.-P. Sartre", ["Nausea"]),
        ("Zola, É.", ["Germinal"]),
        ("Zola, B.", []),
        ("Zola* É. ~@<\\", ["Germinal"]),
    ],
)
def test_initials_find_forenames(shelf, search_type, query, titles):
    assert shelf.titles(q=query, in_=search_type) == titles


@pytest.mark.parametrize(
    ("search_type", "query", "titles"),
    [
        ("author", "zola e", ["Germinal"]),
        ("keyword", "hobbit J. R. R. Tolkien", ["The hobbit"]),
        ("keyword", "learning C", ["Learning C"]),
        ("keyword", "C", ["Learning C"]),
        ("title", "learning C.", ["Learning C"]),
        ("author", "learning C++", []),
        ("author", "J.", ["Hills"]),
        ("author", '"Zola, E."', []),
    ],
)
def test_when_a_letter_is_an_initial(shelf, search_type, query, titles):
    assert shelf.titles(q=query, in_=search_type) == titles
