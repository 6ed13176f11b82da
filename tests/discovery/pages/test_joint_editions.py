"""An edition that several sources describe has one card, which leads to each of their records."""

import pytest

from tests.catalogue import book, item
from tests.discovery.pages.pages import Page

pytestmark = pytest.mark.django_db

SOURCES = """
[[sources]]
name = "ils"
label = "Town"
hold_url = "https://town.example.org/{number}"

[[sources]]
name = "college"
label = "College"
hold_url = "https://college.example.org/{number}"
items = { tag = "945", location = "l", status = "s" }

[[sources]]
name = "gifts"
"""
ISBN = "020 ## $a9780306406157"
RECORDS = ("ils/t1", "college/c1", "gifts/g1")


@pytest.fixture(scope="module", autouse=True)
def titles(module_catalogue):
    module_catalogue.configure(SOURCES)
    module_catalogue.load(book("t1", "Tides", ISBN, item("nm")))
    module_catalogue.load(book("c1", "Tides", ISBN, item("sq")), source="college")
    module_catalogue.load(book("g1", "Tides", ISBN), source="gifts")


@pytest.mark.parametrize("record", RECORDS)
def test_each_lasting_link_lands_on_the_one_card(client, record):
    address, anchor = client.get(f"/records/{record}").url.split("#")
    [card] = Page(address).root.cssselect(".edition")
    assert anchor in card.xpath("descendant-or-self::*/@id")


@pytest.mark.parametrize("record", RECORDS)
def test_each_record_has_its_own_links(admin_client, record):
    links = Page("/records/ils/t1", admin_client).attributes(".edition a", "href")
    assert {f"/records/{record}", f"/marc/{record}"} <= set(links)
    [workbench] = [link for link in links if link.startswith("/staff/formats/") and link.endswith(record)]
    assert admin_client.get(workbench).context["record"].number == record.partition("/")[2]


def test_each_source_takes_holds_and_the_patrons_own_comes_first():
    def holds(scope):
        page, buttons = Page(f"/records/ils/t1?scope={scope}"), ".edition header a"
        return list(zip(page.texts(buttons), page.attributes(buttons, "href"), strict=True))

    town = ("Place hold Town", "https://town.example.org/t1")
    college = ("Place hold College", "https://college.example.org/c1")
    assert (holds("north"), holds("south")) == ([town, college], [college, town])
