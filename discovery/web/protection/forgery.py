"""The page for a form that fails Django's check against cross-site request forgery."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from discovery.web.errors import refusal


def refuse_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    match = request.resolver_match
    if match and match.namespace == "account" and match.url_name != "sign_in" and "from POST" in reason:
        # The page is from before the patron last signed in. Nothing is done, and they see their account.
        return redirect("account:overview")
    if reason.startswith("Origin"):
        message = _(
            "The form came from another address than the catalogue’s own. If the catalogue is behind a "
            "proxy, the proxy must pass on the Host header, and HTTPS needs PRESSMARK_HTTPS=1."
        )
    else:
        message = _("The form has expired, or cookies are switched off. Go back, reload it and try again.")
    return refusal(request, message, 403)
