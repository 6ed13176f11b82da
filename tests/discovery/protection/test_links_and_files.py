import gzip
from urllib.parse import parse_qs, urlsplit

import pytest

from tests.catalogue import book, item
from tests.discovery.pages.pages import Page
from tests.shelves import garden_titles

pytestmark = pytest.mark.django_db

UNSAFE = ["javascript:alert(1)", " JaVa\tScript:alert(1)", "data:text/html,x", "vbscript:x", "file:///etc/x"]


@pytest.fixture(scope="module", autouse=True)
def _stocked(module_catalogue):
    links = [f"856 4{kind} $u{each}" for kind in "02" for each in [*UNSAFE, "https://example.org/safe"]]
    module_catalogue.load(*garden_titles(), book("links", "Linked", *links, item()))


@pytest.mark.parametrize("address", ["/search", "/search?subject=Bees", "/search/facets/subject?format=Book"])
def test_no_link_adds_a_filter_to_a_search(address):
    page, asked = Page(address), parse_qs(urlsplit(address).query)
    facets = set(page.attributes("input[type=checkbox]", "name"))
    assert "subject" in facets
    for link in page.attributes("a[href]", "href"):
        filters = {name: values for name, values in parse_qs(urlsplit(link).query).items() if name in facets}
        assert all(asked.get(name) == values for name, values in filters.items()), link
    assert page.attributes("meta[name=robots]", "content") == ["noindex, nofollow"]


@pytest.mark.parametrize("address", ["/shelves/new", "/records/ils/b1", "/browse"])
def test_other_pages_link_to_searches_only_with_nofollow(address):
    links = Page(address).root.cssselect("a[href^='/search?']")
    assert links
    assert [link.get("href") for link in links if "nofollow" not in link.get("rel", "")] == []


def test_links_from_records_have_only_safe_schemes():
    pages = [Page(address) for address in ("/records/ils/links", "/marc/ils/links", "/search?q=linked")]
    links = [link for page in pages for _element, _attribute, link, _position in page.root.iterlinks()]
    assert "https://example.org/safe" in links
    assert {urlsplit(link.strip()).scheme for link in links} <= {"", "http", "https"}


def test_static_files_are_compressed_and_kept_until_they_change(client):
    page = Page("/")
    for address in page.attributes("link[rel=stylesheet]", "href") + page.attributes("script[src]", "src"):
        plain, packed = client.get(address), client.get(address, headers={"Accept-Encoding": "gzip, br"})
        assert gzip.decompress(packed.content) == b"".join(plain.streaming_content)
        assert (packed["Content-Type"], packed["Vary"]) == (plain["Content-Type"], "Accept-Encoding")
        assert "immutable" in packed["Cache-Control"]
        outdated = client.get(f"{urlsplit(address).path}?v=old", headers={"Accept-Encoding": "gzip"})
        assert "immutable" not in outdated["Cache-Control"]


def test_a_cover_service_without_https_is_allowed_to_send_pictures(module_catalogue):
    module_catalogue.configure('[catalogue]\ncover_url = "http://covers.example.org:81/{isbn}.jpg"')
    policy = Page("/").response["Content-Security-Policy"]
    assert policy.endswith("img-src 'self' data: https: http://covers.example.org:81")
