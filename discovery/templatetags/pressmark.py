"""Tags for patron pages: {% load pressmark %}."""

from collections.abc import Iterable
from unicodedata import bidirectional

from django import template
from django.template import Context
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from discovery.search.facets.kinds import Facet
from discovery.search.highlighting import highlight
from discovery.search.hits import Hit
from discovery.search.state import SearchState
from discovery.views import covers, hit_cards, icons
from discovery.views.numbers import digit_grouper
from discovery.views.refining import control_id, drawn_bars
from discovery.views.site import Site, site_of
from discovery.vocabulary import Vocabulary
from indexing.marc import Field

register = template.Library()
register.simple_tag(icons.icon)
register.simple_tag(covers.cover)
register.simple_tag(hit_cards.hit_cover)
register.simple_tag(hit_cards.save_button)
register.simple_tag(control_id)
register.filter(hit_cards.undated)
register.filter("drawn", drawn_bars)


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


@register.simple_tag(takes_context=True)
def facet_url(context: Context, facet: str, value: str) -> str:
    return current_site(context).facet_address(facet, value)


@register.simple_tag(takes_context=True)
def example(context: Context, query: str) -> SafeString:
    """A query that can be tried with a click."""
    return format_html('<a href="{}" rel="nofollow"><code>{}</code></a>', search_url(context, query), query)


@register.simple_tag(takes_context=True)
def marked(context: Context, text: str) -> str:
    """With the words of the page's search highlighted, if it has one."""
    return highlight(text, state) if (state := _search_of(context)) else text


@register.simple_tag(takes_context=True)
def hit_card(context: Context, hit: Hit) -> SafeString:
    return hit_cards.hit_card(hit, work_url(context, hit.id), _search_of(context))


def _search_of(context: Context) -> SearchState | None:
    state = context.get("state")
    return state if isinstance(state, SearchState) else None


@register.simple_tag
def hidden_inputs(parameters: Iterable[tuple[str, str]]) -> SafeString:
    return format_html_join("", '<input type="hidden" name="{}" value="{}">', parameters)


@register.filter
def grouped(number: int) -> str:
    return digit_grouper()(number)


@register.filter
def names(facets: Iterable[Facet]) -> tuple[str, ...]:
    return tuple(facet.name for facet in facets)


@register.filter
def in_words(roles: Iterable[str]) -> str:
    return ", ".join(map(Vocabulary.ROLE.label, roles))


@register.filter
def direction(field: Field) -> str:
    """Of a MARC field. A browser would go by the first subfield, which in an 880 has Latin letters."""
    text = "".join(text for code, text in field.subfields if code.isalpha())
    strong = next((kind for kind in map(bidirectional, text) if kind in ("L", "R", "AL")), "L")
    return "ltr" if strong == "L" else "rtl"
