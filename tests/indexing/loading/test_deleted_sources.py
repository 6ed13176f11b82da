"""A deleted source can be restored whole for 30 days."""

from datetime import date, timedelta

import pytest
from django.utils import timezone

from admin_config.database.tokens import issue_token, source_of_token
from admin_config.files.settings_file import SettingsError, export_settings
from admin_config.history import recorded_change
from admin_config.history.deleted_sources import restore_source
from admin_config.history.reverting import revert
from admin_config.models import DeletedSource, Library, PushToken, SettingsChange, Source
from indexing.loading import load
from indexing.loading.pending import mark_records
from indexing.loading.scan import existing
from indexing.loading.store import deleted_sources
from indexing.loading.store.holdings_and_statuses import attach
from indexing.loading.store.merges import merge, split
from indexing.models import FormatReview, PushedStatus, Record, SetAsideBatch, SupportingRecord
from tests.catalogue import book, item
from tests.confirming import confirm, effect, submit
from tests.records import marc

LIST = "/admin/admin_config/deletedsource/"
HOLDINGS = marc("001 h1", "004 b3", "852 ## $bsq$hQA 76", leader="00000nx  a2200000 i 4500")


@pytest.fixture
def stock(catalogue, monkeypatch):
    monkeypatch.setattr(existing, "BATCH_SIZE", 2)
    titles = ["Alder", "Birch", "Cedar", "Cedar", "Elm"]
    catalogue.load(*(book(f"b{n}", title, f"{item()}$i{n}") for n, title in enumerate(titles, 1)), HOLDINGS)
    catalogue.load(book("b5", "Elm", leader="00000dam a2200000 i 4500"))
    records = {record.number: record for record in Record.objects.all()}
    Record.objects.update(first_seen=date(2020, 1, 2))
    merge(records["b1"].work, records["b2"].work, note="", author="lena")
    split(records["b4"], note="", author="lena")
    FormatReview.objects.create(record=records["b3"], override="Kit")
    mark_records([records["b3"].pk])
    PushedStatus.objects.create(record=records["b1"], item="1", status="x", due=date(2031, 1, 2))
    attach("ils", ["b1"])
    catalogue.token = issue_token("ils", "Circulation")
    catalogue.run_worker()
    return catalogue


def everything(catalogue):
    records = Record.objects.filter(deleted=False).order_by("number")
    return (
        [(each.number, each.first_seen, each.work, each.raw, each.description()) for each in records],
        list(SupportingRecord.objects.values_list("number", "checksum")),
        list(PushToken.objects.values_list("name", "digest", "source__name")),
        catalogue.search(sort="title")["results"],
        export_settings(),
    )


def delete():
    with recorded_change("lena"):
        Source.objects.filter(name="ils").delete()
    return SettingsChange.objects.first()


def restore(_change=None):
    restore_source(DeletedSource.objects.first().pk, "omar")


@pytest.mark.parametrize("undo", [restore, lambda change: revert(change, "omar")], ids=["restore", "revert"])
@pytest.mark.parametrize("worker_ran", [True, False])
def test_everything_comes_back(stock, undo, worker_ran):
    before = everything(stock)
    assert SupportingRecord.objects.count() == 1
    change = delete()
    assert source_of_token(stock.token) is None
    if worker_ran:
        stock.run_worker()
        assert (stock.titles(), SupportingRecord.objects.count()) == ([], 0)
    undo(change)
    stock.run_worker()
    assert everything(stock) == before
    assert source_of_token(stock.token) == "ils"
    assert not DeletedSource.objects.exists()
    assert not SetAsideBatch.objects.exists()


def test_the_admin_lists_it_and_says_what_a_restore_brings(stock, admin_client):
    Source.objects.get().libraries.set(Library.objects.filter(code="south"))
    delete()
    stock.run_worker()
    Library.objects.filter(code="south").update(code="southern")
    assert "kept until" in admin_client.get(LIST).text
    asked = admin_client.post(f"{LIST}{DeletedSource.objects.get().pk}/restore/", {"_confirmed": ""})
    assert effect(asked) == ["4 records of “ils” will be restored."]
    confirm(asked)
    confirm(asked)
    assert "restored already" in admin_client.get(LIST).text
    stock.run_worker()
    assert len(stock.titles()) == 3
    assert Source.objects.get().libraries.get().code == "southern"


@pytest.mark.parametrize("worker_ran", [True, False])
def test_a_new_source_of_that_name_starts_empty_and_keeps_its_records_in_a_restore(stock, worker_ran):
    delete()
    if worker_ran:
        stock.run_worker()
    stock.load(book("b4", "Cypress"), book("b6", "Fir"))
    assert sorted(stock.titles()) == ["Cypress", "Fir"]
    assert source_of_token(stock.token) is None
    restore()
    stock.run_worker()
    live = Record.objects.filter(deleted=False).order_by("number")
    assert [each.title for each in live] == ["Alder", "Birch", "Cedar", "Cypress", "Fir"]
    assert source_of_token(stock.token) == "ils"


def test_adding_the_name_again_says_that_the_records_stay_away(stock, admin_client):
    delete()
    asked = submit(admin_client, "/admin/admin_config/source/add/", name="ils")
    assert effect(asked)[0].startswith("4 records of the deleted source “ils” will not come back")


def test_a_source_deleted_while_it_loads_is_kept_with_that_load(stock, monkeypatch):
    store = load.store_changes
    monkeypatch.setattr(load, "store_changes", lambda *arguments: (delete(), store(*arguments)))
    stock.load(book("b6", "Fir"))
    assert stock.titles() == []
    restore()
    stock.run_worker()
    assert len(stock.titles()) == 4


def test_a_change_of_mind_half_way_through_either_job_loses_nothing(stock, monkeypatch):
    def once_after(name, then):
        step = getattr(deleted_sources, name)

        def interrupted(*arguments):
            monkeypatch.setattr(deleted_sources, name, step)
            step(*arguments)
            then()

        monkeypatch.setattr(deleted_sources, name, interrupted)

    before = everything(stock)
    delete()
    once_after("_move_records", restore)
    once_after("_put_back_titles", delete)
    stock.run_worker()
    assert stock.titles() == []
    restore()
    stock.run_worker()
    assert everything(stock) == before


def test_after_30_days_it_is_purged(stock):
    change = delete()
    stock.run_worker()
    DeletedSource.objects.update(deleted_at=timezone.now() - timedelta(days=29))
    stock.run_worker()
    assert SetAsideBatch.objects.exists()
    DeletedSource.objects.update(deleted_at=timezone.now() - timedelta(days=30))
    with pytest.raises(SettingsError, match="no longer kept"):
        restore()
    stock.run_worker()
    assert not DeletedSource.objects.exists()
    assert not SetAsideBatch.objects.exists()
    assert "no longer kept" in revert(change, "omar")
    stock.run_worker()
    assert (stock.titles(), source_of_token(stock.token)) == ([], None)
