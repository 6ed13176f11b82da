"""What the button that saves a search needs to know: {% load saved_searches %}."""

from dataclasses import replace

from django import template
from django.http import HttpRequest

from discovery.exports.search_names import search_name
from discovery.project.requests import scope_of, state_of

register = template.Library()


@register.simple_tag
def search_to_save(request: HttpRequest) -> dict[str, str]:
    scope, state = scope_of(request), state_of(request)
    # In one order, so that the same choices are the same search.
    state = replace(state, page=1, chosen=tuple(sorted(state.chosen)), excluded=tuple(sorted(state.excluded)))
    name = search_name(state, scope)
    return {"address": state.address(), "name": f"{name} ({scope.name})" if scope.place else name}
