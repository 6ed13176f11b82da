"""What a request asks for, as the values that searches take."""

from django.http import HttpRequest
from django.http.request import split_domain_port
from django.utils.translation import gettext as _

from admin_config.database.current import current_snapshot
from admin_config.snapshot import Snapshot
from discovery.holdings.scopes import Scope, scope_of_host
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import Facet, Order
from discovery.search.facets.window import Window
from discovery.search.reading import scope_or_refusal
from discovery.search.state import LONGEST_FILTER, BadSearch, SearchState, read_state

_SNAPSHOT = "pressmark.snapshot"


def snapshot_of(request: HttpRequest) -> Snapshot:
    """The same settings from the start of a request to its end."""
    if _SNAPSHOT not in request.META:
        request.META[_SNAPSHOT] = current_snapshot()
    snapshot: Snapshot = request.META[_SNAPSHOT]
    return snapshot


def default_scope_of(request: HttpRequest) -> str:
    return scope_of_host(snapshot_of(request), split_domain_port(request.get_host())[0])


def scope_of(request: HttpRequest) -> Scope:
    return scope_or_refusal(snapshot_of(request), request.GET.get("scope", default_scope_of(request)).strip())


def state_of(request: HttpRequest) -> SearchState:
    return read_state(request.GET, facets_of(scope_of(request)), default_scope_of(request))


def window_of(request: HttpRequest, facet: Facet, page: int, per_page: int) -> Window:
    """One page of a facet's values, ordered by `facet_sort` and narrowed by `facet_q` and `facet_under`."""
    order = request.GET.get("facet_sort") or facet.order
    if order not in (facet.order, Order.COUNT, Order.LABEL):
        raise BadSearch(_("“facet_sort” must be count or label."))
    containing = request.GET.get("facet_q", "").strip()[:200]
    under = request.GET.get("facet_under", "")[:LONGEST_FILTER]
    return Window(per_page, Order(order), offset=(page - 1) * per_page, containing=containing, under=under)
