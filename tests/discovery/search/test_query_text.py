"""What needs no Solr: word forms, highlighting and the advanced form."""

import pytest

from discovery.search.query.advanced import compose
from discovery.search.query.word_forms import other_forms
from discovery.search.state import SearchState
from tests.discovery.pages.pages import macros


@pytest.mark.parametrize(
    "forms",
    [
        "city cities",
        "box boxes",
        "horse horses",
        "child children",
        "run running",
        "bake baking baked",
        "movie movies",
    ],
)
def test_forms_of_a_word_lead_to_each_other(forms):
    for word in forms.split():
        assert set(forms.split()) <= {word, *other_forms(word)}


@pytest.mark.parametrize("pair", ["news new", "iron ironic", "car caring", "king kin", "evening even"])
def test_different_words_stay_apart(pair):
    first, second = pair.split()
    assert second not in other_forms(first)
    assert first not in other_forms(second)


@pytest.mark.parametrize(
    ("query", "text", "marked"),
    [
        ("otter", "Sea <b>Otters</b> & co", "Sea &lt;b&gt;<mark>Otters</mark>&lt;/b&gt; &amp; co"),
        ("amp mark", "R&B </mark>", "R&amp;B &lt;/<mark>mark</mark>&gt;"),
        ("gorkii", "Gorʹkiĭ, Maksim", "<mark>Gorʹkiĭ</mark>, Maksim"),
        ("ete", "L’e\u0301te\u0301 indien", "<mark>L’e\u0301te\u0301</mark> indien"),
        ("the sea", "The cat and the sea", "The cat and <mark>the sea</mark>"),
        ("kayak* NOT sea", "Sea kayaking", "Sea <mark>kayaking</mark>"),
        ("红楼", "紅樓夢", "<mark>紅樓</mark>夢"),
        ("", "<i>", "&lt;i&gt;"),
        ("(" * 20 + "a" + ")" * 20, "a", "a"),
    ],
)
def test_highlighting(query, text, marked):
    assert macros("hits").marked(text, SearchState(query=query)) == marked


@pytest.mark.parametrize(
    ("rows", "query"),
    [
        ([("AND", "keyword", "otters"), ("and", "title", " ")], "otters"),
        (
            [("", "title", "sea otters"), ("not", "author", '"Lee, A"')],
            'title:(sea otters) NOT author:"Lee, A"',
        ),
        ([("", "keyword", "a"), ("AND", "keyword", "b"), ("OR", "keyword", "c")], "(a AND b) OR c"),
        ([("", "title", '(a "b'), ("?", "nowhere", "c)")], "title:((a b)) AND c"),
        ([("NOT", "keyword", "USA")], "NOT keyword:USA"),
    ],
)
def test_the_advanced_form_composes_a_query(rows, query):
    assert compose(rows) == query
