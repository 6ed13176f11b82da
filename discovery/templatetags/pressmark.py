"""Tags for patron pages: {% load pressmark %}."""

from collections.abc import Iterable

from django import template
from django.template import Context
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from discovery.search.hits import Hit
from discovery.views import covers, icons
from discovery.views.site import Site, site_of

register = template.Library()
register.simple_tag(icons.icon)
register.simple_tag(covers.cover)


@register.simple_tag(takes_context=True)
def current_site(context: Context) -> Site:
    return site_of(getattr(context, "request", None))


@register.simple_tag(takes_context=True)
def work_url(context: Context, work_id: str) -> str:
    """In the scope of the page."""
    return current_site(context).work_address(work_id)


@register.simple_tag(takes_context=True)
def search_url(context: Context, query: str, field: str = "keyword") -> str:
    return current_site(context).search_address(query, field)


@register.simple_tag
def hit_cover(hit: Hit) -> SafeString:
    summary = hit.summary
    picture = covers.picture_address(hit.scope.snapshot.cover_url, summary.isbn)
    return covers.cover(
        summary.title, summary.author, hit.formats[0].category if hit.formats else "", picture
    )


@register.simple_tag
def hidden_inputs(parameters: Iterable[tuple[str, str]]) -> SafeString:
    return format_html_join("", '<input type="hidden" name="{}" value="{}">', parameters)
