"""Walks the URL table, so a new staff route is checked without anyone listing it."""

import pytest
from django.contrib.auth.models import Group
from django.test import Client

from admin_config.database.defaults import CATALOGUING_STAFF, LIBRARIANS
from tests.discovery.protection.routes import filled, is_for_staff, routes

OWN_ACCOUNT = ("/admin/password_change/", "/admin/jsi18n/", "/admin/logout/")
LEADING_NOWHERE = ("/admin/1", "/admin/auth/", "/admin/r/1/1/")
"""Django's own: its catch-all, an index with nothing to list, and “view on site”, which no model has."""
WORKBENCH = ("/staff/", "/admin/indexing/workdecision/", "/admin/indexing/likelyduplicate/")


@pytest.fixture
def addresses(catalogue):
    found = [filled(route, "1", app_label="auth") for route in routes() if is_for_staff(route)]
    assert len(found) > 100
    return [address for address in found if address != "/admin/logout/"]


@pytest.fixture
def member(django_user_model):
    def signed_in(group="", is_staff=True):
        user = django_user_model.objects.create_user("member", is_staff=is_staff)
        user.groups.set(Group.objects.filter(name=group))
        client = Client()
        client.force_login(user)
        return client

    return signed_in


def is_refusal(response):
    return response.status_code == 403 or response.get("Location", "").startswith("/admin/login/")


def opened(client, addresses):
    """Those that do anything but refuse. A 404 counts as open: the view has looked for something."""
    answers = [
        (address, ask(address, follow=True)) for address in addresses for ask in (client.get, client.post)
    ]
    return {
        address
        for address, response in answers
        if response.status_code not in (403, 405)
        and response.request["PATH_INFO"] not in ("/admin/", "/admin/login/")
        and not address.startswith(OWN_ACCOUNT)
        and not (address in LEADING_NOWHERE and response.status_code == 404)
    }


def test_a_stranger_is_sent_to_sign_in(client, addresses):
    for address in addresses:
        for ask in (client.get, client.post):
            assert ask(address).get("Location", "").startswith("/admin/login/"), address


def test_an_account_that_is_not_staff_is_refused(member, addresses):
    client = member(is_staff=False)
    assert [each for each in addresses if not is_refusal(client.get(each))] == []
    assert [each for each in addresses if not is_refusal(client.post(each))] == []


@pytest.mark.parametrize("taken_away", ["is_staff", "is_active"])
def test_former_staff_are_refused_whatever_permissions_they_keep(
    admin_client, admin_user, addresses, taken_away
):
    assert admin_client.get("/staff/formats/queue").status_code == 200
    setattr(admin_user, taken_away, False)
    admin_user.save()
    for ask in (admin_client.get, admin_client.post):
        assert [each for each in addresses if not is_refusal(ask(each))] == []


def test_a_signed_in_patron_cannot_send_a_large_form(member, db):
    assert member(is_staff=False).post("/admin/login/", {"username": "x" * 2_000_000}).status_code == 413


def test_staff_without_permissions_can_open_nothing(member, addresses):
    assert opened(member(), addresses) == set()


def test_cataloguing_staff_can_open_only_their_tools(member, addresses):
    found = opened(member(CATALOGUING_STAFF), addresses)
    assert {"/staff/formats/", "/staff/formats/queue"} <= found
    assert {address for address in found if not address.startswith(WORKBENCH)} == set()


def test_librarians_can_open_everything_but_accounts(member, addresses):
    client = member(LIBRARIANS)
    assert opened(client, [address for address in addresses if address.startswith("/admin/auth/")]) == set()
    lists = [each for each in addresses if each.count("/") <= 4 and not each.startswith("/admin/auth")]
    assert {each for each in lists if is_refusal(client.get(each))} == {"/admin/autocomplete/"}
