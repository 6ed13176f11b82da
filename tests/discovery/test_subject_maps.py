"""A subject map takes effect however its headings are typed, and whoever's it is."""

import pytest

from indexing.documents.publishing import split_heading
from indexing.models import Record
from tests.catalogue import book


@pytest.mark.parametrize("between", ["--", " -- ", " › ", "›", " > ", "—", " – "])
def test_a_heading_may_be_typed_as_pages_show_it(between):
    assert split_heading(f"Cookery{between}History,\xa01900–1950") == ("Cookery", "History, 1900–1950")


def test_a_sources_own_map_comes_first_and_holds_for_its_records_alone(catalogue, client):
    subjects = ("650 #0 $aCookery$xHistory.", "650 #0 $aBees.")
    catalogue.load(book("b1", "Otters", *subjects))
    catalogue.load(book("b2", "Voles", *subjects), source="other")
    catalogue.configure('[maps.subject]\nBees = "Honeybees"\n"Cookery › History" = "Cooking › History"\n')
    catalogue.run_worker()
    catalogue.configure(
        '[[sources]]\nname = "other"\n[sources.maps.subject]\n"cookery--history" = "Foodways"'
    )
    catalogue.run_worker()
    assert catalogue.counts("subject") == {"Cooking": 1, "Foodways": 1, "Honeybees": 2}
    assert catalogue.titles(subject="Foodways") == catalogue.titles(q="foodways") == ["Voles"]
    assert catalogue.titles(subject="Cooking -- History") == ["Otters"]
    work = Record.objects.get(number="b2").work
    assert "Foodways" in client.get(f"/works/{work}").text
