from datetime import UTC, datetime

import pytest
from lxml import etree
from oaipmh_scythe import HTTPConfig, Scythe

from discovery.interfaces.oai import provider as oai
from indexing.models import Record
from tests.catalogue import book, item
from tests.records import marc

LIST = "verb=ListIdentifiers&metadataPrefix=oai_dc"


@pytest.fixture
def stocked(catalogue, monkeypatch):
    monkeypatch.setattr(oai, "PAGE_SIZE", 2)
    catalogue.configure(
        '[catalogue]\ncontact_email = "desk@example.org"\n'
        '[[sources]]\nname = "ils"\n[sources.suppression]\nlocations = "store"'
    )
    catalogue.load(
        book("b 1/é", "Bees", "590 ## $aSECRET", "945 ## $lnm$s-$iSECRET"),
        book("b2", "Ants", item()),
        book("b3", "SECRET hidden", item(status="w")),
        book("b4", "SECRET suppressed", item("store")),
        book("b5", "SECRET deleted", item()),
    )
    catalogue.load(marc("001 b5", leader="00000dam a2200000 i 4500"))
    catalogue.load(book("e1", "Moths"), book("e2", "Flies"), source="ebooks")
    return catalogue


def answer(catalogue, query):
    response = catalogue.client.get(f"/oai?{query}")
    assert response.status_code == 200
    return etree.fromstring(response.content)


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_an_independent_harvester_gets_everything_public(live_server, stocked, method):
    with Scythe(f"{live_server.url}/oai", http_config=HTTPConfig(http_method=method)) as harvester:
        assert harvester.identify().adminEmail == "desk@example.org"
        assert {each.setSpec for each in harvester.list_sets()} == {"ils", "ebooks"}
        assert {"oai_dc", "marcxml"} <= {each.metadataPrefix for each in harvester.list_metadata_formats()}
        records = list(harvester.list_records(metadata_prefix="oai_dc"))
        titles = [None if each.deleted else each.metadata["title"][0] for each in records]
        assert titles == ["Moths", "Flies", "Bees", "Ants", None, None, None]
        in_marc = list(harvester.list_records(metadata_prefix="marcxml", set_="ils"))
        assert len(in_marc) == 5
        assert not any("SECRET" in each.raw for each in records + in_marc)
        for listed in records:
            assert harvester.get_record(listed.header.identifier, "oai_dc").deleted is listed.deleted
        assert sum(each.deleted for each in harvester.list_identifiers(metadata_prefix="oai_dc")) == 3


def test_dates_are_inclusive_at_either_granularity(stocked):
    Record.objects.filter(number="b2").update(changed_at=datetime(2020, 5, 6, 7, 8, 9, 500, UTC))
    for dates in (
        "from=2020-05-06&until=2020-05-06",
        "from=2020-05-06T07:08:09Z&until=2020-05-06T07:08:09Z",
        "until=2021-01-01",
    ):
        found = answer(stocked, f"{LIST}&{dates}")
        assert [each.text for each in found.iter("{*}identifier")] == ["oai:testserver:ils:b2"]
        assert found.find(".//{*}resumptionToken") is None
    assert answer(stocked, f"{LIST}&from=0001-01-01&until=9999-12-31").find("{*}error") is None


def test_the_last_part_of_a_list_has_an_empty_token(stocked):
    token, cursors = answer(stocked, LIST).find(".//{*}resumptionToken"), []
    while token.text:
        token = answer(stocked, f"verb=ListIdentifiers&resumptionToken={token.text}")[-1][-1]
        cursors.append(token.get("cursor"))
    assert cursors == ["2", "4", "6"]


def test_each_error_has_its_code(stocked):
    cases = {
        "": "badVerb",
        "verb=Nonsense": "badVerb",
        "verb=Identify&verb=Identify": "badVerb",
        "verb=Identify&%01=1": "badArgument",
        "verb=ListRecords": "badArgument",
        f"{LIST}&metadataPrefix=oai_dc": "badArgument",
        f"{LIST}&resumptionToken=x": "badArgument",
        f"{LIST}&from=2020-02-30": "badArgument",
        f"{LIST}&from=2020-01-01&until=2021-01-01T00:00:00Z": "badArgument",
        f"{LIST}&from=2021-01-01&until=2020-01-01": "badArgument",
        "verb=ListRecords&resumptionToken=%00é.x": "badResumptionToken",
        "verb=ListSets&resumptionToken=x": "badResumptionToken",
        "verb=ListRecords&metadataPrefix=mods": "cannotDisseminateFormat",
        "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:testserver:ils:%2500": "idDoesNotExist",
        "verb=ListMetadataFormats&identifier=other": "idDoesNotExist",
        "verb=ListMetadataFormats&identifier=oai:testserver:ils:b5": "noMetadataFormats",
        f"{LIST}&set=nothing": "noRecordsMatch",
        f"{LIST}&until=1990-01-01": "noRecordsMatch",
    }
    for query, code in cases.items():
        _date, request, error = answer(stocked, query)
        assert error.get("code") == code, query
        assert bool(request.attrib) is (code not in ("badVerb", "badArgument"))


def test_a_catalogue_with_no_sources_has_no_sets(db, client):
    assert b'code="noSetHierarchy"' in client.get("/oai?verb=ListSets").content
    assert b"<earliestDatestamp>" in client.get("/oai?verb=Identify").content
