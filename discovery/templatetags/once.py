"""Spares pages from rendering the same thing again and again: {% load once %}."""

from collections.abc import Hashable

from django import template
from django.template import Context, Node, NodeList
from django.template.base import FilterExpression, Parser, Token
from django.urls import get_script_prefix
from django.utils.translation import get_language

from discovery.views.site import site_of

MOST_KEPT = 10_000

register = template.Library()


class Once(Node):
    def __init__(self, nodelist: NodeList, values: list[FilterExpression]) -> None:
        self.nodelist = nodelist
        self.values = values

    def render(self, context: Context) -> str:
        site = site_of(getattr(context, "request", None))
        kept: dict[Hashable, str] = site.scope.snapshot.derived(Once, dict)
        values = [value.resolve(context) for value in self.values]
        key = (self, site, get_language(), get_script_prefix(), *values)
        if (html := kept.get(key)) is None:
            if len(kept) >= MOST_KEPT:
                kept.clear()
            html = kept[key] = self.nodelist.render(context)
        return html


@register.tag
def once(parser: Parser, token: Token) -> Once:
    """{% once a b %}…{% endonce %} is rendered once for all patrons.

    What it holds may depend on the settings, the scope, the language and the values named, and nothing else.
    """
    nodelist = parser.parse(["endonce"])
    parser.delete_first_token()
    return Once(nodelist, [parser.compile_filter(value) for value in token.split_contents()[1:]])
