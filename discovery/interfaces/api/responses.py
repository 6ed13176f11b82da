"""What every route of the API has in common: JSON for answers and errors alike, open to any origin."""

from collections.abc import Callable
from functools import wraps

import msgspec
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from discovery.interfaces.api.shapes import Error
from discovery.search.state import BadSearch

View = Callable[..., HttpResponse]

METHODS = "GET, HEAD, OPTIONS"
_PREFLIGHT = {
    "Allow": METHODS,
    "Access-Control-Allow-Methods": METHODS,
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}


def answer(content: object, status: int = 200) -> HttpResponse:
    # Labels may be lazy translations, which become text only here.
    body = msgspec.json.encode(content, enc_hook=str)
    return HttpResponse(body, status=status, content_type="application/json")


def error(message: str, status: int) -> HttpResponse:
    return answer(Error(message), status)


def public(view: View) -> View:
    """For a route that only reads. It is exempt from CSRF checks so that a POST gets its 405, not a page."""

    def respond(request: HttpRequest, **arguments: str) -> HttpResponse:
        if request.method == "OPTIONS":
            return HttpResponse(status=204, headers=_PREFLIGHT)
        if request.method not in ("GET", "HEAD"):
            response = error(_("This route answers only GET requests."), 405)
            response["Allow"] = METHODS
            return response
        try:
            return view(request, **arguments)
        except BadSearch as refusal:
            return error(str(refusal), 400)

    @csrf_exempt
    @wraps(view)
    def for_any_origin(request: HttpRequest, **arguments: str) -> HttpResponse:
        translation.activate(_language_asked_for(request))
        response = respond(request, **arguments)
        response["Access-Control-Allow-Origin"] = "*"
        return response

    return for_any_origin


def _language_asked_for(request: HttpRequest) -> str:
    """By Accept-Language alone. The cookie of the language switch is for pages."""
    without_cookies = HttpRequest()
    without_cookies.META = request.META
    return translation.get_language_from_request(without_cookies)
