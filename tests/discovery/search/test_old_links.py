"""A link to a facet's value goes on working when librarians rename that value."""

import pytest

from admin_config.models import Format
from tests.catalogue import book, dvd, item, large_print


@pytest.fixture
def stocked(catalogue):
    catalogue.load(
        book("b1", "Otters", "650 #0 $aCookery$xHistory.", item() + "$tbk"),
        large_print("b2", "Voles", "650 #0 $aBaking.", "655 #7 $aDiaries.", item() + "$tlp"),
        dvd("b3", "Herons", item() + "$tdv"),
    )
    return catalogue


def selected(catalogue, facet, value):
    answer = catalogue.search(**{facet: value})
    titles = sorted(hit["title"] for hit in answer["results"])
    return sorted(each["value"] for each in answer["facets"][facet] if each["selected"]), titles


def test_every_former_label_of_a_format_selects_the_present_one(stocked):
    shipped = Format.objects.get(code="LargePrint").label
    for label in ("Big Type", "Easy to See"):
        stocked.configure(f'[maps.format]\nLargePrint = "{label}"')
    for old in (shipped, "Big Type", "LargePrint"):
        assert selected(stocked, "format", old) == (["Easy to See"], ["Voles"])
    assert stocked.titles(not_format="Big Type", sort="title") == ["Herons", "Otters"]
    assert selected(stocked, "format", "Never used") == (["Never used"], [])


def test_the_page_of_an_old_link_shows_and_links_to_the_present_label(stocked, client):
    for label in ("Big Type", "Easy to See"):
        stocked.configure(f'[maps.format]\nLargePrint = "{label}"')
    page = client.get("/search", {"format": "Big Type"}).text
    assert "Voles" in page
    assert "format=Easy+to+See" in page
    assert "Otters" not in page


def test_formats_that_are_merged_and_parted_again(stocked):
    stocked.configure('[maps.format]\nLargePrint = "Big Type"')
    stocked.configure('[maps.format]\nLargePrint = "Print"\nBook = "Print"')
    assert selected(stocked, "format", "Big Type") == (["Print"], ["Otters", "Voles"])
    stocked.configure('[maps.format]\nLargePrint = "Large"\nBook = "Small"')
    assert selected(stocked, "format", "Print") == (["Large", "Small"], ["Otters", "Voles"])


def test_a_label_that_has_passed_to_another_format_means_that_one(stocked):
    stocked.configure('[maps.format]\nLargePrint = "Special"')
    stocked.configure('[maps.format]\nLargePrint = "Large"\nDVD = "Special"')
    assert selected(stocked, "format", "Special") == (["Special"], ["Herons"])


@pytest.mark.parametrize("table", ["[maps.{}]", '[[sources]]\nname = "ils"\n[sources.maps.{}]'])
@pytest.mark.parametrize(("facet", "code"), [("item_type", "dv"), ("format", "DVD")])
def test_labels_from_the_catalogues_map_or_a_sources(stocked, table, facet, code):
    for label in ("Discs", "Films"):
        stocked.configure(f'{table.format(facet)}\n{code} = "{label}"')
    assert selected(stocked, facet, "Discs") == (["Films"], ["Herons"])


def test_a_genre_leads_to_its_new_wording(stocked):
    stocked.configure('[maps.subject]\nDiaries = "Journals"')
    stocked.run_worker()
    assert selected(stocked, "genre", "Diaries") == (["Journals"], ["Voles"])


def test_a_subject_leads_to_its_new_wording_once_no_work_has_the_old(stocked):
    stocked.configure('[maps.subject]\nCookery = "Cooking"')
    assert stocked.titles(subject="Cookery") == ["Otters"]
    stocked.run_worker()
    assert selected(stocked, "subject", "Cookery") == (["Cooking"], ["Otters"])

    stocked.configure('[maps.subject]\nCookery = "Cuisine"')
    stocked.run_worker()
    assert stocked.titles(subject="Cooking -- History") == ["Otters"]

    stocked.configure('[maps.subject]\nBaking = "Cookery"')
    stocked.run_worker()
    assert selected(stocked, "subject", "Cookery") == (["Cookery"], ["Voles"])
