"""What a results page gains when it has archives, objects or pictures: {% load collections %}."""

from dataclasses import replace

from django import template
from django.utils.safestring import SafeString

from discovery.search.facets.panel import Offer, has_pictures, marked_facets
from discovery.search.hits import Hit
from discovery.search.searching import Results
from discovery.search.state import GALLERY, LIST
from discovery.views.pictures import pictures_of

register = template.Library()


@register.filter
def offered_facets(results: Results) -> Offer:
    return marked_facets(results.context.scope, results.facets, results.total)


@register.filter
def other_view(results: Results) -> str:
    """The address of the list for a gallery, and of the gallery for results with pictures."""
    if results.state.view == GALLERY:
        return replace(results.state, view=LIST).address()
    return replace(results.state, view=GALLERY).address() if has_pictures(results.facets) else ""


@register.filter
def with_pictures(results: Results) -> list[tuple[Hit, SafeString]]:
    return list(zip(results.hits, pictures_of(results.hits, results.context.snapshot), strict=True))
