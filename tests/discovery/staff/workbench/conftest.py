import csv
import io

import pytest
from django.contrib.auth.models import Group
from django.test import Client

from admin_config.defaults import CATALOGUING_STAFF, LIBRARIANS


@pytest.fixture
def member_of(catalogue, django_user_model):
    def signed_in(*groups):
        user = django_user_model.objects.create_user(" ".join(groups) or "Nobody", is_staff=True)
        user.groups.set(Group.objects.filter(name__in=groups))
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def staff(member_of):
    return member_of(CATALOGUING_STAFF)


@pytest.fixture
def librarian(member_of):
    return member_of(LIBRARIANS)


@pytest.fixture
def download():
    """The rows of a CSV download, without its header."""

    def rows(client, address, **parameters):
        response = client.get(address, {"download": "csv"} | parameters)
        return list(csv.reader(io.StringIO(response.getvalue().decode("utf-8-sig"))))[1:]

    return rows
