"""A library system pushes records, deletions and item status."""

import pytest
from jsonschema import validate

from admin_config.models import PushToken
from indexing.jobs.locks import load_lock
from indexing.loading.backlog import catch_up
from indexing.loading.load import load_records
from indexing.models import Load, Record
from indexing.readers import read_bytes
from tests.catalogue import book
from tests.records import iso2709, marc

OTTERS = book("b1", "Otters", "945 ## $lnm$s-$i3100 1")
PAIR = book("b2", "Voles", "945 ## $lnm$sm$i32", "945 ## $lsq$sm$i33")
ON_LOAN = {"items": [{"barcode": "3100 1", "status": "-", "due": "2031-01-31T23:59:00-07:00"}]}


@pytest.fixture
def push(catalogue, post):
    catalogue.load(OTTERS, PAIR)
    return post


def available(catalogue):
    values = catalogue.search()["facets"]["availability"]
    now = [each["value"] for each in values if each["label"] == "Available Now"]
    return sorted(catalogue.titles(availability=now)) if now else []


def test_records_and_deletions_are_searchable_at_once_and_leave_no_report(catalogue, push):
    answer = push("records", iso2709(book("b3", "Stoats")) + iso2709(PAIR)[:30] + b"\x1d" + iso2709(OTTERS))
    assert (answer["added"], answer["unchanged"], answer["skipped"], answer["searchable"]) == (1, 1, 1, True)
    assert "record 2" in answer["problems"][0]
    assert push("deletions", {"records": ["b1", "unknown"], "holdings": ["b2"]})["deleted"] == 1
    assert (sorted(catalogue.titles()), Load.objects.count()) == (["Stoats", "Voles"], 1)


def test_a_status_stands_until_the_next_export_that_holds_the_record(catalogue, push):
    push("items", ON_LOAN)
    assert available(catalogue) == []
    assert str(Record.objects.get(number="b1").description().copies[0].due) == "2031-01-31"
    catalogue.configure('[[sources]]\nname = "ils"\n[sources.items]\ntag = "945"\ncollection = "l"')
    catch_up(rebuild=True)
    catalogue.load(PAIR)
    assert available(catalogue) == []
    assert catalogue.load(OTTERS).unchanged == 1
    assert available(catalogue) == ["Otters"]


def test_an_item_of_a_holdings_record_waits_for_an_export_of_that(catalogue, push):
    shelf = marc("001 h", "004 b3", "852 ## $bnm", "876 ## $p77$jm", leader="00000nx  a22000001n 4500")
    push("records", iso2709(shelf) + iso2709(book("b3", "Stoats")))
    push("items", {"items": [{"barcode": "77", "status": "o"}]})
    catalogue.load(book("b3", "Stoats"))
    assert available(catalogue) == ["Otters", "Stoats"]
    catalogue.load(shelf)
    assert available(catalogue) == ["Otters"]


def test_items_that_cannot_be_found_are_named_and_stop_nothing(catalogue, push):
    names = [{"record": "b1"}, {"record": "b2"}, {"record": "b9"}, {"record": "b1", "barcode": "32"}]
    items = [{**name, "status": "new code"} for name in names] + [{"barcode": "33", "status": "-"}]
    answer = push("items", {"items": items})
    assert (answer["updated"], [each[:8] for each in answer["problems"]]) == (
        2,
        ["items[1]", "items[2]", "items[3]"],
    )
    assert available(catalogue) == ["Voles"]
    assert "no item has" in push("items", {"items": [{"barcode": "9", "status": ""}]}, 404)["error"]


def test_pushes_queue_behind_a_load_in_their_order(catalogue, push):
    with load_lock():
        assert push("records", iso2709(book("b3", "Stoats")), 202)["searchable"] is False
        push("items", ON_LOAN, 202)
    push("deletions", {"records": ["b3", "b2"]}, 202)
    catalogue.run_worker()
    assert (catalogue.titles(), available(catalogue), Load.objects.count()) == (["Otters"], [], 1)


def test_a_load_lets_a_status_through_and_does_not_undo_it(catalogue, push, monkeypatch):
    monkeypatch.setattr("indexing.loading.publish.pushed_statuses.LOOK_EVERY_SECONDS", 0)
    seen = []

    def export():
        push("items", ON_LOAN, 202)
        yield from read_bytes(iso2709(OTTERS), "export.mrc")

    monkeypatch.setattr("indexing.loading.load.count_changes", lambda *_: seen.append(available(catalogue)))
    load_records(export(), "ils", "export.mrc")
    assert seen == [[]] == [available(catalogue)]


def test_only_a_live_token_of_the_source_will_do(catalogue, push):
    push("deletions", {"records": ["b1"]}, 401, token="guess")
    push("deletions", {"records": ["b1"]}, 403, source="other")
    assert catalogue.client.post("/api/v1/sources/ils/items").status_code == 401
    assert catalogue.client.get("/api/v1/sources/ils/items").status_code == 405
    PushToken.objects.all().delete()
    assert "revoked" in push("deletions", {"records": ["b1"]}, 401)["error"]
    assert len(catalogue.titles()) == 2


def test_the_openapi_document_describes_what_is_sent_and_answered(catalogue, push):
    document = catalogue.client.get("/api/v1/openapi.json").json()
    route = document["paths"]["/sources/{source}/items"]["post"]
    for part, value in ((route["requestBody"], ON_LOAN), (route["responses"]["200"], push("items", ON_LOAN))):
        schema = part["content"]["application/json"]["schema"]
        validate(value, schema | {"components": document["components"]})


def test_bad_bodies_get_a_reason(push):
    for route, body, status, reason in [
        ("records", b"Remember the milk.", 400, "No catalogue records"),
        ("records", iso2709(OTTERS) * 1001, 413, "1,000 records"),
        ("records", b" " * (10 * 1024 * 1024 + 1), 413, "10 MB"),
        ("deletions", {"record": ["b1"]}, 400, "record"),
        ("deletions", {"records": ["a\0"]}, 400, "records[0]"),
        ("deletions", b'{"records": ["\xff"]}', 400, "JSON"),
        ("items", b"[" * 100_000, 400, "JSON"),
        ("items", {"items": [{"status": "-"}]}, 400, "barcode"),
        ("items", {"items": [{"record": "b1", "status": "-", "due": "soon"}]}, 400, "due"),
    ]:
        assert reason in push(route, body, status)["error"]
