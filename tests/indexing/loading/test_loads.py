"""What a load adds, changes, deletes and refuses."""

import pytest

from indexing.loading.backlog import catch_up
from indexing.loading.load import load_files
from indexing.loading.report import Report, Severity
from indexing.models import Load, Record
from indexing.solr.client import Index, live_index
from indexing.solr.connection import read_addresses
from indexing.solr.deployments import deployment
from indexing.solr.errors import SolrUnavailable
from indexing.solr.launch import free_port
from tests.catalogue import book, item
from tests.records import iso2709, marc

DELETED = "00000dam a2200000 i 4500"
SHELF = [book(f"b{n}", f"Title {n}", item()) for n in range(20)]


def changes(load):
    return {name: count for name, count in load.counts.items() if count}


def load_bytes(catalogue, data, **options):
    (path := catalogue.folder / "export.mrc").write_bytes(data)
    return load_files([path], "ils", **options)


def test_a_load_is_incremental(catalogue):
    assert changes(catalogue.load(*SHELF)) == {"read": 20, "added": 20}
    second = catalogue.load(SHELF[0], book("b1", "Renamed"), book("new", "New"))
    assert changes(second) == {"read": 3, "added": 1, "updated": 1, "unchanged": 1}
    titles = catalogue.titles()
    assert (len(titles), "Renamed" in titles, "Title 1" in titles) == (21, True, False)


def test_leader_d_deletes_a_known_record_and_ignores_an_unknown_one(catalogue):
    catalogue.load(*SHELF)
    load = catalogue.load(book("b0", "Title 0", leader=DELETED), book("zz", "Stranger", leader=DELETED))
    assert changes(load) == {"read": 2, "deleted": 1, "unchanged": 1}
    assert catalogue.counts("format") == {"Book": 19}
    assert changes(catalogue.load(SHELF[0])) == {"read": 1, "added": 1}


def test_of_two_records_with_one_number_the_later_stands(catalogue):
    pair = book("b1", "Earlier"), book("b1", "Later")
    load = catalogue.load(*pair)
    assert (load.skipped, catalogue.titles()) == (0, ["Later"])
    assert "same number" in load.problems.get().cause
    assert changes(catalogue.load(*pair)) == {"read": 2, "unchanged": 2}
    assert catalogue.titles() == ["Later"]


def test_a_missing_number_is_derived_the_same_way_at_each_load(catalogue):
    unnumbered = marc("245 00 $aOtters")
    catalogue.load(unnumbered)
    assert changes(catalogue.load(unnumbered)) == {"read": 1, "unchanged": 1}


def test_odd_numbers_stay_apart(catalogue):
    numbers = ["a/b", "a+b", "a%2Fb", "x<y"]
    catalogue.load(*(book(number, f"Title {n}") for n, number in enumerate(numbers)))
    catalogue.load(book("a/b", "", leader=DELETED))
    records = [hit["records"] for hit in catalogue.search(sort="title")["results"]]
    assert records == [["ils:a+b"], ["ils:a%2Fb"], ["ils:x<y"]]


@pytest.mark.parametrize("kind", "zuvxy")
def test_authority_and_holdings_records_are_never_titles(catalogue, kind):
    catalogue.load(SHELF[0], book("n1", "Not a title", leader=f"00000n{kind}  a2200000n  4500"))
    assert catalogue.titles() == ["Title 0"]


def test_a_bad_record_is_reported_with_its_place_and_stops_nothing(catalogue):
    load = load_bytes(catalogue, iso2709(SHELF[0]) + iso2709(SHELF[1])[:30] + b"\x1d" + iso2709(SHELF[2]))
    assert changes(load) == {"read": 3, "added": 2, "skipped": 1}
    assert "export.mrc, record 2" in str(load.problems.get())


def test_a_file_that_is_no_catalogue_data_changes_nothing(catalogue):
    (path := catalogue.folder / "notes.txt").write_text("Remember the milk.\n")
    load = load_files([path], "newcomer")
    assert load.outcome == Load.Outcome.REFUSED
    assert "notes.txt" in str(load.problems.get())
    assert not Record.objects.exists()


def test_a_full_load_deletes_what_is_absent_from_its_own_source_only(catalogue):
    catalogue.load(*SHELF)
    catalogue.load(book("b0", "Elsewhere"), source="other")
    assert changes(catalogue.load(*SHELF[2:], full=True)) == {"read": 18, "unchanged": 18, "deleted": 2}
    assert catalogue.search()["total"] == 19


