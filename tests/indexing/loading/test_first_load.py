"""A first load of several commits, whatever happens between them."""

import pytest

from indexing.loading.backlog import catch_up, is_behind
from indexing.loading.store import changes
from indexing.loading.store.merges import merge
from indexing.models import Load, Record
from indexing.solr import fields
from indexing.solr.client import Index, live_index
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrUnavailable
from tests.catalogue import book, dvd, item, large_print
from tests.records import marc

EXPORT = [
    dvd("d1", "Tides", "300 ## $a1 videodisc (95 min.)"),
    book("renamed", "Title 3"),
    *(book(f"b{n}", f"Title {n}", item()) for n in range(20)),
    *(large_print(f"p{n}", f"Title {n}", item("sq")) for n in range(0, 20, 4)),
    dvd("d2", "Tides", "300 ## $a1 videodisc (180 min.)"),
    book("renamed", "Title 1"),
]
WORKS = 22


@pytest.fixture(autouse=True)
def small_commits(monkeypatch):
    monkeypatch.setattr(changes, "RECORDS_A_COMMIT", 6)


def documents():
    """Straight from Solr, where a work that was sent twice would show twice."""
    query = {"q": "*:*", "rows": 1000, "fl": f"{fields.ID},{fields.SUMMARY}"}
    return sorted(live_index().search(query)["response"]["docs"], key=lambda each: each[fields.ID])


def before_last_commit(monkeypatch, act):
    real = changes.store_records

    def store_records(source, records, today):
        if records[-1].number == "renamed":
            act()
        real(source, records, today)

    monkeypatch.setattr(changes, "store_records", store_records)


def test_it_indexes_each_work_once(catalogue):
    load = catalogue.load(*EXPORT, full=True)
    assert (load.outcome, load.added, is_behind()) == (Load.Outcome.APPLIED, 28, False)
    assert catalogue.search()["total"] == WORKS
    loaded = documents()
    catch_up(rebuild=True)
    assert loaded == documents()


def test_works_that_are_merged_during_the_load_are_indexed_as_one(catalogue, monkeypatch):
    def merge_two():
        merge(
            Record.objects.get(number="b2").work,
            Record.objects.get(number="b3").work,
            note="",
            author="staff",
        )

    before_last_commit(monkeypatch, merge_two)
    catalogue.load(*EXPORT)
    assert catalogue.search()["total"] == WORKS - 1
    loaded = documents()
    catch_up(rebuild=True)
    assert loaded == documents()


def test_without_solr_everything_is_stored_and_the_next_run_indexes_it(catalogue, monkeypatch):
    def gone(*arguments, **options):
        raise SolrUnavailable("Solr is not answering.")

    indexes = set(deployment().names())
    with monkeypatch.context() as patch:
        patch.setattr(Index, "add", gone)
        with pytest.raises(SolrUnavailable):
            catalogue.load(*EXPORT)
    assert (Record.objects.count(), is_behind()) == (28, True)
    assert {name for name in deployment().names() if name.startswith(live_index().name)} <= indexes
    catalogue.run_worker()
    assert catalogue.search()["total"] == WORKS


def test_when_it_is_stopped_the_same_load_finishes_the_job(catalogue, monkeypatch):
    def stop():
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        before_last_commit(patch, stop)
        with pytest.raises(KeyboardInterrupt):
            catalogue.load(*EXPORT)
    assert catalogue.load(*EXPORT).added == 4
    assert catalogue.search()["total"] == WORKS


def test_holdings_in_the_same_export_are_not_left_out(catalogue):
    holdings = marc("001 h1", "004 b2", "852 ## $bnh", leader="00000nx  a2200000un 4500")
    assert catalogue.load(*EXPORT, holdings).added == 29
    assert len(Record.objects.get(number="b2").description().copies) == 2
