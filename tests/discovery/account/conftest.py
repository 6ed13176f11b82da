from datetime import date, timedelta

import pytest

from tests.library_systems.circulation import Circulation
from tests.library_systems.connected import Patron, connected
from tests.library_systems.folio import Folio
from tests.library_systems.koha import Koha
from tests.library_systems.sierra import Sierra
from tests.library_systems.sip2 import Sip2


@pytest.fixture
def library():
    made, lent = Circulation(), {"borrower": 1, "due": date.today() + timedelta(2)}
    made.add_title("Otters", {"branch": "sq"})
    for title in ("Badgers", "Herons", "Voles"):
        made.add_title(title, lent)
    made.add_title("Atlas of rivers", {"volume": "v.10"}, {"volume": "v.2"})
    return made


@pytest.fixture(params=[Koha, Sierra, Folio, Sip2], ids=lambda kind: kind.KIND)
def system(request, catalogue, library, monkeypatch):
    with connected(catalogue, request.param(library), monkeypatch) as running:
        yield running


@pytest.fixture
def patron(system):
    signed_in = Patron()
    assert "Sign out" in signed_in.sign_in().text
    return signed_in
