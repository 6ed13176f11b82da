"""Puts each request in the catalogue's time zone, and answers for it when it cannot be met."""

import logging
from collections.abc import Callable

from django.db import OperationalError
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from discovery.search.state import BadSearch
from discovery.web.context import snapshot_of
from discovery.web.errors import refusal, server_error
from indexing.solr.errors import SolrRejected, SolrUnavailable, TooManyClauses


class CatalogueMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        try:
            time_zone = snapshot_of(request).time_zone
        except OperationalError as error:
            return _unavailable(request, error)
        with timezone.override(time_zone):
            return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, BadSearch):
            return refusal(request, str(error), 400)
        if isinstance(error, TooManyClauses):
            return _too_complex(request, error)
        if isinstance(error, SolrRejected):
            logging.getLogger(__name__).error("Solr refused a search: %s", error)
            return server_error(request)
        # Django catches a key that is out of range, except in a table that inherits its key.
        if isinstance(error, OverflowError) and "SQLite" in str(error):
            return refusal(request, _("A number in the request is too large."), 400)
        if isinstance(error, SolrUnavailable | OperationalError):
            return _unavailable(request, error)
        return None


def _too_complex(request: HttpRequest, error: TooManyClauses) -> HttpResponse:
    logging.getLogger(__name__).warning("%s `pressmark doctor` checks that limit.", error)
    message = _("That search is too complex. Try fewer words or filters.")
    if request.user.is_staff:
        message += f" For staff: {error} An operator can check that limit with “pressmark doctor”."
    return refusal(request, message, 400)


def _unavailable(request: HttpRequest, error: Exception) -> HttpResponse:
    logging.getLogger(__name__).warning("A request could not be met: %s", error)
    response = refusal(
        request, _("The catalogue cannot be searched just now. Please try again in a minute."), 503
    )
    response["Retry-After"] = "30"
    return response
