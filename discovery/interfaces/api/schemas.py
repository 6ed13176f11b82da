"""How the OpenAPI document refers to the shapes that routes take and give."""

from typing import Any

Schema = dict[str, Any]

REFERENCE = "#/components/schemas/{name}"


def json_content(shape: type) -> Schema:
    return {"application/json": {"schema": {"$ref": REFERENCE.format(name=shape.__name__)}}}


def json_response(description: str, shape: type) -> Schema:
    return {"description": description, "content": json_content(shape)}
