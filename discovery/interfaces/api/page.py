"""The page to try the API on, and where its forms go."""

from urllib.parse import quote, urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from discovery.interfaces.api.openapi import api_root
from discovery.interfaces.api.operations import operations
from discovery.interfaces.api.responses import public
from discovery.web.policy import Errors, route
from discovery.web.site import site_of


@route(errors=Errors.JSON)
@public
def page(request: HttpRequest) -> HttpResponse:
    context = {
        "operations": operations(site_of(request).scope),
        "root": api_root(),
        "scope_action": request.path,
    }
    return render(request, "api/page.html", context)


@route(errors=Errors.JSON)
@public
def send(request: HttpRequest, name: str) -> HttpResponse:
    """Leads from a form to the API's address: a form can neither fill in a path nor drop empty fields."""
    site = site_of(request)
    if not (operation := next((each for each in operations(site.scope) if each.name == name), None)):
        raise Http404
    path, query = operation.path, []
    for parameter in operation.parameters + operation.filters:
        if parameter.in_path:
            path = path.replace(
                parameter.field_name, quote(request.GET.get(parameter.field_name, ""), safe="")
            )
        else:
            unsaid = site.default_scope if parameter.name == "scope" else ""
            query += [
                (parameter.name, value) for value in request.GET.getlist(parameter.name) if value != unsaid
            ]
    return redirect(f"{api_root()}{path}?{urlencode(query)}".removesuffix("?"))
