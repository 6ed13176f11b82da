"""A search's price follows what makes it slow. No test here has a database or Solr."""

import pytest
from django.http import QueryDict

from admin_config.snapshot import CodeKind, LibrarySettings, Snapshot
from admin_config.snapshot.search_settings import FacetSettings
from discovery.holdings.scopes import find_scope
from discovery.search.cost import search_cost
from discovery.search.facets.declared import facets_of
from discovery.search.state import read_state

SNAPSHOT = Snapshot(libraries={"north": LibrarySettings(code="north", name="North")})


def cost(address, snapshot=SNAPSHOT):
    parameters = QueryDict(address)
    scope = find_scope(snapshot, parameters.get("scope", ""))
    return search_cost(read_state(parameters, facets_of(scope)), scope)


@pytest.mark.parametrize(
    "address", ["q=otters", "q=the+otters", "q=otter*", "", "scope=north", "q=" + "(" * 99]
)
def test_an_ordinary_search_is_the_unit(address):
    assert cost(address) == 1


@pytest.mark.parametrize(
    "address",
    ["q=otters&format=DVD&availability=available", "author=Okafor", "q=otters&page=5&per_page=50", "q=a+b+c"],
)
def test_what_patrons_usually_do_next_is_cheap(address):
    assert 1 < cost(address) < 2


@pytest.mark.parametrize(
    "address",
    ["format=Book", "not_subject=x", "year_from=1900", "q=the", "q=co*", "q=NOT+otters", "q=otters+OR+the"],
)
def test_a_search_for_most_of_the_catalogue_costs_several(address):
    assert 3 < cost(address) < 6
    assert cost(f"{address}&scope=north") < cost(address)


def test_length_and_depth_cost_most():
    words = "+".join(f"word{n}" for n in range(20))
    assert 3 < cost("q=one+two+three+four+five") < cost(f"q={words}") < 15
    assert cost("page=4000") > 100


def test_a_narrowing_copy_facet_costs_a_join_for_each_value():
    seen = {CodeKind.FORMAT: frozenset(("ils", f"F{n}") for n in range(30))}
    narrowing = Snapshot(seen=seen, facets=(FacetSettings(facet="format", narrows=True),))
    assert cost("q=otters&format=F1", narrowing) > cost("q=otters&format=F1", Snapshot(seen=seen)) + 2
