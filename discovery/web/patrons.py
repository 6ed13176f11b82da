"""A signed-in patron's visit. It has nothing to do with Django's users and sessions, which are for staff."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from hashlib import sha256

import msgspec
from cryptography.fernet import Fernet
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import rotate_token
from django.utils import timezone
from django.utils.cache import add_never_cache_headers

from discovery.models import PatronAccount, PatronSession, SavedTitle
from discovery.web.context import snapshot_of
from indexing.ils.interface import Patron

_VISIT = "pressmark.visit"
_NOTED_EVERY = timedelta(seconds=20)
Notice = tuple[str, str]
"""success, warning, doubt or error; and the words."""


@dataclass
class Visit:
    session: PatronSession
    cipher: Fernet

    @property
    def account(self) -> PatronAccount:
        return self.session.account

    @cached_property
    def patron(self) -> Patron:
        return msgspec.json.decode(self.cipher.decrypt(self.session.sealed_patron), type=Patron)

    @cached_property
    def saved_works(self) -> set[str]:
        return set(SavedTitle.objects.filter(saved_list__account=self.account).values_list("work", flat=True))

    def has_saved_search(self, address: str) -> bool:
        return self.account.searches.filter(address=address).exists()

    def tell(self, *notices: Notice) -> None:
        """Leaves them for the next account page."""
        self._keep(self.cipher.encrypt(msgspec.json.encode(notices)).decode())

    def take_notices(self) -> list[Notice]:
        if not (sealed := self.session.sealed_messages):
            return []
        self._keep("")
        return msgspec.json.decode(self.cipher.decrypt(sealed), type=list[Notice])

    def _keep(self, sealed: str) -> None:
        self.session.sealed_messages = sealed
        PatronSession.objects.filter(pk=self.session.pk).update(sealed_messages=sealed)


def _cookie_name() -> str:
    return f"{settings.SESSION_COOKIE_NAME}_patron"


def _digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()


def idle_limit(request: HttpRequest) -> timedelta:
    return timedelta(minutes=snapshot_of(request).catalogue.patron_idle_minutes)


def visit_of(request: HttpRequest) -> Visit | None:
    """Without the cookie, as for most visitors, this costs nothing."""
    if _VISIT not in request.META:
        key = request.COOKIES.get(_cookie_name())
        request.META[_VISIT] = _resumed(request, key) if key else None
    visit: Visit | None = request.META[_VISIT]
    return visit


def _resumed(request: HttpRequest, key: str) -> Visit | None:
    sessions, now = PatronSession.objects.filter(pk=_digest(key)), timezone.now()
    if not (session := sessions.select_related("account").first()):
        return None
    if (
        now - session.used_at > idle_limit(request)
        or session.account.source not in snapshot_of(request).connections
    ):
        sessions.delete()
        return None
    if now - session.used_at > _NOTED_EVERY:
        sessions.update(used_at=now)
    return Visit(session, Fernet(key))


def begin_visit(request: HttpRequest, response: HttpResponse, source: str, patron: Patron) -> None:
    if earlier := visit_of(request):
        earlier.session.delete()
    PatronSession.objects.filter(used_at__lt=timezone.now() - idle_limit(request)).delete()
    account = PatronAccount.objects.get_or_create(source=source, key=_digest(f"{source} {patron.id}"))[0]
    key = Fernet.generate_key().decode()
    sealed = Fernet(key).encrypt(msgspec.json.encode(patron)).decode()
    PatronSession.objects.create(digest=_digest(key), account=account, sealed_patron=sealed)
    response.set_cookie(_cookie_name(), key, secure=request.is_secure(), httponly=True, samesite="Lax")
    # A form that an earlier patron left open must not act for this one.
    rotate_token(request)


def end_visit(request: HttpRequest, response: HttpResponse) -> None:
    if visit := visit_of(request):
        visit.session.delete()
    response.delete_cookie(_cookie_name(), samesite="Lax")


def session_middleware(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Keeps every page that a signed-in patron gets out of caches, since each shows what they have saved."""

    def uncached(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if request.META.get(_VISIT):
            add_never_cache_headers(response)
        return response

    return uncached
