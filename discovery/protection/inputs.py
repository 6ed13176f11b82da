"""Refuses, in one place, what no view should have to think of."""

from collections.abc import Callable, Iterable
from itertools import chain

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.translation import gettext as _

from discovery.views.errors import refusal
from indexing.readers.limits import MEGABYTE

Handler = Callable[[HttpRequest], HttpResponse]

MOST_PARAMETERS = 1000
LARGEST_ANONYMOUS_FORM_MB = 1


def address_middleware(get_response: Handler) -> Handler:
    """Stands before anything that reads the query or the cookies."""

    def checked(request: HttpRequest) -> HttpResponse:
        # Django would use any charset that Content-Type names, and some yield lone surrogates.
        request.encoding = "utf-8"
        request.COOKIES = {name: value for name, value in request.COOKIES.items() if "\0" not in value}
        if request.META.get("QUERY_STRING", "").count("&") >= MOST_PARAMETERS:
            message = _("An address can have at most %d parameters.") % MOST_PARAMETERS
        elif _has_null([request.path, *_texts(request.GET)]):
            message = _null_message()
        else:
            return get_response(request)
        # The page of the refusal would read the query too.
        request.META["QUERY_STRING"] = ""
        vars(request).pop("GET", None)
        return refusal(request, message, 400)

    return checked


def form_middleware(get_response: Handler) -> Handler:
    """Stands after authentication. The API takes no forms: its views read their own bodies."""

    def checked(request: HttpRequest) -> HttpResponse:
        if request.method != "POST" or request.path_info.startswith("/api/"):
            return get_response(request)
        if _is_large(request) and not request.user.is_authenticated:
            message = _("Only staff who are signed in can send more than %d MB.") % LARGEST_ANONYMOUS_FORM_MB
            return refusal(request, message, 413)
        if _has_null(_texts(request.POST)):
            return refusal(request, _null_message(), 400)
        return get_response(request)

    return checked


def _is_large(request: HttpRequest) -> bool:
    try:
        return int(request.META.get("CONTENT_LENGTH", "")) > LARGEST_ANONYMOUS_FORM_MB * MEGABYTE
    except ValueError:
        return False


def _texts(parameters: QueryDict) -> Iterable[str]:
    return chain(parameters, *(values for _name, values in parameters.lists()))


def _has_null(texts: Iterable[str]) -> bool:
    """PostgreSQL can neither store such a text nor look for it."""
    return "\0" in "".join(texts)


def _null_message() -> str:
    return _("The request holds a null character, which no text in the catalogue has.")
