"""Mapping rules for XML: where a value is, as an XPath without namespaces, and what it becomes."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple, cast

from lxml import etree

from indexing.readers.xml.tree import Element, one_line, plain_text
from indexing.schemas.draft import Draft


class Rule(NamedTuple):
    target: str
    """A field of `Draft`, or a kind of fact."""
    path: str
    one_language: bool = False
    """Of the same text in several languages only the first is shown; the others can be searched."""


@cache
def _compiled(path: str) -> etree.XPath:
    return etree.XPath(path, smart_strings=False)


def select(element: Element, path: str) -> list[Element]:
    return cast("list[Element]", _compiled(path)(element))


def texts(element: Element, path: str) -> list[str]:
    """The texts of the elements or attributes at a path, without the empty ones."""
    found = cast("list[Element | str]", _compiled(path)(element))
    return [text for each in found if (text := one_line(each) if isinstance(each, str) else plain_text(each))]


def first(element: Element, *paths: str) -> str:
    return next((found[0] for path in paths if (found := texts(element, path))), "")


def in_one_language(elements: Iterable[Element]) -> tuple[list[str], list[str]]:
    """The texts in the first one's language or in none, and the others."""
    found = [(each.get("lang", ""), text) for each in elements if (text := plain_text(each))]
    main = ("", "-", next((language for language, _ in found if language), ""))
    return (
        [text for language, text in found if language in main],
        [text for language, text in found if language not in main],
    )


def apply(rules: Iterable[Rule], element: Element, draft: Draft) -> None:
    for target, path, one_language in rules:
        if not one_language:
            draft.add(target, *texts(element, path))
        elif found := select(element, path):
            shown, others = in_one_language(found)
            draft.add(target, *shown)
            draft.add("other_text", *others)
