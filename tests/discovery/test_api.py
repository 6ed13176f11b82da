"""The JSON API's shapes, and its answers to bad requests."""

import pytest

from discovery.search.facets.declared import SHIPPED_FACETS
from discovery.search.state import SearchState
from tests.catalogue import book, item

pytestmark = pytest.mark.django_db

ODD_TEXT = [" ", " -- ", "a --  -- b", "-", "{!x}", "${q}", "\\", "\x00", "(?", "0", "99999-", "😀"]


@pytest.fixture(scope="module")
def api(module_catalogue):
    module_catalogue.load(book("b1", "Otters", "264 #1 $c1999", "650 #0 $aOtters$xFood.", item()))
    return module_catalogue


def test_a_search_has_the_promised_keys_in_every_scope(api):
    for scope in ("", "main", "south"):
        facets = api.search(scope=scope)["facets"]
        assert facets.keys() >= {
            "category",
            "format",
            "added",
            "subject",
            "availability",
            "library",
            "location",
        }
    found = api.search(q="otters")
    assert found["facets"]["format"] == [{"value": "Book", "label": "Book", "count": 1, "selected": False}]
    assert found["histogram"] == [{"year_from": 1999, "year_to": 1999, "count": 1}]
    assert (found["total"], found["results"][0]["records"], found["suggestion"]) == (1, ["ils:b1"], None)


def test_more_facets_are_counted_only_when_asked_for_or_chosen_from(api):
    assert not api.search()["facets"].keys() & {"genre", "lcc", "source"}
    assert api.search(facets="genre, lcc", source="ils")["facets"].keys() >= {"genre", "lcc", "source"}


def test_a_work_is_found_by_the_id_of_its_result(api):
    work = api.client.get(f"/api/v1/works/{api.search()['results'][0]['id']}").json()
    assert (work["title"], work["subjects"]) == ("Otters", ["Otters -- Food"])


@pytest.mark.parametrize(
    ("address", "status", "names"),
    [
        ("search?page=0", 400, "page"),
        ("search?page=500000", 400, "5000"),
        ("search?per_page=-1", 400, "100"),
        ("search?year_from=1980',(", 400, "year_from"),
        ("search?scope=nowhere", 400, "nowhere"),
        ("search?facets=colour", 400, "genre"),
        ("search?" + "&".join(f"subject={each}" for each in range(200)), 400, "100 filters"),
        ("facets/subject?facet_sort=up", 400, "label"),
        ("facets/colour", 404, "genre"),
        ("works/none", 404, "work"),
        ("nothing", 404, "route"),
    ],
    ids=lambda each: str(each)[:30],
)
def test_a_bad_request_is_told_what_to_change(api, address, status, names):
    response = api.client.get(f"/api/v1/{address}")
    assert response.status_code == status
    assert names in response.json()["error"]


@pytest.mark.parametrize("text", ODD_TEXT)
def test_any_text_in_any_facet_is_only_text(api, text):
    # A bounding box must be four numbers, and anything else is refused.
    names = [facet.name for facet in SHIPPED_FACETS if facet.name != "bbox"]
    assert api.search(**dict.fromkeys(names, text))["total"] == 0
    assert api.search(**{f"not_{name}": text for name in names})["total"] == 1
    for name in ("subject", "author", "lcc", "published", "format"):
        for parameter in ("facet_q", "facet_under"):
            assert api.client.get(f"/api/v1/facets/{name}", {parameter: text}).status_code == 200


def test_a_filter_chosen_on_a_later_page_leads_to_the_first():
    state = SearchState(query="otters", page=5)
    assert state.choose("format", "DVD").address() == "/search?q=otters&format=DVD"
    assert state.between(1990, None).address() == "/search?q=otters&year_from=1990"
