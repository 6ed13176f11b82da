"""Prices requests for the routes whose cost depends on what is asked."""

from django.http import HttpRequest, QueryDict

from discovery.project.requests import state_of
from discovery.protection.inputs import is_large
from discovery.search.state import BadSearch
from discovery.web.policy import COSTLY, FREE, ORDINARY

MOST_PLAIN_FILTERS = 1
DEEPEST_PLAIN_RESULT = 200
LONGEST_PLAIN_QUERY = 300


def cost_of_search(request: HttpRequest) -> float:
    try:
        state = state_of(request)
    except BadSearch:
        return FREE
    is_costly = (
        len(state.chosen) + len(state.excluded) + state.has_years > MOST_PLAIN_FILTERS
        or state.page * state.per_page > DEEPEST_PLAIN_RESULT
        or len(state.query) > LONGEST_PLAIN_QUERY
        or bool(request.GET.get("facets"))
    )
    return COSTLY if is_costly else ORDINARY


def arguments_of(request: HttpRequest) -> QueryDict:
    """The form or the query, for pricing. A large form is left unread, as it is about to be refused."""
    return request.POST if request.method == "POST" and not is_large(request) else request.GET
