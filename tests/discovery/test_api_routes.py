"""Suggestions, browsing and ways out in the API; its manners; its OpenAPI document and its page."""

from urllib.parse import urlsplit

import pytest
from django.test import Client
from django.urls import resolve
from jsonschema import Draft202012Validator
from lxml import html

from discovery.browse.lists import LISTS
from discovery.interfaces.api.urls import urlpatterns
from discovery.search.facets.declared import SHIPPED_FACETS
from tests.catalogue import book, item

pytestmark = pytest.mark.django_db

ROOT = "/api/v1"
SETTINGS = """
[maps.subject]
"Detective and mystery stories" = "Mysteries"
"Electronic books" = ""
"""
GENRES = [
    f"655 #7 $a{genre}." for genre in ("Detective and mystery stories", "Mysteries", "Electronic books")
]


@pytest.fixture(scope="module")
def api(module_catalogue):
    module_catalogue.configure(SETTINGS)
    details = [
        "020 ## $a9780306406157",
        "264 #1 $c1999",
        "650 #0 $aOtters$xFood.",
        "856 40 $uhttps://example.org/",
    ]
    module_catalogue.load(
        book("b1", "Otters", *details, *GENRES, item(call_number="599.7 OKA"), item("zz")),
        book("b2", "Beavers", "650 #0 $aBeavers.", item("sq", call_number="599.3 LIN"), author="Lind, Bo"),
        book("b3", "Otter tales", item("sq", call_number="823 ZHU"), author="Zhu, Mei"),
    )
    return module_catalogue


@pytest.fixture
def document(api):
    return api.client.get(f"{ROOT}/openapi.json").json()


@pytest.fixture
def get(api, document):
    """Gives an answer's JSON, once it has been checked against the OpenAPI document."""
    operations = {
        path["get"]["operationId"]: path["get"] for path in document["paths"].values() if "get" in path
    }

    def checked(address, status=200, **parameters):
        response = api.client.get(address, parameters)
        assert response.status_code == status, response.content
        assert response["Access-Control-Allow-Origin"] == "*"
        promised = operations[resolve(urlsplit(address).path).url_name]["responses"][str(status)]
        schema = promised["content"][response["Content-Type"]]["schema"]
        Draft202012Validator(schema | {"components": document["components"]}).validate(response.json())
        return response.json()

    return checked


def test_each_way_out_of_a_search_with_no_hits_returns_its_count(get):
    ways = get(f"{ROOT}/search", q="beavers", scope="north")["ways_out"]
    assert "Search the whole catalogue" in [way["label"] for way in ways]
    assert [get(way["address"])["total"] for way in ways] == [way["count"] for way in ways]
    assert get(f"{ROOT}/search", subject="Otters", scope="north")["ways_out"] == []


def test_suggestions_stay_in_the_scope_and_lead_to_hits(get):
    [found] = get(f"{ROOT}/suggestions", q="ott", scope="south")["suggestions"]
    assert (found["kind"], found["label"]) == ("title", "Otter tales")
    assert [hit["records"] for hit in get(found["address"])["results"]] == [["ils:b3"]]


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("authors", ["Lind, Bo", "Zhu, Mei"]),
        ("titles", ["Beavers", "Otter tales"]),
        ("call-numbers", ["599.3 LIN", "823 ZHU"]),
    ],
)
def test_a_list_is_paged_both_ways_within_its_scope(get, name, labels):
    first = get(f"{ROOT}/browse/{name}", scope="south", per_page=1)
    second = get(first["next"])
    assert [entry["label"] for entry in first["entries"] + second["entries"]] == labels
    assert (first["previous"], second["next"], get(second["previous"])) == (None, None, first)


def test_an_entry_leads_to_its_search_or_its_work(get):
    heading = get(f"{ROOT}/browse/subjects", **{"from": "ot"})["entries"][0]
    assert (heading["label"], heading["count"], get(heading["address"])["total"]) == ("Otters", 1, 1)
    title = get(f"{ROOT}/browse/titles")["entries"][0]
    assert get(title["address"])["records"] == title["work"]["records"] == ["ils:b2"]


