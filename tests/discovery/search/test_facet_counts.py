"""For every value of every facet, the count is the total after the click."""

import random

import pytest
from django.http import QueryDict

from admin_config.database.current import current_snapshot
from discovery.holdings.scopes import find_scope
from discovery.search.facets.collections import COLLECTION_FACETS
from discovery.search.facets.declared import SHIPPED_FACETS, facets_of
from discovery.search.pipeline import count_hits
from discovery.search.state import read_state
from tests.catalogue import book, dvd, large_print

pytestmark = pytest.mark.django_db

SETTINGS = """
[[libraries]]
code = "north"
includes = ["south"]

[[sources]]
name = "ils"
[sources.items]
collection = "c"

[maps.item_type]
1 = "Loan"
2 = "Loan"

[[local_facets]]
name = "gift"
label = "Gift"
fields = ["590a"]

[[reserves]]
record = "ils:b3"
course_id = "BIO 1"
course_name = "Insects"
department = "Biology"
instructor = "Lund, Per"
"""
TITLES = [f"Otters {letter}" for letter in "bcdfg"] + [f"Voles {letter}" for letter in "bcdfghjklm"]
ITEMS = [f"945 ## $l{at}$s{status}" for at in ("nm", "nh", "sq", "zz") for status in "--xqw"]
CHOICES = (
    ["650 #0 $aBees$xBehavior$vJuvenile literature.", "650 #0 $aBees$zNorway$y1900-1999", "650 #0 $aBees."],
    [
        '650 #0 $aTor\\Vik (Group): "A+B"$x{!x}',
        "650 #0 $a-40",
        "650 #0 $aÉtudes$xA -- B",
        "655 #7 $aDiaries.",
    ],
    ["700 1# $aLund, Per,$d1950-", "711 2# $aBee Days$n(3rd :$d1999 :$cOslo)"],
    ["050 #0 $aQA76", "050 #0 $aQ11", "050 #0 $aPR6057"],
    ["082 04 $a635.9", "082 04 $a641"],
    ["080 ## $a59", "084 ## $aST 250$2rvk"],
    ["490 0# $aRiver tales ;$v2", "773 0# $tBee World"],
    ["041 0# $aspapor", "590 ## $aLund bequest."],
    ["856 40 $uhttps://example.org/a.pdf$s2000000$qapplication/pdf", "347 ## $atext file$bEPUB$c300 KB"],
)
DATES = ["s1826    ", "s1945    ", "s19uu    ", "c19219999", "d19882003", "nuuuuuuuu"]
DATES += [f"s{year}    " for year in range(1995, 2015, 2)]


def varied_records(chance):
    for index in range(36):
        audience, pictures, fiction = chance.choice("jde "), chance.choice("a "), chance.choice("01")
        fixed = f"008 200101{chance.choice(DATES)}xx {pictures}   {audience}      000 {fiction} eng d"
        lines = [chance.choice(options) for options in CHOICES if chance.random() < 0.5]
        items = [f"{each}$t{chance.choice('123')}$c{chance.choice('ab')}" for each in chance.sample(ITEMS, 2)]
        make = chance.choice([book, book, large_print, dvd])
        yield make(f"b{index}", chance.choice(TITLES), fixed, *lines, *items)


@pytest.fixture(scope="module")
def varied(module_catalogue):
    module_catalogue.configure(SETTINGS)
    module_catalogue.load(*varied_records(random.Random(4)))
    return module_catalogue


def every_value(values):
    for each in values:
        yield each
        yield from every_value(each.get("children", ()))


def total(parameters):
    query = QueryDict(mutable=True)
    for name, values in parameters.items():
        query.setlist(name, list(map(str, values)))
    snapshot = current_snapshot()
    return count_hits(snapshot, read_state(query, facets_of(find_scope(snapshot, ""))))


def check_every_count(catalogue, parameters):
    """Gives the names of the facets that had a value to check."""
    facets = facets_of(find_scope(current_snapshot(), parameters.get("scope", [""])[0]))
    found = catalogue.search(facets=",".join(facets), **parameters)
    for name, values in found["facets"].items():
        kept = parameters.get(name, []) if facets[name].narrows else []
        for each in every_value(values):
            assert each["count"] == total(parameters | {name: [*kept, each["value"]]}), (name, each)
    for bar in found["histogram"]:
        years = {"year_from": [bar["year_from"]], "year_to": [bar["year_to"]]}
        assert bar["count"] == total(parameters | years), bar
    return {name for name, values in found["facets"].items() if values}


def test_every_facet_has_true_counts_in_the_whole_catalogue(varied):
    of_libraries = {facet.name for facet in SHIPPED_FACETS if facet not in COLLECTION_FACETS}
    assert check_every_count(varied, {}) >= {"gift", "format_path", "institution", *of_libraries}


@pytest.mark.parametrize("narrows", ["true", "false"])
@pytest.mark.parametrize(
    "parameters",
    [
        {"scope": ["hill"], "q": ["otters"], "not_format": ["DVD"]},
        {"scope": ["north"], "format": ["Book", "Large Print"], "availability": ["available"]},
        {"subject": ["Bees", "Bees -- Behavior"], "lcc": ["Q"], "not_location": ["quay"]},
        {"published": ["1990-2005"], "year_to": [2001], "not_subject": ["Bees -- Norway"], "dewey": ["63"]},
        {"language": ["Spanish", "English"], "item_type": ["Loan"], "not_published": ["2005-"]},
        {"author": ["Nobody"], "year_from": [1990]},
    ],
    ids=lambda parameters: ",".join(parameters),
)
def test_counts_stay_true_with_choices_exclusions_and_scopes(varied, parameters, narrows):
    varied.configure(
        "".join(f'[[facets]]\nfacet = "{each.name}"\nnarrows = {narrows}\n' for each in SHIPPED_FACETS)
    )
    assert check_every_count(varied, parameters)
