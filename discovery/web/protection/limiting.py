"""Shares the catalogue fairly: limits how often each visitor asks, and how many searches run at once."""

import logging
import sqlite3
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from itertools import cycle
from math import ceil
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers, patch_cache_control
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from admin_config.database.tokens import bearer_token, source_of_token
from discovery.web.access import is_staff
from discovery.web.context import snapshot_of
from discovery.web.errors import refusal
from discovery.web.policy import COSTLY, FREE, policy_of
from discovery.web.protection.allowances import Verdict, is_regular, note_regular, spend
from discovery.web.protection.clients import client_of
from discovery.web.protection.counts import Counts
from discovery.web.protection.queues import NoRoom, Queue, turn

# Browsers that share a busy address are each given one of a few seats, and every seat has its own allowance.
# So the cookie identifies nobody, and neither collecting nor forging it yields more allowances than seats.
SEAT_COOKIE = "pressmark_seat"
SEATS = tuple(str(number) for number in range(1, 17))
_SEAT_SECONDS = 3600
_BUSY_SHARE = 0.1

VISITOR_AT_ONCE = 2
SEATS_AT_ONCE = 4
"""For all the seats of one address together."""
MOST_WAITING_FOR_THEMSELVES = 6
MOST_WAITING_FOR_OTHERS = 8
"""Both are for each process, and together leave some of its threads free."""

REGULARS, NEWCOMERS = "regulars", "newcomers"
_OVERLOAD_WAIT_SECONDS = 5


class Visitor(NamedTuple):
    address: str
    """A keyed digest, so that no address is written down."""
    seat: str

    @property
    def name(self) -> str:
        return f"{self.address} {self.seat}"


class LimitingMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response
        self._counts = Counts()
        self._seats = cycle(SEATS)
        self._behind_themselves = threading.Semaphore(MOST_WAITING_FOR_THEMSELVES)
        self._behind_others = threading.Semaphore(MOST_WAITING_FOR_OTHERS)

    def __call__(self, request: HttpRequest) -> HttpResponse:
        client = client_of(request, snapshot_of(request).protection)
        if client.is_exempt or not policy_of(request).is_limited:
            return self.get_response(request)
        seat = request.COOKIES.get(SEAT_COOKIE, "")
        visitor = Visitor(salted_hmac(__name__, client.address).hexdigest(), seat if seat in SEATS else "")
        cost = policy_of(request).cost_of(request)
        try:
            verdict = self._charge(request, visitor, cost)
            response = self._answer(request, visitor, cost, verdict.wait_seconds)
        except sqlite3.Error as error:
            logging.getLogger(__name__).warning("A request could not be counted: %s", error)
            return self.get_response(request)
        if cost < COSTLY and response.status_code == 200:
            with suppress(sqlite3.Error):
                note_regular(self._counts, visitor.address)
        if not visitor.seat and verdict.used_share > _BUSY_SHARE:
            self._give_seat(request, response)
        return response

    def _charge(self, request: HttpRequest, visitor: Visitor, cost: float) -> Verdict:
        limits = snapshot_of(request).protection
        verdict = spend(self._counts, visitor.name, limits.requests_per_minute)
        if cost < COSTLY or verdict.wait_seconds or policy_of(request).continues(request):
            return verdict
        allowance = f"{visitor.name} costly"
        return max(verdict, spend(self._counts, allowance, limits.costly_searches_per_minute, cost / COSTLY))

    def _answer(self, request: HttpRequest, visitor: Visitor, cost: float, wait: float) -> HttpResponse:
        if wait:
            message = _("Many requests have come from your address. Please try again in a moment.")
        else:
            with suppress(NoRoom), ExitStack() as turns:
                for queue, size in self._queues(request, visitor, cost):
                    turns.enter_context(turn(self._counts, queue, size))
                return self.get_response(request)
            message = _(
                "The catalogue is very busy. Try again in a few seconds, or search with fewer filters."
            )
        if _is_known(request):
            return self.get_response(request)
        return too_many(request, message, wait or _OVERLOAD_WAIT_SECONDS)

    def _queues(self, request: HttpRequest, visitor: Visitor, cost: float) -> list[tuple[Queue, float]]:
        """The queues that a request must pass, each with the number of places that it fills there."""
        limits = snapshot_of(request).protection
        queues: list[tuple[Queue, float]] = []
        if cost > FREE and limits.requests_per_minute:
            queues.append(
                (Queue(visitor.name, VISITOR_AT_ONCE, self._behind_themselves), max(1, cost / COSTLY))
            )
            if visitor.seat:
                queues.append((Queue(visitor.address, SEATS_AT_ONCE, self._behind_themselves), 1))
        if cost >= COSTLY and (places := limits.costly_searches_at_once):
            if policy_of(request).continues(request) or is_regular(self._counts, visitor.address):
                shared = Queue(REGULARS, places, self._behind_others)
            else:
                shared = Queue(NEWCOMERS, places, yields_to=REGULARS)
            # However costly it is, one visitor's search leaves a place for another's.
            queues.append((shared, max(1, min(cost / COSTLY, places - 1))))
        return queues

    def _give_seat(self, request: HttpRequest, response: HttpResponse) -> None:
        seat, secure = next(self._seats), request.is_secure()
        response.set_cookie(SEAT_COOKIE, seat, _SEAT_SECONDS, secure=secure, httponly=True, samesite="Lax")
        patch_cache_control(response, private=True)


def too_many(request: HttpRequest, message: str, wait_seconds: float) -> HttpResponse:
    response = refusal(request, message, policy_of(request).busy_status)
    response["Retry-After"] = str(ceil(wait_seconds))
    add_never_cache_headers(response)
    return response


def _is_known(request: HttpRequest) -> bool:
    """Staff, or a library system with a token. Asked only before a refusal, as it may read the database."""
    token = bearer_token(request.headers.get("Authorization", ""))
    return is_staff(request) or bool(token and source_of_token(token))
