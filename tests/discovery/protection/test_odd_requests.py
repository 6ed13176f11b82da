"""Walks the URL table with requests that no browser would make."""

import re
from urllib.parse import quote

import pytest
from django.core.signals import request_started
from django.db import close_old_connections, connection
from django.test import Client, RequestFactory

from discovery.web.protection.inputs import MOST_PARAMETERS
from tests.discovery.protection.routes import filled, is_for_staff, routes
from tests.shelves import garden_titles

pytestmark = pytest.mark.django_db

ODD = ["a%00b", "%ED%A0%80%FF", "9" * 30, "-1", "%C2%B2", quote("{!x}\r\n\"<'\\")]
PARAMETERS = [
    "q",
    "in",
    "scope",
    "page",
    "per_page",
    "sort",
    "year_from",
    "subject",
    "facets",
    "facet_q",
    "facet_under",
    "from",
    "after",
    "format",
    "work",
    "record",
    "rule",
    "reason",
    "source",
    "topic",
    "name",
    "words",
    "where",
    "operator",
    "newest",
    "next",
    "language",
    "verb",
    "query",
    "id",
    "o",
    "p",
    "term",
]
OWN_ADMIN_VIEWS = ("/admin/admin_config/seencode/", "/admin/admin_config/translationmap/1/change/")


@pytest.fixture(scope="module")
def blanks(module_catalogue):
    module_catalogue.load(*garden_titles())
    work = module_catalogue.search(q="hive")["results"][0]["id"]
    return {"work_id": work, "source": "ils", "number": "b1", "name": "subject", "app_label": "auth"}


@pytest.fixture
def assert_none_fail(admin_user):
    """Makes requests as a superuser. One that would fail on PostgreSQL fails here too."""
    client = Client(raise_request_exception=False)
    client.force_login(admin_user)

    def refuse_null(execute, sql, parameters, many, context):
        assert not any(isinstance(each, str) and "\0" in each for each in parameters or ())
        return execute(sql, parameters, many, context)

    def failing(requests):
        found = []
        for method, address, body, more in requests:
            with connection.execute_wrapper(refuse_null):
                response = client.generic(method, address, body, "application/x-www-form-urlencoded", **more)
            if response.status_code >= 500:
                found.append(f"{method} {address[:120]} {body[:40]} {more} {response.exc_info!r:.200}")
        assert not found, "\n".join(found)

    return failing


def all_routes():
    return [route for route in dict.fromkeys(routes()) if route != "/admin/logout/"]


def test_odd_parts_of_a_path(blanks, assert_none_fail):
    with_blanks = [route for route in all_routes() if "<" in route]
    assert_none_fail(("GET", filled(route, odd), "", {}) for route in with_blanks for odd in ODD[:3])


def test_odd_parameters_on_patron_routes(blanks, assert_none_fail):
    addresses = [filled(route, "1", **blanks) for route in all_routes() if not is_for_staff(route)]
    # Parameters with fixed choices would end most requests before the others were looked at.
    free = [
        name for name in PARAMETERS if name not in ("in", "scope", "page", "per_page", "sort", "year_from")
    ]
    queries = ["&".join(f"{name}={odd}" for name in names) for odd in ODD for names in (PARAMETERS, free)]
    queries += [f"{name}={odd}" for name in ("page", "year_from") for odd in ODD[2:5]]
    assert_none_fail(("GET", f"{address}?{query}", "", {}) for address in addresses for query in queries)


def test_odd_parameters_and_forms_on_staff_routes(blanks, assert_none_fail):
    repeated = re.compile(r"<path:object_id>/(history/)?$")
    staff = [route for route in all_routes() if is_for_staff(route) and not repeated.search(route)]
    addresses = [filled(route, "1", **blanks) for route in staff if "delete" not in route]
    everything = ["&".join(f"{name}={odd}" for name in PARAMETERS) for odd in ODD]
    assert_none_fail(("GET", f"{address}?q={odd}", "", {}) for address in addresses for odd in ODD[:1])
    assert_none_fail(("GET", f"{address}?{everything[2]}", "", {}) for address in addresses)
    own = [address for address in addresses if address.startswith(("/staff/", *OWN_ADMIN_VIEWS))]
    assert_none_fail(("GET", f"{address}?{query}", "", {}) for address in own for query in everything)
    assert_none_fail(("POST", address, body, {}) for address in addresses for body in everything[:3:2])


def test_wrong_methods(blanks, assert_none_fail):
    addresses = [filled(route, "1", **blanks) for route in all_routes() if "object_id" not in route]
    assert_none_fail((method, address, "%", {}) for address in addresses for method in ("PUT", "POST"))


def test_odd_headers(blanks, assert_none_fail):
    headers = [
        {"HTTP_HOST": "not a host"},
        {"HTTP_HOST": "[::1", "HTTP_X_FORWARDED_FOR": "192.0.2.1"},
        {"HTTP_HOST": "a:99999999"},
        {"HTTP_X_FORWARDED_FOR": ",,[]:,\xff", "HTTP_REFERER": "http://[", "HTTP_ORIGIN": "http://["},
        {"HTTP_ACCEPT_LANGUAGE": "\xff;q=x", "HTTP_HX_REQUEST": "true", "HTTP_HX_CURRENT_URL": "http://["},
        {"CONTENT_TYPE": "text/plain; charset=utf-7"},
        {"CONTENT_TYPE": "multipart/form-data", "CONTENT_LENGTH": "x"},
    ]
    addresses = [
        "/",
        "/search?q=%2B2AA-",
        "/api/v1/search",
        "/admin/login/",
        "/language",
        "/oai",
        "/sru",
        "/x",
    ]
    assert_none_fail(
        (method, each, "a", more) for each in addresses for more in headers for method in ("GET", "POST")
    )


def test_a_null_character_never_reaches_the_database(client, settings):
    form = client.post("/admin/login/", {"username": "a\0", "password": "b"})
    assert (form.status_code, "null character" in form.text) == (400, True)
    assert client.get("/works/a%00").status_code == 404
    assert client.get("/search/tips?q=a%00").wsgi_request.GET["q"] == "a\ufffd"
    cookie = f'{settings.SESSION_COOKIE_NAME}="abcdefgh\\000"'
    assert client.get("/admin/", headers={"Cookie": cookie}).wsgi_request.COOKIES == {}


def test_too_many_parameters_and_a_large_anonymous_form_are_refused(client):
    for count in (MOST_PARAMETERS, 30_000):
        response = client.get("/search?" + "a&" * count)
        assert (response.status_code, "at most 1000 parameters" in response.text) == (400, True)
    response = client.post("/admin/login/", {"username": "x" * 2_000_000})
    assert (response.status_code, "more than 1 MB" in response.text) == (413, True)


@pytest.mark.parametrize("parameter", ["charset*=nonsense''%41", "charset*=utf-8''%00", "charset=hex"])
def test_a_charset_that_django_cannot_use_is_ignored(parameter):
    from discovery.project.wsgi import application

    statuses = []
    environ = RequestFactory().get("/search/tips?q=a").environ | {"CONTENT_TYPE": f"text/plain; {parameter}"}
    # As the test client does, so that the test's transaction stays open.
    request_started.disconnect(close_old_connections)
    try:
        application(environ, lambda status, _headers: statuses.append(status))
    finally:
        request_started.connect(close_old_connections)
    assert statuses == ["200 OK"]
