import csv

import pytest

from discovery.models import UsageTally
from discovery.staff.reports.collection import count_collections
from discovery.web import usage

REPORTS = "/admin/discovery/usagetally/"


@pytest.fixture
def used(site):
    usage.flush()
    UsageTally.objects.all().delete()
    client, first = site.client, "/search?q=otter&scope=main"
    client.get(first)
    client.get(f"{first}&format=Book", headers={"HX-Request": "true", "HX-Current-URL": first})
    client.get(f"{first}&format=Book&not_author=X", headers={"Referer": f"{first}&format=Book"})
    client.get(f"{first}&page=2&per_page=1")
    client.get("/search?q=zebra&scope=south")
    client.get("/records/ils/b1?scope=north", follow=True)
    client.get("/records/ils/b1?scope=north", follow=True, headers={"User-Agent": "Examplebot/2.1"})


def downloaded(client, query=""):
    text = b"".join(client.get(f"{REPORTS}download/?{query}").streaming_content).decode("utf-8-sig")
    return {
        (row["library"], row["measure"], row["item"]): int(row["count"])
        for row in csv.DictReader(text.splitlines())
    }


def test_use_is_counted_once_for_its_library(used, signed_in):
    assert downloaded(signed_in()) == {
        ("North Library", "Searches", ""): 1,
        ("North Library", "Facets used", "Formats"): 1,
        ("North Library", "Facets used", "Author"): 1,
        ("North Library", "Titles opened", ""): 1,
        ("South Library", "Searches", ""): 1,
        ("South Library", "Searches with no results", ""): 1,
    }


def test_the_collection_is_counted_for_each_library_and_not_twice(used, signed_in):
    count_collections()
    count_collections()
    found = {
        key[1:]: count for key, count in downloaded(signed_in("south")).items() if "Collection" in key[1]
    }
    assert {key: count for key, count in found.items() if "age" not in key[0]} == {
        ("Collection by format", "Book"): 1,
        ("Collection by format", "DVD"): 1,
        ("Collection by audience", "Children"): 1,
    }
    assert [count for key, count in found.items() if "age" in key[0]] == [1]


def test_the_whole_catalogue_sums_use_but_not_titles(used, signed_in):
    count_collections()
    page = signed_in().get(REPORTS).context
    assert [chart.bars[-1].number for chart in page["over_time"]] == [2, 1, 1, 0]
    assert [(bar.label, bar.number) for bar in page["of_month"][1].bars] == [("Book", 4), ("DVD", 1)]
