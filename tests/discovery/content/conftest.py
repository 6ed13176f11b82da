import pytest
from django.contrib.auth.models import Group, User
from django.test import Client

from admin_config.database.defaults import LIBRARIANS
from admin_config.models import AccountLimit, Library
from tests.catalogue import book, dvd, item

CHILD = "008 200101s2020    xx     j      000 1 eng d"
OTTERS = "650 #0 $aOtters."


def titles():
    return [
        book("b1", "Otter tales", CHILD, OTTERS, "020 ## $a9780306406157", item("nm", call_number="J 1")),
        book("b2", "Otter biology", OTTERS, item("nm", call_number="J 2"), author="Zhou, Mei"),
        book("b3", "Badger tales", CHILD, "020 ## $a9780140328721", item("sq", call_number="J 3")),
        book("b4", "Otter picnic", CHILD, OTTERS, item("nh", call_number="J 4")),
        dvd("b5", "Otter film", "024 1# $a012345678905", "035 ## $a(OCoLC)77", item("sq")),
    ]


@pytest.fixture(scope="module")
def loaded(module_catalogue):
    module_catalogue.load(*titles())
    return module_catalogue


@pytest.fixture
def site(loaded, db):
    """A loaded catalogue whose settings go back to what they were after each test."""
    return loaded


@pytest.fixture
def signed_in(site):
    """A librarian's client. Given the codes of some libraries, the account is limited to those."""

    def librarian(*codes):
        user = User.objects.create_user(f"librarian-{User.objects.count()}", is_staff=True)
        user.groups.add(Group.objects.get(name=LIBRARIANS))
        if codes:
            AccountLimit.objects.create(user=user).libraries.set(Library.objects.filter(code__in=codes))
        client = Client()
        client.force_login(user)
        return client

    return librarian
