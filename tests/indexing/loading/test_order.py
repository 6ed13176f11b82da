"""Of two changes to a record the later stands, whichever of them is run first."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone
from lxml import etree

from admin_config.sources import set_up_harvest
from discovery.interfaces.oai import provider as oai
from discovery.staff.loads.job import start_load
from discovery.staff.loads.uploads import keep_upload
from indexing.harvesting.changes import Changes
from indexing.harvesting.harvest import harvest_source
from indexing.jobs.locks import load_lock
from indexing.loading.load import load_records
from indexing.loading.store import changes
from indexing.models import OpenTransaction, Record, WaitingStatus
from indexing.readers import read_bytes
from tests.catalogue import book
from tests.indexing.harvesting.oai_server import marcxml, serving
from tests.records import iso2709


def titled(number, title):
    return book(number, title, f"945 ## $lnm$s-$i3{number}")


OTTERS, VOLES, STOATS = titled("1", "Otters"), titled("2", "Voles"), titled("3", "Stoats")


def queued(*records, **options):
    """A load that arrives now, and runs when it is called."""
    export, now = b"".join(map(iso2709, records)), timezone.now()
    return lambda: load_records(read_bytes(export, "export"), "ils", "export", arrived_at=now, **options)


def statuses():
    live = Record.objects.filter(deleted=False)
    return {record.number: record.description().copies[0].status for record in live}


@pytest.mark.parametrize("full", [False, True])
def test_a_waiting_load_does_not_undo_later_pushes(catalogue, post, full):
    catalogue.load(OTTERS, VOLES, STOATS)
    with load_lock():
        load = queued(OTTERS, VOLES, titled("3", "Stoats again"), titled("5", "Minks"), full=full)
        post("deletions", {"records": ["1", "5"]}, 202)
        post("records", iso2709(titled("2", "Water voles")) + iso2709(titled("4", "Hares")), 202)
        post("items", {"items": [{"record": "3", "status": "m"}]}, 202)
    catalogue.run_worker()
    report = load()
    assert sorted(catalogue.titles()) == ["Hares", "Stoats again", "Water voles"]
    assert (report.updated, report.unchanged, report.deleted, statuses()["3"]) == (1, 3, 0, "m")
    assert "(3)" in report.message
    catalogue.load(OTTERS, VOLES, STOATS)
    assert sorted(catalogue.titles()) == ["Hares", "Otters", "Stoats", "Voles"]


@pytest.mark.parametrize(("full", "titles"), [(False, ["Sea otters", "Voles"]), (True, ["Sea otters"])])
def test_a_waiting_load_does_not_undo_a_later_export(catalogue, full, titles):
    load = queued(OTTERS, VOLES, full=True)
    catalogue.load(titled("1", "Sea otters"), full=full)
    assert load().outcome == "applied"
    assert sorted(catalogue.titles()) == titles


def test_an_upload_takes_its_place_when_it_is_queued(catalogue, post):
    catalogue.load(OTTERS)
    upload = keep_upload(SimpleUploadedFile("export.mrc", iso2709(OTTERS) + iso2709(VOLES)))
    start_load(upload, "ils", full=False, force=False, author="")
    post("deletions", {"records": ["1"]})
    post("items", {"items": [{"barcode": "32", "status": "m"}]}, 202)
    catalogue.run_worker()
    assert (catalogue.titles(), statuses()) == (["Voles"], {"2": "m"})


def test_a_harvest_takes_its_place_when_it_is_fetched(catalogue, post, monkeypatch):
    catalogue.load(OTTERS)
    add = Changes.add
    monkeypatch.setattr(Changes, "add", lambda *both: post("deletions", {"records": ["1"]}) and add(*both))
    with serving() as server:
        server.put("a", marcxml("1", "Sea otters", "001"))
        server.put("b", marcxml("2", "Voles", "001"))
        set_up_harvest("ils", url=server.url, metadata_prefix="marc21", sets=None)
        harvest_source("ils")
    assert catalogue.titles() == ["Voles"]


def test_a_refused_export_overtakes_nothing(catalogue):
    catalogue.load(OTTERS, VOLES)
    load = queued(titled("1", "Sea otters"))
    assert catalogue.load(OTTERS, full=True).outcome == "refused"
    assert load().updated == 1


@pytest.mark.parametrize("name", [{"record": "3"}, {"barcode": "33"}])
@pytest.mark.parametrize("by", ["push", "load"])
def test_a_status_waits_for_its_record(catalogue, post, name, by):
    catalogue.load(OTTERS)
    with load_lock():
        run = queued(STOATS) if by == "load" else catalogue.run_worker
        if by == "push":
            post("records", iso2709(STOATS), 202)
        post("items", {"items": [{**name, "status": "o"}]}, 202)
        answer = post("items", {"items": [{**name, "status": "w"}]}, 202)
    assert (answer["updated"], answer["waiting"], answer["problems"]) == (0, 1, [])
    catalogue.run_worker()
    run()
    assert (catalogue.titles(), statuses()["3"], WaitingStatus.objects.count()) == (["Otters"], "w", 0)


def test_a_status_waits_for_the_first_load_of_a_catalogue(catalogue, post):
    with load_lock():
        load = queued(OTTERS)
        post("items", {"items": [{"barcode": "31", "status": "m"}]}, 202)
    load()
    assert statuses() == {"1": "m"}


def test_a_waiting_status_gives_way_to_a_later_export(catalogue, post):
    catalogue.load(OTTERS)
    with load_lock():
        post("items", {"items": [{"record": "3", "status": "w"}]}, 202)
    catalogue.load(STOATS)
    assert (statuses()["3"], WaitingStatus.objects.count()) == ("-", 0)


def test_a_status_outlasts_a_deletion_and_a_return_that_were_queued_before_it(catalogue, post):
    catalogue.load(OTTERS, VOLES)
    with load_lock():
        post("deletions", {"records": ["1"]}, 202)
        post("records", iso2709(OTTERS), 202)
        post("items", {"items": [{"record": "1", "status": "m"}]}, 202)
    catalogue.run_worker()
    assert statuses() == {"1": "m", "2": "-"}
    post("deletions", {"records": ["1"]})
    post("records", iso2709(OTTERS))
    assert statuses() == {"1": "-", "2": "-"}


def poll(catalogue, query):
    """The date and the whole of an OAI-PMH answer, on a connection of its own."""

    def ask():
        try:
            return etree.fromstring(catalogue.client.get(f"/oai?verb=ListIdentifiers&{query}").content)
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as thread:
        answer = thread.submit(ask).result()
    return answer[0].text, answer


@pytest.mark.django_db(transaction=True)
def test_a_harvester_that_polls_during_a_load_misses_nothing(catalogue, monkeypatch):
    store, now, polls = changes.store_records, timezone.now, []

    def store_slowly(*arguments):
        store(*arguments)
        monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(seconds=30))
        polls.append(poll(catalogue, "metadataPrefix=oai_dc"))

    monkeypatch.setattr(changes, "store_records", store_slowly)
    monkeypatch.setattr(oai, "PAGE_SIZE", 2)
    catalogue.load(OTTERS, VOLES, STOATS)
    [(date, during)] = polls
    assert during.find("{*}error").get("code") == "noRecordsMatch"
    began, first = poll(catalogue, f"metadataPrefix=oai_dc&from={date}")
    monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(seconds=60))
    ended, last = poll(catalogue, f"resumptionToken={first.findtext('.//{*}resumptionToken')}")
    assert [len(each.findall(".//{*}header")) for each in (first, last)] == [2, 1]
    assert (date < began == ended, OpenTransaction.objects.count()) == (True, 0)