def test_genres_go_through_the_subject_map(get):
    [hit] = get(f"{ROOT}/search", genre="Mysteries")["results"]
    assert get(f"{ROOT}/works/{hit['id']}")["genres"] == ["Mysteries"]


def test_facet_values_and_refusals_are_as_documented(get):
    assert get(f"{ROOT}/facets/author", per_page=2)["has_more"]
    assert "100" in get(f"{ROOT}/browse/titles", 400, per_page=101)["error"]
    assert "1000" in get(f"{ROOT}/browse/titles", 400, after="a" * 1001)["error"]
    assert "call-numbers" in get(f"{ROOT}/browse/colours", 404)["error"]


@pytest.mark.parametrize("text", ["\0", "a\0b", "\ud7ff", "\uffff", "\U0010ffff", "{!x}", "$q", " ", "\\"])
def test_any_text_is_only_text(get, text):
    get(f"{ROOT}/suggestions", q=f"ot{text}")
    get(f"{ROOT}/search", q=f"ot{text}")
    get(f"{ROOT}/search", 400, scope=f"x{text}")
    for name in LISTS:
        for start in ("from", "after", "before"):
            get(f"{ROOT}/browse/{name}", **{start: text})


def test_empty_parameters_and_the_limit_on_filters_are_as_documented(get, document):
    introduction = document["info"]["description"]
    assert "empty parameter counts as left out" in introduction
    assert get(f"{ROOT}/search", **{"in": "", "sort": "", "not_series": [""] * 101})["total"] == 3
    assert "at most 100 different filters" in introduction
    assert "100 filters" in get(f"{ROOT}/search", 400, era=range(51), not_series=range(50))["error"]


def test_what_no_database_can_hold_is_harmless(api):
    for work_id in ("%00", "%ED%A0%80"):
        assert api.client.get(f"{ROOT}/works/{work_id}").status_code == 404
    lone_surrogate = {"q": "+2AA-", "author": "+2AA-"}
    response = api.client.get(f"{ROOT}/search", lone_surrogate, CONTENT_TYPE="text/plain; charset=utf-7")
    assert response.json()["total"] == 0


@pytest.mark.parametrize(("route", "status"), [("search", 405), ("works/x", 405), ("nothing", 404)])
def test_other_methods_are_refused_in_json(api, route, status):
    response = Client(enforce_csrf_checks=True).post(f"{ROOT}/{route}")
    assert (response.status_code, list(response.json())) == (status, ["error"])
    assert response.get("Allow") == ("GET, HEAD, OPTIONS" if status == 405 else None)


def test_a_browser_on_another_site_may_ask(api):
    response = api.client.options(f"{ROOT}/search", headers={"Origin": "https://example.org"})
    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (204, "*")
    assert "GET" in response["Access-Control-Allow-Methods"]


def test_the_bare_address_leads_to_the_page(api):
    assert api.client.get("/api/?scope=south")["Location"] == f"{ROOT}/?scope=south"


def test_the_document_has_every_route_and_facet(document):
    routes = {each.name for each in urlpatterns} - {"page", "try", "openapi", None}
    assert {each["operationId"] for path in document["paths"].values() for each in path.values()} >= routes
    names = {each["name"] for each in document["paths"]["/search"]["get"]["parameters"]}
    assert names >= {prefix + facet.name for facet in SHIPPED_FACETS for prefix in ("", "not_")}


@pytest.mark.parametrize(
    ("operation", "typed", "address"),
    [
        ("search", {"q": "otter tales", "format": "Book"}, "search?q=otter+tales&scope=south&format=Book"),
        ("facet", {"{name}": "genre", "scope": ""}, "facets/genre"),
        ("browse", {"from": "m"}, "browse/authors?from=m&scope=south"),
        ("work", {"{work_id}": "a?b"}, "works/a%3Fb?scope=south"),
    ],
)
def test_a_form_on_the_page_leads_to_the_real_address(api, operation, typed, address):
    page = html.fromstring(api.client.get(f"{ROOT}/?scope=south").content)
    [form] = [form for form in page.forms if form.action == f"{ROOT}/try/{operation}"]
    form.fields.update(typed)
    assert api.client.get(form.action, dict(form.form_values()))["Location"] == f"{ROOT}/{address}"
