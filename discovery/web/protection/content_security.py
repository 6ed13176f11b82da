"""Tells browsers to run no script and apply no style that is not one of Pressmark's own files."""

from collections.abc import Callable
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from discovery.web.context import snapshot_of

# Pictures come last, to be added to. Those of museum records, and covers, lie on other servers.
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'; img-src 'self' data: https:"
)


def policy_middleware(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def with_policy(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Django's pages for developers have their styles inline.
        if not (settings.DEBUG and response.status_code >= 400):
            is_page = response.status_code == 200 and "html" in response.get("Content-Type", "")
            response["Content-Security-Policy"] = POLICY + (_plain_cover_server(request) if is_page else "")
        return response

    return with_policy


def _plain_cover_server(request: HttpRequest) -> str:
    covers = urlsplit(snapshot_of(request).cover_url)
    return f" http://{covers.netloc}" if covers.scheme == "http" and covers.netloc.isascii() else ""
