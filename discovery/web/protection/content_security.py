"""Tells browsers to run no script and apply no style that is not one of Pressmark's own files."""

from collections.abc import Callable, Iterable
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from discovery.web.context import snapshot_of

# Pictures come last, to be added to. Those of museum records, and covers, lie on other servers.
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'; img-src 'self' data: https:"
)
_FRAMED_BY = "framed_by"


def allow_framing(response: HttpResponse, sites: Iterable[str]) -> None:
    """Lets these sites, and no others, show the response in a frame."""
    if allowed := " ".join(dict.fromkeys(site.rstrip("/") for site in sites)):
        setattr(response, _FRAMED_BY, allowed)
        response.xframe_options_exempt = True


def policy_middleware(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    def with_policy(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # Django's pages for developers have their styles inline.
        if not (settings.DEBUG and response.status_code >= 400):
            is_page = response.status_code == 200 and "html" in response.get("Content-Type", "")
            policy = POLICY + (_plain_cover_servers(request) if is_page else "")
            if sites := getattr(response, _FRAMED_BY, ""):
                policy = policy.replace("frame-ancestors 'none'", f"frame-ancestors {sites}")
            response["Content-Security-Policy"] = policy
        return response

    return with_policy


def _plain_cover_servers(request: HttpRequest) -> str:
    services = map(urlsplit, snapshot_of(request).cover_services)
    plain = (each.netloc for each in services if each.scheme == "http" and each.netloc.isascii())
    return "".join(f" http://{server}" for server in dict.fromkeys(plain))
