import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from tests.catalogue import book, item, large_print

pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module", autouse=True)
def catalogue(module_catalogue):
    module_catalogue.load(
        book("bees", "Honey bees", "260 ## $c1990", "590 ## $aSECRET", item("nm", call_number="638.1 OKA")),
        large_print("large", "Honey bees", "020 ## $a9780306406157", item("nm")),
        book("ants", "Ants or bees", "260 ## $c2005", "650 #0 $aInsects", item("sq"), author="Lund, Mia"),
        book("cake", "Cake with honey", "260 ## $c2010", item("sq")),
        book("hidden", "Hidden bees", item("nm", "w")),
    )
    return module_catalogue


def ask(catalogue, **parameters):
    response = catalogue.client.get("/sru", {"operation": "searchRetrieve", "version": "1.2"} | parameters)
    assert response.status_code == 200
    assert b"SECRET" not in response.content
    return etree.fromstring(response.content)


def numbers(answer):
    assert answer.find("{*}diagnostics") is None
    return {each.text for each in answer.iterfind(".//{*}controlfield[@tag='001']")}


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("bees", "bees ants"),
        ('dc.title all "bees honey"', "bees"),
        ('title adj "bees honey"', ""),
        ('title adj "honey bees"', "bees"),
        ('title any "cake ants"', "cake ants"),
        ('title = "cake OR ants"', ""),
        ("honey NOT dc.title=cake", "bees"),
        ("ants or cake and honey", "cake"),
        ("ants or (cake and honey)", "ants cake"),
        ("dc.creator = lund and dc.subject = insects", "ants"),
        ("title = hon*", "bees cake"),
        ("dc.date > 2005", "cake"),
        ('dc.date within "1990 2005"', "bees ants"),
        ("bath.isbn == 0-306-40615-2", "large"),
        ('bath.localClassification = "638.1 OKA"', "bees"),
        ("cql.allRecords = 1", "bees ants cake"),
        ('"{!lucene}kind:work"', ""),
    ],
)
def test_cql(catalogue, query, expected):
    assert numbers(ask(catalogue, query=query)) == set(expected.split())


def test_no_next_position_is_past_the_depth_limit(catalogue, monkeypatch):
    monkeypatch.setattr("discovery.interfaces.sru.server.DEEPEST_RESULT", 2)
    answers = [ask(catalogue, query="cql.allRecords = 1", maximumRecords=1, startRecord=n) for n in (1, 2)]
    assert answers[1].findtext("{*}numberOfRecords") == "3"
    assert [answer.findtext("{*}nextRecordPosition") for answer in answers] == ["2", None]


def test_a_scope_and_string_packing(catalogue):
    answer = ask(catalogue, query="bees", scope="south", recordPacking="string")
    assert numbers(etree.fromstring(answer.findtext(".//{*}recordData"))) == {"ants"}
    assert answer.findtext("{*}numberOfRecords") == "1"


@pytest.mark.parametrize(
    ("parameters", "number"),
    [
        ({"operation": "scan"}, 4),
        ({"version": "2.0"}, 5),
        ({"startRecord": "0"}, 6),
        ({"scope": "nowhere"}, 6),
        ({"query": ""}, 7),
        ({"colour": "red"}, 8),
        ({"query": "honey bees"}, 10),
        ({"query": '(bees and "honey'}, 10),
        ({"query": "a" * 2001}, 12),
        ({"query": "(" * 900}, 13),
        ({"query": "mods.title = bees"}, 15),
        ({"query": "dc.colour = red"}, 16),
        ({"query": "title < bees"}, 19),
        ({"query": "title =/stem bees"}, 20),
        ({"query": 'title = ""'}, 27),
        ({"query": "b?es"}, 28),
        ({"query": "^bees"}, 31),
        ({"query": "dc.date = soon"}, 36),
        ({"query": " or ".join("a" * 400)}, 38),
        ({"query": "honey prox bees"}, 39),
        ({"query": "honey and/x bees"}, 46),
        ({"startRecord": "3"}, 61),
        ({"startRecord": "9" * 15}, 61),
        ({"recordSchema": "mods"}, 66),
        ({"recordPacking": "json"}, 71),
        ({"query": "bees sortBy title"}, 80),
    ],
)
def test_diagnostics(catalogue, parameters, number):
    answer = ask(catalogue, **{"query": "bees"} | parameters)
    assert answer.findtext("{*}diagnostics/{*}diagnostic/{*}uri") == f"info:srw/diagnostic/1/{number}"


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.sampled_from([*'()"\\=*/<\0é:', "bees", "title", "not", "any", "isbn"]), max_size=6))
def test_any_query_gets_an_answer_that_solr_did_not_refuse(catalogue, pieces):
    assert ask(catalogue, query=" ".join(pieces)).findtext(".//{*}uri") != "info:srw/diagnostic/1/47"
