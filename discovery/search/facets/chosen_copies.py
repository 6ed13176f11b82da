"""The part of a search that is about copies, in the form that pages use."""

from collections.abc import Iterable

from discovery.holdings.copy_filter import Condition, CopyFilter, CopyTest
from discovery.holdings.scopes import Scope
from discovery.search.facets.declared import facets_of
from discovery.search.facets.fixed_search import portal_search
from discovery.search.facets.kinds import CopyFacet, Options
from discovery.search.state import SearchState


def copy_facets(scope: Scope) -> dict[str, CopyFacet]:
    return {name: facet for name, facet in facets_of(scope).items() if isinstance(facet, CopyFacet)}


def copy_choices(scope: Scope, state: SearchState) -> SearchState:
    """The search with nothing left but its scope and its filters on copies."""
    names = copy_facets(scope)
    return SearchState(
        scope=state.scope,
        default_scope=state.default_scope,
        chosen=tuple(choice for choice in state.chosen if choice[0] in names),
        excluded=tuple(choice for choice in state.excluded if choice[0] in names),
    )


def copy_filter(scope: Scope, state: SearchState) -> CopyFilter:
    conditions = []
    for asked in filter(None, (portal_search(scope), state)):
        for name, facet in copy_facets(scope).items() if asked.is_filtered else ():
            chosen, excluded = asked.chosen_in(name), asked.excluded_in(name)
            if chosen or excluded:
                options = facet.options(scope.snapshot)
                tests = _tests(options, chosen), _tests(options, excluded)
                conditions.append(Condition(*tests, is_of_status=name == "availability"))
    return CopyFilter(tuple(conditions))


def _tests(options: Options, values: Iterable[str]) -> tuple[CopyTest, ...]:
    return tuple(test for value in values if value in options and (test := options[value].test))
