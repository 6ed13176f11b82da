"""Deals, in one place, with what no view should have to think of.

PostgreSQL can neither store a null character nor look for one, so none gets past here. In a query it is
read as bad UTF-8 is: as a character that matches nothing.
"""

import re
from collections.abc import Callable

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from discovery.web.access import is_staff
from discovery.web.errors import not_found, refusal
from discovery.web.policy import Errors, policy_of
from indexing.readers.limits import MEGABYTE

Handler = Callable[[HttpRequest], HttpResponse]

MOST_PARAMETERS = 1000
LARGEST_ANONYMOUS_FORM_MB = 1

_NULL = re.compile("%00|\0")
_UNREADABLE = "%EF%BF%BD"


def address_middleware(get_response: Handler) -> Handler:
    """Cleans the query and the cookies, so it must come before anything that reads them."""

    def checked(request: HttpRequest) -> HttpResponse:
        request.COOKIES = {name: value for name, value in request.COOKIES.items() if "\0" not in value}
        query = request.META.get("QUERY_STRING", "")
        is_too_long = query.count("&") >= MOST_PARAMETERS
        # Even the page of a refusal reads the query.
        request.META["QUERY_STRING"] = "" if is_too_long else _NULL.sub(_UNREADABLE, query)
        # Django would use any charset that Content-Type names, and some yield lone surrogates.
        if request.encoding:
            request.encoding = "utf-8"
        if is_too_long:
            return refusal(request, _("An address can have at most %d parameters.") % MOST_PARAMETERS, 400)
        if "\0" in request.path:
            return not_found(request, Http404())
        return get_response(request)

    return checked


def form_middleware(get_response: Handler) -> Handler:
    """Refuses forms that are too large or cannot be stored. Routes that speak JSON read their own bodies."""

    def checked(request: HttpRequest) -> HttpResponse:
        if request.method != "POST" or policy_of(request).errors is Errors.JSON:
            return get_response(request)
        if is_large(request) and not is_staff(request):
            message = _("Only staff who are signed in can send more than %d MB.") % LARGEST_ANONYMOUS_FORM_MB
            return refusal(request, message, 413)
        if any("\0" in name + "".join(values) for name, values in request.POST.lists()):
            return refusal(request, _("The form holds a null character, which cannot be stored."), 400)
        return get_response(request)

    return checked


def is_large(request: HttpRequest) -> bool:
    try:
        return int(request.META.get("CONTENT_LENGTH", "")) > LARGEST_ANONYMOUS_FORM_MB * MEGABYTE
    except ValueError:
        return False
