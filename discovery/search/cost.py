"""Prices a search before it is run, so that limits can be fair.

The unit is the first page of a search for one or two words. The weights come from timings at 25,000
records, scaled to 100,000. In a larger catalogue, broad and deep searches cost more than they are priced.
"""

from discovery.holdings.scopes import Scope
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import CopyFacet, TermFacet, possible_values
from discovery.search.query.loosening import MOST_TERMS, can_loosen
from discovery.search.query.parser import QueryTooComplex, parse
from discovery.search.query.tree import Query, Term
from discovery.search.sorting import NEWEST
from discovery.search.state import PER_PAGE, SearchState

FURTHER_WORD = 0.3
LOOSENING = 2.0
"""A long query often finds nothing, and is then loosened and checked for spelling."""
DESCRIPTION_WORD = 0.02
"""For each word beyond those that are searched singly: the model reads them all."""
FILTER = 0.1
JOIN = 0.1
BROAD = 3.0
"""Counting the facets of most of the catalogue."""
BROAD_COPY_FILTER = 0.5
BROAD_NEWEST = 1.0
SHARE_OF_A_PLACE = 0.4
"""What a broad search in a library or location costs, beside one in the whole catalogue."""
SKIPPED_HIT = 1 / 700
"""Solr has to sort every hit before the page, and reads each one's title to do so."""
FURTHER_HIT = 1 / 200
SHORTEST_NARROW_STEM = 4


def search_cost(state: SearchState, scope: Scope) -> float:
    """How many ordinary searches this one is worth, from 1 up. It asks neither Solr nor the database."""
    try:
        query = parse(state.query, state.field)
    except QueryTooComplex:
        return 1.0
    paging = SKIPPED_HIT * (state.page - 1) * state.per_page + FURTHER_HIT * max(0, state.per_page - PER_PAGE)
    return 1 + _of_words(query) + _of_filters(state, scope) + _of_breadth(state, scope, query) + paging


def _of_words(query: Query) -> float:
    words = min(max(len(query.terms), len(query.text.split())), MOST_TERMS)
    described = DESCRIPTION_WORD * max(0, len(query.text.split()) - MOST_TERMS)
    return FURTHER_WORD * max(0, words - 2) + (LOOSENING + described) * can_loosen(query)


def _of_filters(state: SearchState, scope: Scope) -> float:
    """The price of the filters. A narrowing copy facet counts each of its values with a join."""
    chosen = [facets_of(scope).get(name) for name, _value in state.chosen]
    narrowing = [facet for facet in chosen if isinstance(facet, CopyFacet) and facet.narrows]
    joins = sum(len(possible_values(scope, facet.options)) for facet in narrowing)
    return FILTER * (len(state.chosen) + len(state.excluded) + state.has_years) + JOIN * joins


def _of_breadth(state: SearchState, scope: Scope, query: Query) -> float:
    """The price of many hits. None is due if a word or heading keeps them few, or counts are remembered."""
    facets = facets_of(scope)
    chosen = [facets.get(name) for name, _value in state.chosen]
    has_heading = any(isinstance(facet, TermFacet) and not facet.vocabulary for facet in chosen)
    narrows = any if query.wants_every_term else all
    is_only_punctuation = query.text and not query.root.parts
    if has_heading or is_only_punctuation or (query.terms and narrows(map(_is_narrow, query.terms))):
        return 0
    on_copies = sum(isinstance(facets.get(name), CopyFacet) for name, _value in state.chosen + state.excluded)
    counting = BROAD + BROAD_COPY_FILTER * on_copies if state.query or state.is_filtered else 0
    return (counting + BROAD_NEWEST * (state.sort == NEWEST)) * (SHARE_OF_A_PLACE if scope.place else 1)


def _is_narrow(term: Term) -> bool:
    return not term.is_small and not (term.truncated and len("".join(term.words)) < SHORTEST_NARROW_STEM)
