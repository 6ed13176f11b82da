import re

import pytest
from lxml import etree

from discovery.interfaces import crawlers
from tests.catalogue import book, item

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module", autouse=True)
def catalogue(module_catalogue):
    shown = (book(f"b{n}", f"Title {n}", item("nm" if n % 4 else "sq")) for n in range(40))
    module_catalogue.load(*shown, book("h", "Withdrawn", item("nm", "w")))
    return module_catalogue


def addresses(catalogue, address, **headers):
    return etree.fromstring(catalogue.client.get(address, headers=headers).content).xpath("*/*/text()")


def test_the_sitemaps_have_every_visible_work_once(catalogue, monkeypatch):
    monkeypatch.setattr(crawlers, "WORKS_A_SITEMAP", 7)
    pages = addresses(catalogue, "/sitemap.xml")
    works = [f"http://testserver/works/{hit['id']}" for hit in catalogue.search(per_page=100)["results"]]
    assert (len(pages), len(works)) == (6, 40)
    assert [each for page in pages for each in addresses(catalogue, page)] == [
        "http://testserver/",
        *sorted(works),
    ]
    assert catalogue.client.get("/sitemap-7.xml").status_code == 404


def test_a_library_host_lists_its_own_works(catalogue):
    catalogue.configure('[[libraries]]\ncode = "south"\nname = "South"\nhost_name = "south.example.org"')
    assert len(addresses(catalogue, "/sitemap-1.xml", host="south.example.org")) == 1 + 10


@pytest.mark.parametrize(
    ("path", "crawled"),
    [
        ("/", True),
        ("/works/abc", True),
        ("/sitemap-1.xml", True),
        ("/oai?verb=Identify", True),
        ("/search", False),
        ("/search?format=DVD&subject=Bees", False),
        ("/works/abc?scope=north", False),
        ("/works/abc/cite", False),
        ("/browse/titles", False),
        ("/contents/archive/papers", False),
        ("/parts/ils/b1", False),
        ("/api/v1/search", False),
    ],
)
def test_robots_are_sent_to_works_and_not_to_searches(catalogue, path, crawled):
    text = catalogue.client.get("/robots.txt").content.decode()
    rules = re.findall(r"^(Allow|Disallow): (.*)$", text, re.MULTILINE)
    matching = [rule for rule in rules if re.match(re.escape(rule[1]).replace(r"\*", ".*"), path)]
    verdict, _pattern = max(matching, key=lambda rule: len(rule[1]), default=("Allow", ""))
    assert (verdict == "Allow") is crawled
    assert "Sitemap: http://testserver/sitemap.xml" in text


def test_the_opensearch_templates_search_the_scope(catalogue):
    description = etree.fromstring(catalogue.client.get("/opensearch.xml?scope=south").content)
    page, feed = (
        template.replace("{searchTerms}", "title").replace("{startPage?}", "")
        for template in description.xpath("*/@template")
    )
    assert page == "http://testserver/search?q=title&scope=south"
    assert etree.fromstring(catalogue.client.get(feed).content).findtext("{*}totalResults") == "10"
