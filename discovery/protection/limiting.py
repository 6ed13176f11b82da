"""Turns away a client that asks too often, and costly searches when too many run at once."""

from collections.abc import Callable
from itertools import cycle
from math import ceil

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers, patch_cache_control
from django.utils.translation import gettext as _

from admin_config.service_settings import Protection
from admin_config.tokens import bearer_token, source_of_token
from discovery.project.requests import snapshot_of
from discovery.protection.allowances import Allowances, Gate
from discovery.protection.clients import client_of
from discovery.protection.costs import continues_a_harvest, is_costly
from discovery.staff.access import is_staff
from discovery.views.errors import refusal

# Browsers that share a busy address are each given one of a few seats, and every seat has its own allowance.
# So the cookie identifies nobody, and neither collecting nor forging it yields more allowances than seats.
SEAT_COOKIE = "pressmark_seat"
SEATS = tuple(str(number) for number in range(1, 17))
_SEAT_SECONDS = 3600
_BUSY_SHARE = 0.1

ADMITTED = "pressmark.admitted"
"""In the environ of a request that another process has counted. No header can have this name."""

_NEVER_LIMITED = ("/static/", "/colours/", "/healthz", "/robots.txt")
_OVERLOAD_WAIT_SECONDS = 5


class LimitingMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response
        self._requests, self._costly_searches, self._gate = Allowances(), Allowances(), Gate()
        self._seats = cycle(SEATS)

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if ADMITTED in request.META:
            return self.get_response(request)
        protection = snapshot_of(request).protection
        client = client_of(request, protection)
        if client.is_exempt or request.path_info.startswith(_NEVER_LIMITED):
            return self.get_response(request)

        seat = request.COOKIES.get(SEAT_COOKIE)
        visitor, costly = (client.address, seat if seat in SEATS else None), is_costly(request)
        verdict = self._requests.spend(visitor, protection.requests_per_minute)
        if costly and not verdict.wait_seconds and not continues_a_harvest(request):
            verdict = max(
                verdict, self._costly_searches.spend(visitor, protection.costly_searches_per_minute)
            )

        if verdict.wait_seconds and not _is_known(request):
            message = _("Many requests have come from your address. Please try again in a moment.")
            response = too_many(request, message, verdict.wait_seconds)
        else:
            response = self._if_there_is_room(request, protection) if costly else self.get_response(request)
        if seat not in SEATS and verdict.used_share > _BUSY_SHARE:
            self._give_seat(request, response)
        return response

    def _if_there_is_room(self, request: HttpRequest, protection: Protection) -> HttpResponse:
        may_wait = _comes_from_our_page(request) or continues_a_harvest(request)
        if self._gate.enter(protection.costly_searches_at_once, may_wait=may_wait):
            try:
                return self.get_response(request)
            finally:
                self._gate.leave()
        if _is_known(request):
            return self.get_response(request)
        message = _("The catalogue is very busy. Try again in a few seconds, or search with fewer filters.")
        return too_many(request, message, _OVERLOAD_WAIT_SECONDS)

    def _give_seat(self, request: HttpRequest, response: HttpResponse) -> None:
        seat, secure = next(self._seats), request.is_secure()
        response.set_cookie(SEAT_COOKIE, seat, _SEAT_SECONDS, secure=secure, httponly=True, samesite="Lax")
        patch_cache_control(response, private=True)


def too_many(request: HttpRequest, message: str, wait_seconds: float) -> HttpResponse:
    # OAI-PMH harvesters know only 503 as the sign to wait.
    response = refusal(request, message, 503 if request.path_info == "/oai" else 429)
    response["Retry-After"] = str(ceil(wait_seconds))
    add_never_cache_headers(response)
    return response


def _is_known(request: HttpRequest) -> bool:
    """Staff, or a library system with a token. Asked only before a refusal, as it may read the database."""
    token = bearer_token(request.headers.get("Authorization", ""))
    return is_staff(request) or bool(token and source_of_token(token))


def _comes_from_our_page(request: HttpRequest) -> bool:
    """As a patron's click does, and few crawlers' requests."""
    return request.headers.get("Referer", "").startswith(f"{request.scheme}://{request.get_host()}/")
