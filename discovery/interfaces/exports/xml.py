"""Builds XML that stays well-formed whatever a record or a request holds."""

import re
from typing import Any

from django.http import HttpResponse
from lxml import etree

Element = etree._Element

_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def root(namespace: str, name: str, schema: str = "", **prefixes: str) -> Element:
    if schema:
        prefixes["xsi"] = _XSI
    namespaces: dict[Any, str] = {None: namespace}
    element = etree.Element(f"{{{namespace}}}{name}", nsmap=namespaces | prefixes)
    if schema:
        element.set(f"{{{_XSI}}}schemaLocation", f"{namespace} {schema}")
    return element


def add(parent: Element, name: str, text: object = None, /, **attributes: str) -> Element:
    """The child is in its parent's namespace, unless `name` spells out another."""
    if not name.startswith("{"):
        name = parent.tag[: parent.tag.index("}") + 1] + name
    child = etree.SubElement(parent, name, {key: legal(value) for key, value in attributes.items()})
    if text is not None:
        child.text = legal(str(text))
    return child


def legal(text: str) -> str:
    return _NOT_IN_XML.sub("", text)


def document(element: Element) -> bytes:
    return etree.tostring(element, xml_declaration=True, encoding="UTF-8")


def response(element: Element, content_type: str = "text/xml") -> HttpResponse:
    return HttpResponse(document(element), content_type=f"{content_type}; charset=utf-8")
