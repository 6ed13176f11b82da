import pytest
from django.core.management import CommandError

from indexing.harvesting import changes
from indexing.harvesting import harvest as harvesting
from tests.indexing.harvesting.oai_server import dublin_core

TREES = ["Ash", "Beech", "Cedar", "Deal", "Elm"]


def broken():
    return 500, {}, b"Oops"


@pytest.fixture(autouse=True)
def trees(server):
    for name in TREES:
        server.put(name, dublin_core(name), "trees")
    server.wait(days=1)


def test_a_failed_harvest_keeps_what_it_had_and_goes_on_from_there(harvest, server, catalogue):
    server.before[2] = broken
    with pytest.raises(CommandError, match="HTTP 500"):
        harvest()
    assert sorted(catalogue.titles()) == ["Ash", "Beech"]
    server.put("Ash", dublin_core("Alder"))
    server.wait(days=1)
    assert harvest() == {"added": 3}
    assert server.requests[2] == server.requests[1]
    assert harvest() == {"updated": 1}


def test_sets_that_were_finished_are_not_fetched_again(harvest, server):
    server.put("Fern", dublin_core("Fern"), "ferns")
    server.before[2] = broken
    with pytest.raises(CommandError):
        harvest("--set", "trees", "--set", "ferns")
    assert harvest() == {"added": 5}


@pytest.mark.parametrize("refusal", ["badResumptionToken", "badArgument", "noRecordsMatch"])
def test_a_saved_token_that_has_lapsed_starts_the_list_again(harvest, server, refusal):
    server.before |= {2: broken, 3: lambda: server.error(refusal)}
    with pytest.raises(CommandError):
        harvest()
    assert harvest() == {"added": 3, "unchanged": 2}


def test_tokens_that_never_outlast_a_load_do_not_stop_the_harvest(harvest, server, catalogue, monkeypatch):
    def slow_load(*arguments, load=changes.load_records, **options):
        server.tokens.clear()
        return load(*arguments, **options)

    monkeypatch.setattr(harvesting, "LOAD_ENTRIES", 2)
    monkeypatch.setattr(changes, "load_records", slow_load)
    harvest()
    assert sorted(catalogue.titles()) == TREES


def test_a_harvest_stopped_during_a_load_fetches_that_part_again(harvest, server, catalogue, monkeypatch):
    def stopped_load(*arguments, load=changes.load_records, **options):
        if len(server.requests) == 2:
            raise KeyboardInterrupt
        return load(*arguments, **options)

    monkeypatch.setattr(harvesting, "LOAD_ENTRIES", 2)
    monkeypatch.setattr(changes, "load_records", stopped_load)
    with pytest.raises(KeyboardInterrupt):
        harvest()
    assert harvest() == {"added": 3}
    assert sorted(catalogue.titles()) == TREES


def test_a_server_that_refuses_every_token_is_given_up(harvest, server):
    server.before |= dict.fromkeys((2, 4), lambda: server.error("badResumptionToken"))
    with pytest.raises(CommandError, match="badResumptionToken"):
        harvest()
    assert len(server.requests) == 4
