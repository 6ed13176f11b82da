"""Which requests are costly: the kinds that crawlers make by the thousand and no cache holds."""

from django.http import HttpRequest, QueryDict

from discovery.project.requests import state_of
from discovery.protection.inputs import is_large
from discovery.search.state import BadSearch

MOST_PLAIN_FILTERS = 1
DEEPEST_PLAIN_RESULT = 200
LONGEST_PLAIN_QUERY = 300

_SEARCHES = ("/search", "/api/v1/search", "/feed")
_ALWAYS_COSTLY = ("/search/facets/", "/api/v1/facets/", "/export", "/list/citations", "/sitemap-")
_OAI_LISTS = ("ListRecords", "ListIdentifiers")


def is_costly(request: HttpRequest) -> bool:
    if request.path_info == "/sru":
        return "query" in _arguments(request)
    if request.path_info == "/oai":
        return _arguments(request).get("verb") in _OAI_LISTS
    if request.path_info not in _SEARCHES:
        return request.path_info.startswith(_ALWAYS_COSTLY)
    try:
        state = state_of(request)
    except BadSearch:
        return False
    return (
        len(state.chosen) + len(state.excluded) + state.has_years > MOST_PLAIN_FILTERS
        or state.page * state.per_page > DEEPEST_PLAIN_RESULT
        or len(state.query) > LONGEST_PLAIN_QUERY
        or bool(request.GET.get("facets"))
    )


def continues_a_harvest(request: HttpRequest) -> bool:
    """Many harvesters give up at the first refusal, so a list that has begun is let run."""
    return request.path_info == "/oai" and bool(_arguments(request).get("resumptionToken"))


def _arguments(request: HttpRequest) -> QueryDict:
    """A large form is left unread, as it is about to be refused."""
    return request.POST if request.method == "POST" and not is_large(request) else request.GET
