"""What every page has: a library's own look, the language switch, and friendly failures."""

import re

import pytest
from django.test import Client

from admin_config.validators.logos import logo_address
from discovery.pages.branding import BLACK, WHITE, contrast
from indexing.solr.errors import SolrUnavailable
from tests.catalogue import book, item
from tests.discovery.pages.pages import Page

GIF = b"GIF89a\x01\x00\x01\x00\x00\x00\x00;"


def test_a_library_has_its_own_name_colour_and_logo_at_its_host_name(catalogue, client):
    catalogue.configure(
        '[[libraries]]\ncode = "south"\nhost_name = "south.example.org"\n'
        f'colour = "#A31"\nlogo = "{logo_address(GIF)}"'
    )
    catalogue.load(book("n", "Northern", item("nm")), book("s", "Southern", item("sq")))
    page = Page("/search", Host="south.example.org")
    assert (page.texts(".brand"), page.titles) == (["South Library"], ["Southern"])
    assert client.get(page.attributes(".brand img", "src")[0]).content == GIF
    assert b"#aa3311" in client.get(page.attributes("link[href^='/colours']", "href")[0]).content

    everywhere = Page("/search?scope=", Host="south.example.org")
    assert (everywhere.texts(".brand"), len(everywhere.titles)) == (["Test Libraries"], 2)
    assert everywhere.attributes(".brand", "href") == ["/?scope="]


@pytest.mark.parametrize("colour", ["ffffff", "000000", "ffe000", "777", "0000ff"])
def test_any_colour_is_made_readable(db, client, colour):
    deep, pale = map(bytes.fromhex, re.findall(r"#(\w{6})", client.get(f"/colours/{colour}.css").text))
    assert min(contrast(deep, WHITE), contrast(pale, BLACK)) >= 6.5


def test_an_old_work_address_leads_to_the_present_work(catalogue):
    catalogue.load(book("b1", "Working title", item()))
    old = catalogue.search()["results"][0]["id"]
    catalogue.load(book("b1", "Final title", item()))
    assert Page(f"/works/{old}").texts("h1") == ["Final title"]


def test_an_empty_catalogue_says_so(catalogue):
    catalogue.load(book("b1", "Elsewhere", item("sq")))
    assert Page("/?scope=north").texts("main h2") == ["The shelves are still empty"]


def test_the_language_switch_returns_to_the_page(db):
    client = Client(enforce_csrf_checks=True)
    assert client.post("/language", {"language": "es", "next": "/search/tips"}).url == "/search/tips"
    assert Page("/search/tips", client).root.get("lang") == "es"


@pytest.mark.parametrize(
    ("query", "cause"), [("sort=sideways", "“sort” must be"), ("scope=atlantis", "atlantis")]
)
def test_a_bad_search_is_explained(db, query, cause):
    assert cause in Page(f"/search?{query}", status=400).texts("main")[0]


@pytest.mark.parametrize(
    ("error", "status", "words"),
    [
        (SolrUnavailable("internals"), 503, "try again in a minute"),
        (KeyError("internals"), 500, "The fault is ours"),
    ],
)
def test_a_failure_is_a_friendly_page_or_for_htmx_a_sentence(db, monkeypatch, error, status, words):
    def fail():
        raise error

    monkeypatch.setattr("discovery.search.remembered_counts.live_index", fail)
    client = Client(raise_request_exception=False)
    for address in ("/", "/search?q=bees"):
        page = Page(address, client, status)
        assert words in page.texts("main")[0]
        assert "internals" not in page.html
    update = client.get("/search", headers={"HX-Request": "true"})
    assert (update.status_code, update["Content-Type"]) == (status, "text/plain; charset=utf-8")
    assert words in update.text
