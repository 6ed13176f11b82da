"""The index is checked against the database, and a work that it lacks is reported and tried again."""

import shutil
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from discovery.operations.diagnosis import diagnose
from discovery.operations.first_use import prepare_index
from indexing.documents import encoding
from indexing.loading.backlog import catch_up, is_behind
from indexing.loading.publish import send
from indexing.models import FailedWork, IndexState, Job, PendingWork, Record
from indexing.solr.client import Index, live_index
from indexing.solr.connection import post as ask_solr
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrRejected
from indexing.support.progress import SILENT
from indexing.worker import work_until_idle
from tests.catalogue import book, item
from tests.records import iso2709

SHELF = [book("b1", "Otters", item()), book("b2", "Voles", item()), book("b3", "Stoats", item())]


def faults():
    return {each.subject: each.found for each in diagnose(SILENT) if each.remedy and each.subject != "Disk"}


def built_as():
    return deployment().built_as(live_index().name)


def lose_a_work(catalogue):
    live_index().delete([Record.objects.get(number="b1").work])
    live_index().commit()


def lose_the_index(catalogue):
    deployment().drop(live_index().name) if not deployment().has_replicas else lose_a_work(catalogue)


def lose_the_files(catalogue):
    if deployment().has_replicas:
        pytest.skip("SolrCloud does not tell of lost files.")
    name = live_index().name
    shutil.rmtree(ask_solr("admin/cores", {"action": "STATUS", "core": name})["status"][name]["dataDir"])


def put_an_older_database_back(catalogue):
    state = IndexState.get()
    catalogue.load(book("b1", "Otters", item("sq")))
    state.save()


MENDERS = {
    "load": lambda catalogue: catalogue.load(SHELF[2]),
    "serve": lambda catalogue: prepare_index(),
    "worker": lambda catalogue: work_until_idle(check_index=True),
    "doctor": lambda catalogue: faults()["Index"],
}


@pytest.mark.parametrize(
    ("damage", "mender"),
    [
        *((lose_a_work, mender) for mender in MENDERS),
        (lose_the_index, "doctor"),
        (lose_the_files, "load"),
        (put_an_older_database_back, "load"),
    ],
)
def test_a_difference_is_noticed_and_mended(catalogue, damage, mender, caplog):
    catalogue.load(*SHELF)
    assert catalogue.client.get("/healthz").status_code == 200
    damage(catalogue)
    assert catalogue.client.get("/healthz").status_code == 503
    assert "being rebuilt" not in caplog.text
    MENDERS[mender](catalogue)
    assert caplog.text.count("being rebuilt") == 1
    assert (catalogue.client.get("/healthz").status_code, len(catalogue.titles()), faults()) == (200, 3, {})


def test_a_load_that_stops_after_its_commit_costs_no_rebuild(catalogue, monkeypatch):
    catalogue.load(SHELF[0])
    before = built_as()
    with monkeypatch.context() as patch:
        patch.setattr(send, "settle_claimed", lambda _failures: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            catalogue.load(*SHELF)
    assert catalogue.client.get("/healthz").status_code == 200
    catalogue.run_worker()
    assert (built_as(), len(catalogue.titles())) == (before, 3)


@pytest.fixture(params=["rejected", "not encoded"])
def spoilt(request, monkeypatch):
    """The words whose works fail."""
    words, real = {b"Otters", b"Voles"}, send.with_checksum

    def spoil(document):
        return (
            b'{"undefined":1,' + document[1:] if any(word in document for word in words) else real(document)
        )

    def unpack(*packed, real=encoding.unpack_description):
        if (description := real(*packed)).title.encode() in words:
            raise ValueError("undefined value")
        return description

    if request.param == "rejected":
        monkeypatch.setattr(send, "with_checksum", spoil)
    else:
        monkeypatch.setattr(encoding, "unpack_description", unpack)
    return words


def test_failed_works_are_reported_and_tried_again_ever_later(catalogue, spoilt, admin_client):
    load = catalogue.load(*SHELF)
    assert (load.outcome, catalogue.titles(), is_behind()) == ("applied", ["Stoats"], False)
    problems = load.problems.filter(severity="index")
    assert {(each.number, "undefined" in each.detail) for each in problems} == {("b1", True), ("b2", True)}
    assert "not indexed" in admin_client.get(reverse("admin:indexing_load_change", args=[load.pk])).text
    assert "ils:b1 (Otters)" in faults()["Works not indexed"]
    assert "2 works could not be indexed" in admin_client.get("/admin/").text
    assert catalogue.client.get("/healthz").status_code == 200

    work_until_idle(check_index=True)
    assert not Job.objects.exists()
    for minutes in (2, 4):
        wait, now = timedelta(minutes=minutes), timezone.now()
        FailedWork.objects.update(failed_at=now - wait / 2, retry_at=now)
        assert work_until_idle(check_index=True)
        assert {each.retry_at - each.failed_at for each in FailedWork.objects.all()} == {wait}
    assert Job.objects.count() == 2

    spoilt.clear()
    assert not catalogue.load(SHELF[2]).problems.filter(severity="index")
    assert (len(catalogue.titles()), faults()) == (3, {})


def test_a_push_whose_work_fails_is_not_called_searchable(catalogue, post, spoilt):
    catalogue.load(SHELF[2])
    changed = iso2709(book("b1", "Otters", "500 ## $aRevised.", item()))
    status = {"items": [{"record": "b1", "status": "x"}]}
    for route, body in (("records", changed), ("records", changed), ("items", status)):
        answer = post(route, body, 202)
        assert (answer["searchable"], "number b1: its work could not" in answer["problems"][-1]) == (
            False,
            True,
        )
    assert post("records", iso2709(book("b9", "Minks")))["searchable"]
    assert post("deletions", {"records": ["b1"]})["searchable"]


def test_when_solr_rejects_everything_the_live_index_stays(catalogue, monkeypatch):
    def reject(*arguments, **options):
        raise SolrRejected("No.")

    catalogue.load(*SHELF)
    monkeypatch.setattr(send, "MOST_REJECTED", 2)
    monkeypatch.setattr(Index, "add", reject)
    with pytest.raises(SolrRejected):
        catch_up(rebuild=True)
    assert (len(catalogue.titles()), FailedWork.objects.count(), PendingWork.objects.count()) == (3, 0, 0)


def test_an_empty_catalogue_is_healthy(catalogue):
    prepare_index()
    assert (catalogue.client.get("/healthz").status_code, faults()) == (200, {})
