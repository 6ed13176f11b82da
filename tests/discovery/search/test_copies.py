"""Scope, format, branch and availability hold for one and the same copy."""

import pytest

from tests.catalogue import book, dvd, item, large_print


def test_format_branch_and_availability_must_meet_in_one_copy(catalogue):
    catalogue.load(
        book("b1", "Otters", item("nm", "-"), item("sq", "x")),
        large_print("b2", "Otters", item("nm", "x"), item("sq", "-")),
    )
    wanted = {"format": "Large Print", "availability": "available"}
    assert catalogue.titles(**wanted, location="quay") == ["Otters"]
    assert catalogue.titles(**wanted, location="main") == []
    assert catalogue.titles(**wanted, scope="north") == []
    assert catalogue.counts("location", **wanted) == {"Quayside": 1}


def test_a_facet_with_a_choice_counts_each_value_as_the_only_choice(catalogue):
    catalogue.load(book("b1", "Otters", item()), book("b2", "Voles", item()), dvd("d1", "Rivers", item()))
    assert catalogue.counts("format", format="DVD") == {"Book": 2, "DVD": 1}
    assert catalogue.search(format=["DVD", "Book"])["total"] == 3


def test_a_search_with_no_hits_still_offers_the_values_that_have_some(catalogue):
    catalogue.load(book("b1", "Otters", item("nm")), dvd("d1", "Rivers", item("sq")))
    assert catalogue.counts("format", format="DVD", location="main") == {"Book": 1, "DVD": 0}


def test_an_exclusion_removes_copies_and_not_whole_works(catalogue):
    catalogue.load(book("b1", "Otters", item("nm")), large_print("b2", "Otters", item("sq")))
    assert catalogue.titles(not_format="Book") == ["Otters"]
    assert catalogue.titles(not_format="Book", location="main") == []


def test_codes_that_share_a_label_are_one_value_and_a_work_counts_once(catalogue):
    catalogue.load(book("b1", "Otters", item()), large_print("b2", "Otters", item()))
    catalogue.configure('[maps.format]\nLargePrint = "Book"')
    assert catalogue.counts("format") == {"Book": 1}
    assert catalogue.search()["results"][0]["formats"] == ["Book"]


def test_formats_and_records_cover_the_scope_only(catalogue):
    catalogue.load(book("b1", "Otters", item("nm")), large_print("b2", "Otters", item("sq")))
    (hit,) = catalogue.search(scope="south")["results"]
    assert (hit["formats"], hit["records"]) == (["Large Print"], ["ils:b2"])


def test_hiding_a_status_takes_effect_in_the_next_search(catalogue):
    catalogue.load(book("b1", "Otters", item(status="m")), book("b2", "Voles", item(status="w")))
    assert catalogue.titles() == ["Otters"]
    catalogue.configure('[maps.status]\nm = "hidden"\nw = "available"')
    assert catalogue.titles(availability="available") == ["Voles"]
    assert catalogue.titles() == ["Voles"]


def test_a_record_without_items_is_in_every_scope_and_never_available(catalogue):
    catalogue.load(book("b1", "Otters"))
    assert catalogue.titles(scope="quay") == ["Otters"]
    assert catalogue.titles(availability="available") == []
    catalogue.configure('[[sources]]\nname = "ils"\nlibraries = ["north"]')
    assert [catalogue.titles(scope=scope) for scope in ("", "hill", "quay")] == [["Otters"], ["Otters"], []]


def test_a_copy_that_nobody_owns_is_in_the_whole_catalogue_only(catalogue):
    catalogue.load(book("b1", "Otters", item("zz")))
    assert (catalogue.titles(), catalogue.titles(scope="north")) == (["Otters"], [])
    assert catalogue.counts("library") == catalogue.counts("location") == {}


def test_including_goes_one_step_only(catalogue):
    catalogue.load(book("b1", "Otters", item("nh")), book("b2", "Voles", item("sq")))
    catalogue.configure(
        '[[locations]]\ncode = "main"\nincludes = ["hill"]\n'
        '[[locations]]\ncode = "hill"\nincludes = ["south"]'
    )
    assert catalogue.titles(scope="main") == ["Otters"]
    assert catalogue.titles(scope="hill") == ["Otters", "Voles"]


def test_a_result_says_how_many_are_available_and_where(catalogue):
    catalogue.load(book("b1", "Otters", item("nm"), item("nm", "x"), item("sq"), item("nh", "q")))

    def text(scope):
        return catalogue.search(scope=scope)["results"][0]["availability"][0]["text"]

    assert text("main") == "1 of 2 available at Main Street"
    assert text("") == "2 of 3 available · 1 on order"


@pytest.mark.parametrize("code", ["a,b", "it's", "{!x}", 'q"\\', "a b", "é*"])
def test_any_code_stays_text(catalogue, code):
    catalogue.load(book("b1", "Otters", item("nm" + code, code)))
    assert catalogue.counts("location", scope="north") == {"Main Street": 1}


def test_works_from_separate_loads_are_all_counted(catalogue):
    for title in ("Otters", "Voles", "Stoats"):
        catalogue.load(large_print(title, title, item()))
    assert catalogue.counts("format") == {"Large Print": 3}
