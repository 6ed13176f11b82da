"""Slows the guessing of passwords. Failures are counted in the database, so all servers agree.

A browser from which an account has signed in before is counted by itself, so no stranger can lock it out.
"""

import secrets
import unicodedata
from collections.abc import Callable
from datetime import timedelta
from math import ceil

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import ngettext

from discovery.models import SignInFailure
from discovery.web.context import snapshot_of
from discovery.web.protection.clients import client_of
from discovery.web.protection.limiting import too_many

REMEMBERED_FOR = timedelta(minutes=5)
MOST_FAILURES = 5
"""For one account, from one address or one known browser."""
MOST_FAILURES_IN_ALL = 30
"""For one account from anywhere, and from one address for any account."""
MOST_FAILURES_FOR_A_CARD = 15
MOST_FAILURES_AT_A_BRANCH = 150

_KNOWN_FOR = timedelta(days=365)


def sign_in(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return admin.site.login(request)
    account = _digest(
        unicodedata.normalize("NFKC", request.POST.get("username", "")[:200]).strip().casefold()
    )
    response = throttled(request, _limits(request, account), lambda: admin.site.login(request), (200, 403))
    if response.status_code == 302:
        _mark_as_known(request, response, account)
    return response


def throttled(
    request: HttpRequest,
    limits: dict[str, int],
    attempt: Callable[[], HttpResponse],
    failures: tuple[int, ...],
) -> HttpResponse:
    """Makes an attempt unless a counter is at its limit. It counts if its status is one of `failures`."""
    if seconds := max(_seconds_to_wait(counter, most) for counter, most in limits.items()):
        return _refusal(request, seconds)
    # Noted beforehand, so that attempts made side by side count too.
    SignInFailure.objects.filter(at__lt=timezone.now() - REMEMBERED_FOR).delete()
    noted = SignInFailure.objects.bulk_create(SignInFailure(counter=counter) for counter in limits)
    response = attempt()
    if response.status_code not in failures:
        SignInFailure.objects.filter(pk__in=[each.pk for each in noted]).delete()
    return response


def patron_limits(request: HttpRequest, card: str) -> dict[str, int]:
    """A whole branch may share one address, so that has a wide limit, and none if it is exempt."""
    client = client_of(request, snapshot_of(request).protection)
    card, address = "".join(filter(str.isalnum, card)).casefold(), client.address.hex()
    limits = {
        _digest(f"card {card} {address}"): MOST_FAILURES,
        _digest(f"card {card}"): MOST_FAILURES_FOR_A_CARD,
    }
    return limits if client.is_exempt else limits | {_digest(f"patrons {address}"): MOST_FAILURES_AT_A_BRANCH}


def _limits(request: HttpRequest, account: str) -> dict[str, int]:
    """The counters that this attempt adds to, with the most that each may reach."""
    if browser := request.get_signed_cookie(_cookie_of(account), None, max_age=_KNOWN_FOR):
        return {_digest(f"browser {browser}"): MOST_FAILURES}
    address = client_of(request, snapshot_of(request).protection).address.hex()
    return {
        _digest(f"pair {account} {address}"): MOST_FAILURES,
        _digest(f"account {account}"): MOST_FAILURES_IN_ALL,
        _digest(f"address {address}"): MOST_FAILURES_IN_ALL,
    }


def _seconds_to_wait(counter: str, most: int) -> float:
    times = SignInFailure.objects.filter(counter=counter).order_by("-at").values_list("at", flat=True)
    deciding = times[most - 1 : most]
    return max(0, (deciding[0] + REMEMBERED_FOR - timezone.now()).total_seconds()) if deciding else 0


def _refusal(request: HttpRequest, seconds: float) -> HttpResponse:
    minutes = ceil(seconds / 60)
    message = ngettext(
        "Too many attempts to sign in have failed. Please try again in %d minute.",
        "Too many attempts to sign in have failed. Please try again in %d minutes.",
        minutes,
    )
    return too_many(request, message % minutes, seconds)


def _mark_as_known(request: HttpRequest, response: HttpResponse, account: str) -> None:
    response.set_signed_cookie(
        _cookie_of(account),
        secrets.token_hex(8),
        max_age=_KNOWN_FOR,
        path=request.path,
        secure=request.is_secure(),
        httponly=True,
        samesite="Strict",
    )


def _cookie_of(account: str) -> str:
    """Django signs a cookie's name with its value, so one account's cookie cannot serve for another."""
    return f"pressmark_known_{account[:16]}"


def _digest(text: str) -> str:
    """People type passwords into the wrong box, so not even the name is stored."""
    return salted_hmac(__name__, text, algorithm="sha256").hexdigest()
