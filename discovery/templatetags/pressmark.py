"""Lends parts of the patron pages to the staff's and the admin's Django templates: {% load pressmark %}."""

from typing import cast

from django import template
from django.template import Context, engines
from django.template.backends.jinja2 import Jinja2

from discovery.web.site import Site, site_of

register = template.Library()


@register.simple_tag(takes_context=True)
def current_site(context: Context) -> Site:
    return site_of(getattr(context, "request", None))


@register.simple_tag(takes_context=True)
def work_url(context: Context, work_id: str) -> str:
    """The address of a work, in the scope of the page."""
    return current_site(context).work_address(work_id)


@register.simple_tag
def icon(name: str) -> str:
    return _call("components/icon.html", "icon", name)


@register.simple_tag
def layout(macro: str, *arguments: object) -> str:
    """A part of the frame around every page."""
    return _call("components/layout.html", macro, *arguments)


def _call(file: str, macro: str, *arguments: object) -> str:
    module = cast(Jinja2, engines["jinja2"]).env.get_template(file).module
    return cast(str, getattr(module, macro)(*arguments))
