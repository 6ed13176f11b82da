"""A source's first load need not make every title new."""

from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from admin_config.database.current import current_snapshot
from discovery.operations.load_summary import summary_lines
from tests.catalogue import book, item
from tests.discovery.pages.pages import Page
from tests.records import iso2709


def rule(name):
    return f'[[sources]]\nname = "ils"\nfirst_load_dates = "{name}"'


def test_the_rule_can_be_chosen_afterwards_and_changed_again(catalogue, admin_client):
    created = f"008 {current_snapshot().today() - timedelta(20):%y%m%d}s2020"
    load = catalogue.load(
        book("b1", "Ants", created), book("b2", "Bees"), book("b3", "Cats", item(days_old=0))
    )
    assert not catalogue.load(book("b4", "Dogs")).undated
    assert "2 of these have no date added" in " ".join(summary_lines(load))
    assert len(catalogue.titles(added="day")) == 4

    [action] = Page(f"/admin/indexing/load/{load.pk}/", admin_client).attributes("form.panel", "action")
    admin_client.post(action, {"first_load_dates": "already_held"})
    catalogue.run_worker()
    assert catalogue.titles(added="year", sort="title") == Page("/").texts(".shelf-title") == ["Cats", "Dogs"]

    catalogue.configure(rule("record_created"))
    catalogue.run_worker()
    assert catalogue.titles(added="month", not_added="week") == ["Ants"]
    catalogue.configure(rule("first_seen"))
    catalogue.run_worker()
    assert len(catalogue.titles(added="day")) == 4


def test_a_rule_that_is_set_beforehand_holds_when_the_load_returns(catalogue):
    catalogue.configure(rule("already_held"))
    catalogue.load(book("b1", "Ants"))
    assert (catalogue.titles(), catalogue.titles(added="year")) == (["Ants"], [])


def test_the_upload_preview_offers_it(catalogue, admin_client):
    file = SimpleUploadedFile("all.mrc", iso2709(book("b1", "Ants")))
    preview = admin_client.post("/admin/indexing/load/upload/", {"file": file, "new_source": "koha"}).url
    assert "1 of these 1 records have no date added" in admin_client.get(preview).text
    admin_client.post(preview, {"first_load_dates": "already_held"})
    catalogue.run_worker()
    assert (catalogue.titles(), catalogue.titles(added="year")) == (["Ants"], [])
