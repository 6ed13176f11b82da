"""A profile's code page holds wherever a record is parsed; check-ins and loan counts are for staff alone."""

import pytest
from django.template.loader import render_to_string
from django.urls import reverse

from admin_config.database.current import current_snapshot
from admin_config.profiles import SourceProfile, profile_problems
from discovery.operations.explanation import as_json, as_lines
from indexing.loading.load import load_files
from indexing.models import Record
from tests.catalogue import book, item
from tests.records import iso2709

POLISH = "Żółć gęślą"
SETTINGS = """
[[sources]]
name = "ils"
encoding = "Windows-1250"

[sources.items]
tag = "945"
location = "l"
status = "s"
last_check_in = "k"
last_check_in_format = "dd-MM-yy"
loan_count = "u"

[[local_facets]]
name = "donor"
label = "Given by"
fields = ["500a"]
"""


def in_code_page(number):
    room = "x" * len(POLISH)
    return iso2709(book(number, room, f"500 ## $a{room}")).replace(room.encode(), POLISH.encode("cp1250"))


@pytest.mark.django_db
def test_a_stated_encoding_holds_everywhere(catalogue, admin_client):
    catalogue.configure(SETTINGS)
    export = catalogue.folder / "polish.mrc"
    export.write_bytes(in_code_page("b1") + iso2709(book("b2", "Łódź")))
    load_files([export], "ils")
    catalogue.run_worker()
    assert set(catalogue.titles()) == {POLISH, "Łódź"}
    assert catalogue.counts("donor") == {POLISH: 1}
    assert Record.objects.get(number="b1").description().warnings == ()
    for address in (
        reverse("marc", args=["ils", "b1"]),
        "/export?format=marcxml&record=ils:b1",
        reverse("workbench:record", args=["ils", "b1"]),
    ):
        page = admin_client.get(address).text
        assert POLISH in page
        assert "ê" not in page


@pytest.mark.parametrize("name", ["klingon", "utf-16", "cp037", "base64", "idna", "unicode_escape", "a\0"])
def test_an_encoding_that_marc_cannot_be_in_is_refused(name):
    assert "not a code page" in profile_problems(SourceProfile(encoding=name))["encoding"]


@pytest.mark.django_db
def test_only_staff_see_check_ins_and_loan_counts(catalogue):
    catalogue.configure(SETTINGS)
    catalogue.load(book("b1", "Otters", item() + "$k03-04-19$u98761", item() + "$u0", item() + "$umany"))
    record = Record.objects.get()
    description = record.description()
    assert [copy.loan_count for copy in description.copies] == [98761, 0, None]

    explained = "\n".join(as_lines(as_json(description, "ils", current_snapshot())))
    assert "last check-in 2019-04-03, loan count 98761" in explained
    shown = {"description": description, "copies": [{"copy": copy} for copy in description.copies]}
    preview = render_to_string("staff/_previewed_record.html", shown)
    assert (preview.count("Loan count"), preview.count("Last check-in")) == (2, 1)
    for address in ("/works/{}", "/api/v1/works/{}", "/export?format=marcxml&work={}"):
        page = catalogue.client.get(address.format(record.work)).text
        assert "Otters" in page
        assert "98761" not in page
        assert "2019" not in page
