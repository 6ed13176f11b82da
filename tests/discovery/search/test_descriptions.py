"""Finding a work from a description, by its words and by its meaning."""

import pytest
from django.core.management import call_command

from indexing.meaning import model, vector_index
from indexing.meaning.upkeep import update_vectors
from indexing.models import MeaningState, WorkText
from tests.catalogue import book, item

BY_MEANING = "a youngster stranded after an airplane wreck must stay alive"
PLOTS = {
    "Hatchet": "After a plane crash, a boy spends fifty-four days in the wilderness, learning to survive.",
    "Matilda": "A gifted girl uses her mental powers to punish a cruel headmistress.",
    "Holes": "Boys at a desert detention camp dig all day while the warden seeks buried treasure.",
    "Sauces": "Recipes for stocks, gravies and dressings.",
}


def books(status="-"):
    locations = ("nm", "nm", "sq", "sq")
    return [
        book(title, title, f"520 ## $a{plot}", item(location, status))
        for (title, plot), location in zip(PLOTS.items(), locations, strict=True)
    ]


@pytest.fixture
def library(catalogue):
    catalogue.load(*books(), book("bare", "Only a title", item()))
    return catalogue


@pytest.fixture
def computed(monkeypatch):
    """The texts that the real model is given."""
    try:
        embedder = model.load_model(model.DEFAULT_MODEL, may_download=True)
    except model.ModelUnavailable as error:
        pytest.skip(str(error))
    texts, vector = [], embedder.vector
    monkeypatch.setattr(embedder, "vector", lambda text: texts.append(text) or vector(text))
    return texts


def switch_on(library):
    library.configure("[catalogue]\nsearch_by_meaning = true")
    call_command("worker", once=True)


def test_the_rarest_words_decide(library):
    query = "I read a book years ago where some boys were digging in the desert, maybe for treasure"
    found = library.search(q=query)
    assert (found["results"][0]["title"], found["loosened"], found["suggestion"]) == ("Holes", True, None)
    assert "Holes" not in library.titles(q=query, scope="north")
    assert "closest matches" in library.client.get("/search", {"q": query}).text


def test_capitals_in_prose_are_not_operators(library):
    query = "It was NOT a long book OR a sad one. " + "I think that it might have been very old. " * 12
    assert library.titles(q=query + "The headmistress was cruel.")[0] == "Matilda"


def test_meaning_finds_what_words_do_not(library, computed):
    assert library.titles(q=BY_MEANING) == []
    switch_on(library)
    assert library.titles(q=BY_MEANING)[0] == "Hatchet"
    assert "Hatchet" not in library.titles(q=BY_MEANING, scope="south")
    for value in library.search(q=BY_MEANING)["facets"]["library"]:
        assert library.search(q=BY_MEANING, library=value["value"])["total"] == value["count"]


def test_each_text_is_computed_once(library, computed):
    switch_on(library)
    assert len(computed) == len(PLOTS)

    library.load(*books(status="o"))
    call_command("reindex")
    vector_index.drop_indexes()
    update_vectors()
    library.configure("[catalogue]\nsearch_by_meaning = false")
    update_vectors()
    switch_on(library)
    assert len(computed) == len(PLOTS)
    assert vector_index.holds(MeaningState.get().index, len(PLOTS))


def test_changed_and_deleted_works_are_followed(library, computed):
    switch_on(library)
    library.load(book("Holes", "Holes", "520 ## $aA new summary.", item()), full=True, force=True)
    update_vectors()
    assert computed[-1] == "Holes. A new summary."
    assert WorkText.objects.count() == 1
    assert vector_index.holds(MeaningState.get().index, 1)


def test_without_its_model_search_goes_by_words_and_staff_are_told(
    library, admin_client, monkeypatch, tmp_path
):
    monkeypatch.setenv("PRESSMARK_MEANING_MODEL", str(tmp_path))
    switch_on(library)
    assert library.titles(q="a girl and her very cruel teacher")[0] == "Matilda"
    assert "is not on this server" in admin_client.get("/admin/").text
