"""What patrons, staff and operators are told when Solr refuses a search."""

import pytest

from discovery.operations import diagnosis
from indexing.solr.client import Index, live_index
from indexing.solr.errors import TooManyClauses
from indexing.support.progress import SILENT
from tests.catalogue import book

pytestmark = pytest.mark.django_db

FLAT = " ".join(f"id:w{n}^=2" for n in range(8200))
NESTED = " ".join("(" + " ".join(f"id:w{n}x{m}^=2" for m in range(82)) + ")^2" for n in range(101))
SRU = "/sru?operation=searchRetrieve&query=otters"


@pytest.fixture(scope="module", autouse=True)
def loaded(module_catalogue):
    module_catalogue.load(book("b1", "Otters"))


def add_filter(monkeypatch, query):
    real = Index.search
    monkeypatch.setattr(Index, "search", lambda index, params: real(index, {**params, "fq": query}))


@pytest.mark.parametrize("query", [FLAT, NESTED], ids=["flat", "nested"])
def test_the_clause_limit_is_no_outage(query):
    with pytest.raises(TooManyClauses):
        live_index().search({"q": query})


def test_only_staff_are_told_of_the_limit(client, admin_client, monkeypatch):
    add_filter(monkeypatch, FLAT)
    for visitor, is_staff in ((client, False), (admin_client, True)):
        answer = visitor.get("/search?q=otters")
        assert (answer.status_code, "too complex" in answer.text) == (400, True)
        assert ("maxBooleanClauses" in answer.text) == is_staff
    assert "too complex" in client.get(SRU).text


def test_any_other_refusal_is_not_blamed_on_the_patron(client, monkeypatch, caplog):
    add_filter(monkeypatch, "undefined:1")
    answer = client.get("/api/v1/search?q=otters")
    assert (answer.status_code, "The fault is ours" in answer.json()["error"]) == (500, True)
    assert "undefined field" in caplog.text
    assert "diagnostic/1/1<" in client.get(SRU).text


def test_doctor_names_a_low_limit(monkeypatch):
    def said():
        return " ".join(finding.found for finding in diagnosis.diagnose(SILENT))

    monkeypatch.setattr(diagnosis, "_database", lambda: diagnosis.Finding("Database", ""))
    assert "booleanClauses" not in said()
    monkeypatch.setattr(diagnosis, "STOCK_CLAUSE_LIMIT", 8192)
    assert "-Dsolr.max.booleanClauses" in said()
