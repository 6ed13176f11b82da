"""A source gets the preset that fits its records, however they arrive."""

import pytest

from admin_config.database.current import current_snapshot
from admin_config.database.tokens import issue_token
from admin_config.history.reverting import revert
from admin_config.models import SettingsChange, Source
from indexing.models import Record, SourceReading
from tests.catalogue import book
from tests.indexing.harvesting.oai_server import marcxml
from tests.records import iso2709

ITEM = "952 ## $70$aCPL$bCPL$yBK$p3001"
SHOWN = book("ocm1", "Otters", ITEM, "999 ## $c1")
SUPPRESSED = book("ocm2", "Voles", "942 ## $n1", ITEM, "999 ## $c2")


def as_xml(record):
    fields = "".join(
        f'<datafield tag="{field.tag}" ind1=" " ind2=" ">'
        + "".join(f'<subfield code="{code}">{text}</subfield>' for code, text in field.subfields)
        + "</datafield>"
        for field in record.fields
        if field.tag > "900"
    )
    return marcxml(record.control("001"), record.first("245", "a")).replace("</record>", f"{fields}</record>")


def shown(catalogue):
    return [record for hit in catalogue.search()["results"] for record in hit["records"]]


@pytest.fixture
def koha(server):
    server.put("1", as_xml(SHOWN))
    server.put("2", as_xml(SUPPRESSED))
    server.wait(days=2)
    return server


@pytest.fixture
def harvested_without_a_preset(catalogue, koha, harvest, monkeypatch):
    with monkeypatch.context() as earlier_version:
        earlier_version.setattr("indexing.loading.store.presets.fitting_preset", lambda _records: "")
        harvest()
    assert sorted(shown(catalogue)) == ["repo:ocm1", "repo:ocm2"]
    SourceReading.objects.update(fingerprint="of an earlier version")


def test_a_harvested_source(catalogue, koha, harvest):
    assert harvest() == {"added": 2}
    assert (Source.objects.get(name="repo").preset, shown(catalogue)) == ("koha", ["repo:1"])
    koha.delete("1")
    assert harvest() == {"deleted": 1}
    assert "from" in koha.requests[-1]


def test_an_upgrade_mends_a_harvested_source_and_keeps_its_ids(
    catalogue, koha, harvest, harvested_without_a_preset
):
    catalogue.run_worker()
    assert shown(catalogue) == ["repo:ocm1"]
    assert Record.objects.get(number="ocm1").description().copies[0].barcode == "3001"
    koha.delete("1")
    assert harvest() == {"deleted": 1}


def test_a_reverted_preset_is_not_given_again(catalogue, harvested_without_a_preset):
    catalogue.run_worker()
    revert(SettingsChange.objects.latest("pk"), "librarian")
    catalogue.run_worker()
    catalogue.load(SHOWN, source="repo")
    assert Source.objects.get(name="repo").preset == ""


def test_a_source_that_a_librarian_made_keeps_what_was_set(catalogue):
    catalogue.configure(
        '[[sources]]\nname="made"\n[sources.not_holdable]\nlocations="ref"\n[sources.maps.status]\nlost="hidden"'
    )
    report = catalogue.load(SHOWN, SUPPRESSED, source="made")
    source = current_snapshot().source("made")
    assert (source.profile.not_holdable.locations, source.maps["status"]["lost"]) == ("ref", "hidden")
    assert source.maps["status"]["withdrawn"] == "hidden"
    assert shown(catalogue) == ["made:1"]
    assert "fit the preset “Koha" in report.message


def test_a_source_with_an_item_field_is_left_alone(catalogue):
    before = current_snapshot().source("ils")
    catalogue.load(SHOWN)
    assert current_snapshot().source("ils") == before


@pytest.mark.parametrize(("earlier", "numbers"), [([], ["1"]), ([book("e1", "Bees")], ["e1", "ocm1"])])
def test_a_source_that_is_only_pushed_to(catalogue, earlier, numbers):
    catalogue.configure('[[sources]]\nname="pushed"')
    headers = {"Authorization": f"Bearer {issue_token('pushed', 'Circulation')}"}
    for record in [*earlier, SHOWN, SUPPRESSED]:
        route = "/api/v1/sources/pushed/records"
        catalogue.client.post(route, iso2709(record), "application/marc", headers=headers)
    catalogue.run_worker()
    assert sorted(shown(catalogue)) == [f"pushed:{number}" for number in numbers]