@pytest.mark.parametrize(
    ("export", "reason"),
    [
        (b"", "No catalogue records"),
        (b"".join(map(iso2709, [book("new", "New"), *SHELF]))[:-40], "cut off"),
        (b"".join(map(iso2709, [book("new", "New"), *SHELF[3:]])), "3 of the 20"),
    ],
    ids=["empty", "cut off", "too many gone"],
)
def test_a_full_load_that_looks_wrong_is_refused_with_nothing_changed(catalogue, export, reason):
    catalogue.load(*SHELF)
    before = catalogue.titles()
    load = load_bytes(catalogue, export, full=True)
    assert (load.outcome, reason in load.message) == (Load.Outcome.REFUSED, True)
    assert catalogue.titles() == before
    assert load_bytes(catalogue, export, full=True, force=True).outcome == Load.Outcome.APPLIED
    assert catalogue.titles() != before


def test_the_share_that_may_go_is_a_setting(catalogue):
    catalogue.load(*SHELF)
    catalogue.configure("[catalogue]\nmax_deleted_percent = 50")
    assert catalogue.load(*SHELF[10:], full=True).deleted == 10


def test_a_record_that_could_not_be_read_is_not_thereby_absent(catalogue):
    catalogue.load(*SHELF)
    damaged = iso2709(SHELF[0])[:30] + b"\x1d"
    load = load_bytes(catalogue, damaged + b"".join(map(iso2709, SHELF[1:])), full=True)
    assert (load.outcome, load.skipped, load.deleted) == (Load.Outcome.APPLIED, 1, 0)
    assert "Title 0" in catalogue.titles()


def test_when_solr_goes_away_the_next_run_finishes_the_job(catalogue, monkeypatch):
    catalogue.load(SHELF[0])
    real_commit, nowhere = Index.commit, read_addresses(f"http://127.0.0.1:{free_port()}")

    def commit_with_solr_gone(index):
        monkeypatch.setattr("indexing.solr.connection.nodes", lambda: nowhere)
        monkeypatch.setattr("indexing.solr.client.ELECTION_SECONDS", 0)
        real_commit(index)

    monkeypatch.setattr(Index, "commit", commit_with_solr_gone)
    with pytest.raises(SolrUnavailable):
        catalogue.load(*SHELF)
    monkeypatch.undo()
    assert Load.objects.first().outcome == Load.Outcome.INTERRUPTED
    assert catalogue.titles() == ["Title 0"]
    catalogue.load(SHELF[0])
    assert catalogue.search()["total"] == 20


def test_patrons_see_the_whole_catalogue_while_it_is_rebuilt(catalogue, monkeypatch):
    catalogue.load(*SHELF)
    real_commit, seen = Index.commit, []

    def commit(index):
        if not seen:
            catalogue.configure('[maps.subject]\nBees = "Honeybees"')
        seen.append(catalogue.search()["total"])
        real_commit(index)

    catalogue.load(book("b0", "Title 0", "650 #0 $aBees"))
    before = deployment().built_as(live_index().name)
    monkeypatch.setattr(Index, "commit", commit)
    catch_up(rebuild=True)
    assert set(seen) == {20}
    assert deployment().built_as(live_index().name) != before
    assert catalogue.counts("subject") == {"Honeybees": 1}


def test_an_index_of_another_version_is_rebuilt_by_the_next_load(catalogue, monkeypatch):
    catalogue.load(*SHELF)
    before = deployment().built_as(live_index().name)
    monkeypatch.setattr("indexing.solr.fields.INDEX_VERSION", -1)
    catalogue.load(SHELF[0])
    assert deployment().built_as(live_index().name) != before
    assert catalogue.search()["total"] == 20


def test_a_changed_profile_is_applied_to_stored_records_by_the_worker(catalogue):
    catalogue.load(book("b1", "Otters", "945 ## $lnm$msq"))
    catalogue.configure('[[sources]]\nname = "ils"\n[sources.items]\ntag = "945"\nlocation = "m"')
    assert catalogue.counts("location") == {"Main Street": 1}
    catalogue.run_worker()
    assert catalogue.counts("location") == {"Quayside": 1}


def test_the_problems_of_a_sources_last_ten_loads_are_kept(db):
    for _load in range(12):
        report = Report.begin("nightly", "export.mrc", full=False)
        report.problem(Severity.SKIPPED, "it is cut off: at byte 30")
        report.save(Load.Outcome.APPLIED)
    assert [load.problems.count() for load in Load.objects.filter(source="nightly")] == [1] * 10 + [0] * 2
