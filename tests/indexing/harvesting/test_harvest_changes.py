import pytest
from django.core.management import CommandError, call_command

from admin_config.history.deleted_sources import restore_source
from admin_config.models import DeletedSource, Source
from indexing.models import HarvestedRecord, SupportingRecord
from tests.catalogue import book
from tests.indexing.harvesting.oai_server import DAYS, SECONDS, dublin_core, finding_aid, marcxml


def titles(catalogue):
    return sorted(catalogue.titles())


@pytest.mark.parametrize(("granularity", "since"), [(SECONDS, "2001-03-15T11:59:59Z"), (DAYS, "2001-03-14")])
def test_later_harvests_ask_for_changes_by_the_servers_clock(harvest, server, catalogue, granularity, since):
    server.granularity = granularity
    for name in ("Ash", "Beech", "Cedar", "Deal", "Elm"):
        server.put(f"{name}&1", dublin_core(name))
    server.wait(days=5)
    assert harvest() == {"added": 5}
    server.put("Ash&1", dublin_core("Alder"))
    server.delete("Beech&1")
    server.wait(days=5)
    server.requests.clear()
    assert harvest() == {"updated": 1, "deleted": 1}
    assert server.requests[1] == {"verb": "ListRecords", "metadataPrefix": "oai_dc", "from": since}
    assert titles(catalogue) == ["Alder", "Cedar", "Deal", "Elm"]
    assert harvest() == {}


def test_only_the_chosen_sets_are_taken_and_a_new_choice_starts_over(harvest, server, catalogue):
    server.put("1", dublin_core("Ash"), "trees", "wood")
    server.put("2", dublin_core("Fern"), "plants:low")
    server.put("3", dublin_core("Plank"), "wood")
    server.wait(days=1)
    assert harvest("--set", "trees", "--set", "wood", "--set", "empty") == {"added": 2, "unchanged": 1}
    assert harvest("--set", "plants:low", "--set", "trees", "--force")["deleted"] == 1
    assert titles(catalogue) == ["Ash", "Fern"]


@pytest.mark.parametrize("tag", ["001", "907"])
def test_a_deleted_header_deletes_the_marc_record_that_came_under_it(harvest, server, catalogue, tag):
    catalogue.configure(f'[[sources]]\nname = "repo"\nrecord_id = "{tag}"')
    server.put("1", marcxml("2", "Ash", tag))
    server.put("2", marcxml("1", "Beech", tag))
    harvest("--prefix", "marc21")
    server.delete("1")
    assert harvest()["deleted"] == 1
    assert "deleted" not in harvest()
    assert titles(catalogue) == ["Beech"]


def supporting_marcxml(record_type, number, *fields):
    leader = f"00000n{record_type}  a2200000n  4500"
    return (
        f'<record xmlns="http://www.loc.gov/MARC21/slim"><leader>{leader}</leader>'
        f'<controlfield tag="001">{number}</controlfield>{"".join(fields)}</record>'
    )


def datafield(tag, code, text):
    return f'<datafield tag="{tag}" ind1=" " ind2=" "><subfield code="{code}">{text}</subfield></datafield>'


def test_deleted_holdings_and_authorities_go_and_spare_the_title_with_their_number(
    harvest, server, catalogue
):
    for_title = '<controlfield tag="004">1</controlfield>'
    heading, see_from = datafield("150", "a", "Ash"), datafield("450", "a", "Fraxinus")
    server.put("title", marcxml("1", "Ash"))
    server.put("holdings", supporting_marcxml("x", "1", for_title, datafield("852", "b", "nm")))
    server.put("authority", supporting_marcxml("z", "1", heading, see_from))
    harvest("--prefix", "marc21")
    assert catalogue.counts("location") == {"Main Street": 1}

    server.delete("holdings")
    assert harvest()["deleted"] == 1
    assert catalogue.counts("location") == {}
    assert [each.kind for each in SupportingRecord.objects.all()] == ["authority"]

    server.delete("authority")
    assert harvest()["deleted"] == 1
    assert not SupportingRecord.objects.exists()
    assert titles(catalogue) == ["Ash"]


