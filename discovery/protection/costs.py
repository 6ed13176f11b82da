"""Which requests are costly: the kinds that crawlers make by the thousand and no cache holds."""

from django.http import HttpRequest

from discovery.project.requests import state_of
from discovery.search.state import BadSearch

MOST_PLAIN_FILTERS = 1
DEEPEST_PLAIN_RESULT = 200
LONGEST_PLAIN_QUERY = 300

_SEARCHES = ("/search", "/api/v1/search", "/feed")
_ALWAYS_COSTLY = ("/search/facets/", "/api/v1/facets/", "/export", "/list/citations", "/sitemap-")


def is_costly(request: HttpRequest) -> bool:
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
