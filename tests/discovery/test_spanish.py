"""The Spanish catalogue is whole and compiled, and patrons who ask for Spanish get it."""

import re

import polib
import pytest
from django.urls import reverse
from django.utils import translation
from lxml import html

from tests.catalogue import book, dvd, item, large_print
from tests.consortium import CONSORTIUM
from tests.messages import SPANISH
from tests.messages.terms import shipped_terms

IN_SPANISH = {"Accept-Language": "es-MX,es;q=0.9,en;q=0.5"}
PLACEHOLDER_OR_TAG = re.compile(r"%(?:\(\w+\))?.|</?\w+>")


@pytest.fixture(scope="module")
def messages():
    return polib.pofile(str(SPANISH))


@pytest.fixture(autouse=True)
def back_to_english():
    """A request leaves its language active in the thread, where other tests would meet it."""
    yield
    translation.deactivate()


@pytest.fixture
def library(catalogue):
    catalogue.configure(CONSORTIUM + '[maps.status_label]\nt = "In transit"\nx = "Day"')
    catalogue.load(
        large_print(
            "b1", "Harbour lights", "041 0# $afre", "700 1# $aRuiz, Eva$4trl", item(), item(status="t")
        ),
        book("b2", "Salt marsh", item(status="x")),
        dvd("d1", "Night ferry", item()),
    )
    return catalogue


def by_original(entries):
    return {(each.msgctxt, each.msgid): (each.msgstr, each.msgstr_plural) for each in entries}


def spanish_page(library, address):
    return html.fromstring(library.client.get(address, headers=IN_SPANISH).content.decode())


def work_text(library, words):
    work = library.search(q=words)["results"][0]["id"]
    return spanish_page(library, reverse("work", args=[work])).text_content()


def test_the_compiled_catalogue_is_in_step_with_its_source(messages):
    compiled = polib.mofile(str(SPANISH.with_suffix(".mo")))
    assert by_original(compiled) == by_original(messages), "Run `make messages`."
    assert compiled.metadata == messages.metadata


def test_no_entry_is_empty_or_fuzzy(messages):
    assert [entry.msgid for entry in messages if not entry.translated()] == []


def test_translations_keep_their_placeholders_and_tags(messages):
    for entry in messages:
        originals = [entry.msgid, entry.msgid_plural] if entry.msgid_plural else [entry.msgid]
        translations = list(entry.msgstr_plural.values()) or [entry.msgstr]
        for original, spanish in zip(originals, translations, strict=True):
            expected = sorted(PLACEHOLDER_OR_TAG.findall(original))
            assert sorted(PLACEHOLDER_OR_TAG.findall(spanish)) == expected, original


def test_every_shipped_term_is_in_the_catalogue(messages):
    assert set(shipped_terms()) - set(by_original(messages)) == set(), "Run `make messages`."


@pytest.mark.django_db
def test_pages_are_served_in_spanish(library):
    expected = {
        "/": ["¿Qué descubrirá hoy?", "Películas"],
        "/search": ["3 resultados", "Letra grande", "Relevancia", "Disponibles: 1 de 2 en Main Street"],
        "/search?format=Large+Print": ["1 resultado"],
        "/search?page=x": ["debe ser un número entero"],
        "/no-such-page": ["No encontramos esa página"],
    }
    for address, phrases in expected.items():
        page = spanish_page(library, address)
        assert page.get("lang") == "es"
        assert [phrase for phrase in phrases if phrase not in page.text_content()] == [], address


@pytest.mark.django_db
def test_shipped_terms_are_translated_and_a_librarians_own_are_not(library):
    text = work_text(library, "harbour")
    assert [
        term for term in ("Letra grande", "En tránsito", "Francés", "traducción") if term not in text
    ] == []
    # The interface has a "Day" of its own, which is not this status.
    assert "Day" in work_text(library, "marsh")


@pytest.mark.django_db
def test_labels_follow_the_language_and_values_do_not(library):
    def labels(headers):
        answer = library.client.get("/api/v1/search", headers=headers).json()
        return {each["value"]: each["label"] for each in answer["facets"]["format"]}

    assert labels(IN_SPANISH) == {"Book": "Libro", "DVD": "DVD", "Large Print": "Letra grande"}
    assert labels({}) == {"Book": "Book", "DVD": "DVD", "Large Print": "Large Print"}


@pytest.mark.django_db
def test_the_language_switch_changes_pages_but_not_the_api(library):
    library.client.post(reverse("set_language"), {"language": "es"})
    assert "Letra grande" in library.client.get("/search").content.decode()
    assert "Large Print" in library.counts("format")