def test_a_record_that_is_renumbered_or_moves_to_another_identifier_shows_once(harvest, server, catalogue):
    server.put("1", marcxml("a", "Ash"))
    server.put("2", marcxml("b", "Beech"))
    harvest("--prefix", "marc21")
    server.put("1", marcxml("z", "Ash"))
    server.put("3", marcxml("b", "Beech"))
    harvest()
    server.wait(days=1)
    harvest()
    server.delete("2")
    harvest()
    assert sorted(hit["records"] for hit in catalogue.search()["results"]) == [["repo:b"], ["repo:z"]]


def test_a_deletion_reaches_a_record_from_a_file_but_not_anothers(harvest, server, catalogue):
    catalogue.load(book("7", "Ash"), source="repo")
    server.put("1", marcxml("8", "Beech"))
    server.delete("7")
    server.delete("8")
    assert harvest("--prefix", "marc21") == {"added": 1, "deleted": 1}
    assert titles(catalogue) == ["Beech"]


def test_a_finding_aid_takes_its_components_with_it(harvest, server, catalogue):
    server.put("aid", finding_aid("Papers", "Letters", "Diaries"))
    assert harvest("--prefix", "ead") == {"added": 3}
    server.put("aid", finding_aid("Papers", "Letters"))
    harvest()
    assert titles(catalogue) == ["Letters", "Papers"]
    server.delete("aid")
    assert harvest() == {"deleted": 2}


def test_a_damaged_record_hides_no_other_and_keeps_its_last_version(harvest, server, catalogue):
    server.put("1", marcxml("a", "Ash"))
    harvest("--prefix", "marc21")
    server.put("1", "<record><!-- never closed")
    server.put("2", marcxml("b", "Beech"))
    server.put("3", marcxml("c", "Cedar"))
    assert harvest()["added"] == 2
    assert titles(catalogue) == ["Ash", "Beech", "Cedar"]


def test_starting_over_deletes_what_is_no_longer_listed_unless_that_is_too_much(harvest, server, catalogue):
    server.page_size = 50
    for number in range(20):
        server.put(number, dublin_core(f"Tree {number}"))
    harvest()
    server.items.popitem()
    assert harvest("--all") == {"unchanged": 19, "deleted": 1}
    server.items.clear()
    assert harvest("--all") == {}
    assert len(titles(catalogue)) == 19
    assert harvest("--force") == {"deleted": 19}


def test_a_source_that_is_removed_and_set_up_again_fetches_everything(harvest, server, catalogue):
    server.put("1", dublin_core("Ash"))
    server.wait(days=1)
    harvest()
    Source.objects.filter(name="repo").delete()
    catalogue.run_worker()
    assert not HarvestedRecord.objects.exists()
    assert harvest("--url", server.url) == {"added": 1}


def test_a_restored_source_goes_on_where_its_harvest_stopped(harvest, server, catalogue):
    server.put("1", dublin_core("Ash"))
    server.wait(days=1)
    harvest()
    identifiers = list(HarvestedRecord.objects.values_list("identifier", "number", "round"))
    Source.objects.filter(name="repo").delete()
    catalogue.run_worker()
    restore_source(DeletedSource.objects.get().pk, "lena")
    catalogue.run_worker()
    assert list(HarvestedRecord.objects.values_list("identifier", "number", "round")) == identifiers
    assert catalogue.titles() == ["Ash"]
    assert harvest() == {}


def test_mistakes_in_setting_up_are_explained(harvest, server):
    with pytest.raises(CommandError, match="no OAI-PMH address"):
        call_command("harvest", "ils")
    with pytest.raises(CommandError, match="before “\\?verb=”"):
        harvest("--url", f"{server.url}?verb=Identify")
    with pytest.raises(CommandError, match="does not have the metadata prefix “mods”"):
        harvest("--prefix", "mods")
    server.put("1", "<poem>Ash</poem>")
    with pytest.raises(CommandError, match="None of the server’s records could be read"):
        harvest("--prefix", "oai_dc")
