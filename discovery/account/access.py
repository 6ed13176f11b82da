"""What every account page stands behind, and how it reaches the patron's library system."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from secrets import token_urlsafe
from typing import Any, TypeVar
from urllib.parse import urlsplit

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_variables
from django_htmx.http import HttpResponseClientRedirect

from admin_config.snapshot import Snapshot
from discovery.web.patrons import Notice, Visit, end_visit, idle_limit
from discovery.web.site import Site, site_of
from indexing.ils.consulting import Purpose, consult
from indexing.ils.interface import Ability, Connector, IlsError, Patron, PinChanged

T = TypeVar("T")


@dataclass(frozen=True)
class Desk:
    """One request of a signed-in patron."""

    request: HttpRequest
    site: Site
    visit: Visit

    @property
    def snapshot(self) -> Snapshot:
        return self.site.scope.snapshot

    @property
    def source(self) -> str:
        return self.visit.account.source

    @property
    def abilities(self) -> frozenset[Ability]:
        return self.site.abilities[self.source]

    def ask(self, question: Callable[[Connector, Patron], T], purpose: Purpose = Purpose.ACCOUNT) -> T:
        return consult(self.snapshot, self.source, purpose, lambda ils: question(ils, self.visit.patron))

    def page(self, template: str, *, status: int = 200, **context: Any) -> HttpResponse:
        context |= {
            "notices": self.visit.take_notices(),
            "can": {ability.value: ability in self.abilities for ability in Ability},
            "token": token_urlsafe(12),
            "scope_action": self.request.path,
            "scope_carried": [pair for pair in self.request.GET.items() if pair[0] != "scope"],
        }
        response = render(self.request, f"account/{template}.html", context, status=status)
        # On a shared computer, a page that is left open must not stay on the screen.
        response["Refresh"] = f"{idle_limit(self.request).total_seconds() + 5:.0f}; url={reverse('home')}"
        return response

    def go_to(self, name: str, *notices: Notice, **query: object) -> HttpResponse:
        if notices:
            self.visit.tell(*notices)
        parameters = dict(self.site.blank.parameters()) | {key: str(value) for key, value in query.items()}
        return redirect(reverse(f"account:{name}", query=parameters))


def own_address(text: str) -> str:
    """The address if it is one on this site, else nothing."""
    is_own = text.startswith("/") and url_has_allowed_host_and_scheme(text, allowed_hosts=None)
    return text if is_own and text.isprintable() else ""


def came_from(request: HttpRequest) -> str:
    try:
        parts = urlsplit(request.headers.get("Referer", ""))
    except ValueError:
        return ""
    return (
        own_address(f"{parts.path}?{parts.query}".removesuffix("?"))
        if parts.netloc == request.get_host()
        else ""
    )


def for_patrons(view: Callable[[Desk], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    """Sends others to sign in, and answers for the view when the library's system fails it."""

    @sensitive_variables()
    @wraps(view)
    def guarded(request: HttpRequest) -> HttpResponse:
        site = site_of(request)
        if not site.scope.snapshot.connections:
            raise Http404
        if not site.visit:
            return _to_sign_in(request, site)
        desk = Desk(request, site, site.visit)
        try:
            return view(desk)
        except PinChanged:
            end_visit(request, response := _to_sign_in(request, site))
            return response
        except IlsError:
            return desk.page("unavailable", status=503, message=unavailable_message())

    return guarded


def unavailable_message() -> str:
    return _("The library’s system is not answering just now. Searching still works. Please try again soon.")


def _to_sign_in(request: HttpRequest, site: Site) -> HttpResponse:
    """A form is not sent again after signing in: the patron comes back to the page that had it."""
    back = request.get_full_path() if request.method != "POST" else came_from(request)
    address = reverse("account:sign_in", query=dict(site.blank.parameters(), next=back))
    response = HttpResponseClientRedirect(address) if "HX-Request" in request.headers else redirect(address)
    add_never_cache_headers(response)
    return response
