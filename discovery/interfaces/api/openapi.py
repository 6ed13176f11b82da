"""The OpenAPI 3.1 document, made from the declared operations and the shapes that they answer with."""

from django.urls import reverse
from django.utils.translation import gettext as _
from msgspec.json import schema_components

from discovery.holdings.scopes import Scope
from discovery.interfaces.api import push_operations as push
from discovery.interfaces.api.operations import Operation, Parameter, operations
from discovery.interfaces.api.schemas import REFERENCE, Schema, json_response
from discovery.interfaces.api.shapes import Error
from discovery.search.state import MOST_FILTERS


def api_root() -> str:
    return reverse("api:page").removesuffix("/")


def document(scope: Scope) -> Schema:
    declared = operations(scope)
    _references, schemas = schema_components(
        [Error, *push.SHAPES, *(each.answer for each in declared)], ref_template=REFERENCE
    )
    return {
        "openapi": "3.1.0",
        "info": {"title": scope.snapshot.name, "version": "1", "description": _introduction()},
        "servers": [{"url": api_root()}],
        "paths": {each.path: {"get": _operation(each)} for each in declared} | push.paths(),
        "components": {"schemas": schemas, "securitySchemes": push.SECURITY_SCHEMES},
    }


def _introduction() -> str:
    """With the rules that no one parameter's schema can state."""
    text = _(
        "Reading needs no key, and is open to any origin. An empty parameter counts as left out, "
        "except for scope. A search can have at most %d different filters, of all facets together."
    )
    return text % MOST_FILTERS


def _operation(operation: Operation) -> Schema:
    responses = {"200": json_response(operation.summary, operation.answer)}
    if operation.may_redirect:
        responses["302"] = {"description": _("It has a new address."), "headers": _header("Location")}
    responses["400"] = json_response(_("A parameter makes no sense, or is past a limit."), Error)
    if any(each.in_path for each in operation.parameters):
        responses["404"] = json_response(_("There is nothing of that name."), Error)
    for status, meaning in (("429", _("Too many requests.")), ("503", _("The catalogue is busy or away."))):
        responses[status] = json_response(meaning, Error) | {"headers": _header("Retry-After")}
    return {
        "operationId": operation.name,
        "summary": operation.summary,
        "description": operation.description,
        "parameters": list(map(_parameter, operation.parameters + operation.filters)),
        "responses": responses,
    }


def _parameter(parameter: Parameter) -> Schema:
    place = {"in": "path", "required": True} if parameter.in_path else {"in": "query"}
    return {"name": parameter.name, **place, "description": parameter.description, "schema": parameter.schema}


def _header(name: str) -> Schema:
    return {name: {"schema": {"type": "string"}}}
