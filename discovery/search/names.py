"""A search in a few words, as the name of its feed and of its place among saved searches."""

from django.utils.translation import gettext as _

from discovery.holdings.scopes import Scope
from discovery.search.context import Context
from discovery.search.facets.declared import facets_of
from discovery.search.query import DEFAULT_FIELD, SEARCH_TYPES
from discovery.search.state import SearchState


def search_name(state: SearchState, scope: Scope) -> str:
    context, facets = Context.for_today(scope), facets_of(scope)
    words = state.query
    if words and state.field != DEFAULT_FIELD:
        words = f"{SEARCH_TYPES[state.field].label}: {words}"
    chosen = (facets[name].describe(context, value).label for name, value in state.chosen)
    excluded = (_("not %s") % facets[name].describe(context, value).label for name, value in state.excluded)
    years = f"{state.year_from or ''}–{state.year_to or ''}" if state.year_from or state.year_to else ""
    return " · ".join(filter(None, (words, *chosen, *excluded, years))) or _("All titles")
