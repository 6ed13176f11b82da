import csv
import io

import pytest

from admin_config.database.defaults import CATALOGUING_STAFF, LIBRARIANS


@pytest.fixture
def staff(catalogue, staff_with):
    return staff_with(group=CATALOGUING_STAFF)


@pytest.fixture
def librarian(catalogue, staff_with):
    return staff_with(group=LIBRARIANS)


@pytest.fixture
def download():
    """The rows of a CSV download, without its header."""

    def rows(client, address, **parameters):
        response = client.get(address, {"download": "csv"} | parameters)
        return list(csv.reader(io.StringIO(response.getvalue().decode("utf-8-sig"))))[1:]

    return rows
