"""The page for a form that fails Django's check against cross-site request forgery."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from discovery.web.errors import refusal


def refuse_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    if reason.startswith("Origin"):
        message = _(
            "The form came from another address than the catalogue’s own. If the catalogue is behind a "
            "proxy, the proxy must pass on the Host header, and HTTPS needs PRESSMARK_HTTPS=1."
        )
    else:
        message = _("The form has expired, or cookies are switched off. Go back, reload it and try again.")
    return refusal(request, message, 403)
