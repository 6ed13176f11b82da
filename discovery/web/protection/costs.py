"""Prices requests for the routes whose cost depends on what is asked."""

from django.http import HttpRequest, QueryDict

from discovery.search.cost import search_cost
from discovery.search.state import BadSearch
from discovery.web.context import scope_of, state_of
from discovery.web.policy import COSTLY, FREE, ORDINARY
from discovery.web.protection.inputs import is_large

MOST_PLAIN_FILTERS = 1
DEEPEST_PLAIN_RESULT = 200


def cost_of_search(request: HttpRequest) -> float:
    """Its real cost. What crawlers ask for by the thousand counts as costly, however quick one of them is."""
    try:
        state = state_of(request)
    except BadSearch:
        return FREE
    extra_facets = len(
        [name for listed in request.GET.getlist("facets") for name in listed.split(",") if name]
    )
    cost = search_cost(state, scope_of(request)) + ORDINARY * extra_facets
    is_like_a_crawler = (
        len(state.chosen) + len(state.excluded) + state.has_years > MOST_PLAIN_FILTERS
        or state.page * state.per_page > DEEPEST_PLAIN_RESULT
        or extra_facets
    )
    return max(cost, COSTLY) if is_like_a_crawler else cost


def cost_of_shelf(request: HttpRequest) -> float:
    """Only a librarian chooses its search, so nothing but a deep page can make it costly."""
    is_deep = len(request.GET.get("page", "")) > 1
    return COSTLY if is_deep else ORDINARY


def cost_of_facet_list(request: HttpRequest) -> float:
    return max(cost_of_search(request), COSTLY)


def arguments_of(request: HttpRequest) -> QueryDict:
    """The form or the query, for pricing. A large form is left unread, as it is about to be refused."""
    return request.POST if request.method == "POST" and not is_large(request) else request.GET
