"""Signing in with a card and PIN, and out again."""

from typing import Any
from urllib.parse import urlsplit

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.debug import sensitive_post_parameters, sensitive_variables
from django.views.decorators.http import require_http_methods, require_POST

from discovery.account.access import own_address, unavailable_message
from discovery.web.patrons import begin_visit, end_visit
from discovery.web.protection.sign_in import patron_limits, throttled
from discovery.web.site import Site, site_of
from indexing.ils.consulting import Purpose, consult, note_abilities
from indexing.ils.interface import Connector, IlsError, Patron

LONGEST_CARD = 100
LONGEST_PIN = 200


@sensitive_post_parameters()
@sensitive_variables()
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def sign_in(request: HttpRequest) -> HttpResponse:
    site = site_of(request)
    if not (systems := _systems(site)):
        raise Http404
    back = own_address(request.POST.get("next") or request.GET.get("next", ""))
    if urlsplit(back).path in ("", reverse("home"), request.path):
        back = reverse("account:overview") + site.query
    source = request.POST.get("source", "")
    source = source if source in systems else next(iter(systems))
    card, pin = request.POST.get("card", "").strip(), request.POST.get("pin", "")

    def form(status: int = 200, problem: str = "") -> HttpResponse:
        context: dict[str, Any] = {"systems": systems, "source": source, "back": back, "problem": problem}
        is_for_a_hold = "work" in QueryDict(urlsplit(back).query)
        return render(
            request,
            "account/sign_in.html",
            context | {"is_for_a_hold": is_for_a_hold, "card": card[:LONGEST_CARD]},
            status=status,
        )

    def attempt() -> HttpResponse:
        try:
            patron = _checked(site, source, card, pin)
        except IlsError:
            return form(503, unavailable_message())
        if not patron:
            return form(200, _("That card number and PIN were not accepted. Check them and try again."))
        begin_visit(request, response := redirect(back), source, patron)
        return response

    if request.method != "POST":
        return redirect(back) if site.visit else form()
    return throttled(request, patron_limits(request, card), attempt, failures=(200,))


def _systems(site: Site) -> dict[str, str]:
    """The name of each connected source, those of the patron's library first."""
    snapshot, library = site.scope.snapshot, site.scope.library
    sources = [snapshot.source(name) for name in snapshot.connections]
    sources.sort(key=lambda each: not (library and library.code in each.libraries))
    return {each.name: each.label or each.name for each in sources}


def _checked(site: Site, source: str, card: str, pin: str) -> Patron | None:
    if site.scope.snapshot.connections[source].remove_card_spaces:
        card = card.replace(" ", "")
    # Some systems accept an empty PIN from a patron who has none.
    if (
        not (card and pin.strip() and (card + pin).isprintable())
        or len(card) > LONGEST_CARD
        or len(pin) > LONGEST_PIN
    ):
        return None

    def ask(ils: Connector) -> Patron | None:
        if patron := ils.sign_in(card, pin):
            note_abilities(ils)
        return patron

    return consult(site.scope.snapshot, source, Purpose.ACCOUNT, ask)


# It must work from a page left open, and another site's form comes without the cookie anyway.
@csrf_exempt
@never_cache
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    site = site_of(request)
    response = redirect(reverse("home") + site.query)
    if site.visit:
        end_visit(request, response)
    return response
