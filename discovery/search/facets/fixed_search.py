"""The searches that librarians fix for shelves and portals, which are stored as the query of an address."""

from dataclasses import replace

from django.http import QueryDict
from django.utils.translation import gettext as _

from admin_config.snapshot.derived import built_once
from admin_config.validators.values import unknown
from discovery.holdings.scopes import Scope
from discovery.search.context import Context
from discovery.search.facets.declared import facets_of
from discovery.search.query.parser import QueryTooComplex, parse
from discovery.search.state import EXCLUDE, BadSearch, Choice, SearchState, read_state

_OF_A_SEARCH = ("q", "in", "literal", "year_from", "year_to", "sort")
_OF_A_PAGE = ("scope", "page", "per_page", "view", "facets")
"""These are passed over: a shelf keeps to the scope of the page that shows it."""


def query_part(text: str) -> str:
    """What follows the "?" of a pasted address, or else the text."""
    path, mark, query = text.partition("?")
    return query.partition("#")[0] if mark and "=" not in path else text


def read_fixed(text: str, scope: Scope) -> SearchState:
    """Raises `BadSearch` for an unknown filter too: without it, a children's shelf could show anything."""
    parameters, facets = QueryDict(query_part(text), mutable=True), facets_of(scope)
    for name in _OF_A_PAGE:
        parameters.pop(name, None)
    for name in parameters:
        if name not in _OF_A_SEARCH and name.removeprefix(EXCLUDE) not in facets:
            message = _("“%(value)s” is no part of a search. Write one like q=mystery&sort=newest.")
            raise BadSearch(unknown(message, name, [*_OF_A_SEARCH, *facets]))
    state = read_state(parameters, facets, scope.code)
    try:
        parse(state.query, state.field)
    except QueryTooComplex as error:
        raise BadSearch(str(error)) from error
    return replace(state, default_scope="")


def written(state: SearchState) -> str:
    """A search as it is stored. That for everything is not empty, since a shelf with none is a list."""
    bare = replace(
        state, scope="", default_scope="", page=1, per_page=SearchState.per_page, view=SearchState.view
    )
    return bare.address("").removeprefix("?") or "q="


@built_once
def portal_search(scope: Scope) -> SearchState | None:
    """What every search in a scope is held to. None if that can no longer be read."""
    try:
        state = read_fixed(scope.portal.search, scope) if scope.portal else SearchState()
    except BadSearch:
        return None
    return with_present_values(Context.for_today(scope), state)


def with_portal_search(state: SearchState, scope: Scope) -> SearchState:
    """A search that was made in a portal, as one that finds the same titles outside it."""
    if not scope.portal or not (fixed := portal_search(scope)):
        return state
    chosen = [choice for choice in fixed.chosen if not state.chosen_in(choice[0])]
    words = f"{fixed.field}:({fixed.query})" if fixed.query else ""
    return replace(
        state,
        query=f"{state.query} {words}".strip(),
        chosen=(*state.chosen, *chosen),
        excluded=tuple(dict.fromkeys(state.excluded + fixed.excluded)),
        year_from=max(filter(None, (state.year_from, fixed.year_from)), default=None),
        year_to=min(filter(None, (state.year_to, fixed.year_to)), default=None),
    )


def with_present_values(context: Context, state: SearchState) -> SearchState:
    """The search with each chosen value as it is called at present."""

    def present(choices: tuple[Choice, ...]) -> tuple[Choice, ...]:
        facets = facets_of(context.scope)
        found = ((name, x) for name, value in choices for x in facets[name].present_values(context, value))
        return tuple(dict.fromkeys(found))

    return replace(state, chosen=present(state.chosen), excluded=present(state.excluded))
