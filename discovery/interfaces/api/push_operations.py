"""The push routes, as the OpenAPI document describes them."""

from django.utils.translation import gettext as _
from msgspec import UNSET, Struct, UnsetType

from discovery.interfaces.api.schemas import Schema, json_content, json_response
from discovery.interfaces.api.shapes import Error
from discovery.interfaces.push.bodies import MOST_BYTES, MOST_ENTRIES, Deletions, ItemChanges
from indexing.readers.limits import MEGABYTE


class PushOutcome(Struct):
    """A push of records or deletions that had to queue has no counts yet."""

    searchable: bool
    message: str | UnsetType = UNSET
    read: int | UnsetType = UNSET
    added: int | UnsetType = UNSET
    updated: int | UnsetType = UNSET
    unchanged: int | UnsetType = UNSET
    deleted: int | UnsetType = UNSET
    skipped: int | UnsetType = UNSET
    waiting: int | UnsetType = UNSET
    problems: list[str] | UnsetType = UNSET


SHAPES = (Deletions, ItemChanges, PushOutcome)
SECURITY_SCHEMES = {"push_token": {"type": "http", "scheme": "bearer"}}


def paths() -> Schema:
    file = {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}
    routes = {
        "records": _operation(_("Push changed records, in any format that a load reads"), file),
        "deletions": _operation(_("Push deletions"), json_content(Deletions)),
        "items": _operation(_("Push item status"), json_content(ItemChanges)),
    }
    routes["items"]["responses"]["404"] = _refusal(_("None of the items was found."))
    return {
        f"/sources/{{source}}/{name}": {"post": {"operationId": f"push_{name}", **operation}}
        for name, operation in routes.items()
    }


def _operation(summary: str, body: Schema) -> Schema:
    limits = {"size": MOST_BYTES // MEGABYTE, "entries": MOST_ENTRIES}
    return {
        "summary": summary,
        "description": _("A push may hold %(size)d MB and %(entries)d entries.") % limits,
        "security": [{name: []} for name in SECURITY_SCHEMES],
        "parameters": [{"name": "source", "in": "path", "required": True, "schema": {"type": "string"}}],
        "requestBody": {"required": True, "content": body},
        "responses": {
            "200": json_response(_("The change is searchable."), PushOutcome),
            "202": json_response(_("The change is stored and queued."), PushOutcome),
            "400": _refusal(_("The body cannot be read.")),
            "401": _refusal(_("The token is missing, unknown or revoked.")),
            "403": _refusal(_("The token is for another source.")),
            "413": _refusal(_("The body is past a limit.")),
            "429": _refusal(_("Too many requests.")),
            "503": _refusal(_("The catalogue is busy or away.")),
        },
    }


def _refusal(description: str) -> Schema:
    return json_response(description, Error)
