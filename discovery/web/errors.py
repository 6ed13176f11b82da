"""Answers to requests that cannot be met: a page for patrons, a sentence for htmx, JSON for programs."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from discovery.web.policy import Errors, policy_of

_HEADINGS = {
    403: gettext_lazy("This page is not open to you"),
    404: gettext_lazy("We could not find that page"),
    429: gettext_lazy("Please wait a moment"),
    500: gettext_lazy("Something went wrong"),
    503: gettext_lazy("The catalogue will be back shortly"),
}


def refusal(request: HttpRequest, message: str, status: int) -> HttpResponse:
    if policy_of(request).errors is Errors.JSON:
        return JsonResponse({"error": message}, status=status, headers={"Access-Control-Allow-Origin": "*"})
    if "HX-Request" in request.headers:
        response = HttpResponse(message, status=status, content_type="text/plain; charset=utf-8")
    else:
        heading = _HEADINGS.get(status) or _("That request did not work")
        context = {"heading": heading, "message": message, "is_passing": status == 429 or status >= 500}
        response = render(request, "catalogue/error.html", context, status=status)
    patch_vary_headers(response, ["HX-Request"])
    return response


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, _("The catalogue could not make sense of the request."), 400)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, _("Your account does not have the permission that it needs."), 403)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refusal(request, _("The address may be mistyped, or the title may have left the catalogue."), 404)


def server_error(request: HttpRequest) -> HttpResponse:
    return refusal(request, _("The fault is ours, and it has been noted. Please try again."), 500)
