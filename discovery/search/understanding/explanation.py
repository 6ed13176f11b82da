"""Tells a patron how their words were understood, and offers each part as a real filter."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from discovery.search.context import Context
from discovery.search.facets.declared import facets_of
from discovery.search.sorting import SORTS
from discovery.search.state import EXCLUDE, SearchState
from discovery.search.understanding.parts import Part, Request
from discovery.search.understanding.reading import Understanding
from discovery.search.understanding.vocabulary import Role

_LATEST_FIRST = "year_desc"


class Understood(NamedTuple):
    words: str
    facet: str
    """The parameter that says the same. Empty where the catalogue has no value for the words."""
    labels: dict[str, str]
    """By value. A work needs any one of them."""
    caption: str
    as_filter: SearchState | None = None
    """The search with a real filter in place of the words."""


def explain(context: Context, state: SearchState, understanding: Understanding) -> list[Understood]:
    return [
        each for part in understanding.request.parts for each in _of_part(context, state, understanding, part)
    ]


def without_part(state: SearchState, request: Request, part: Part) -> SearchState:
    """The search less one part. A word that would be left alone, such as "kids", becomes a filter."""
    state = replace(state, query=request.without(part), page=1)
    for other in request.with_role(Role.FILTER):
        if state.query == request.text_of(other.terms):
            state = replace(state, query="")
            for value in other.meaning.values:
                state = state.choose(other.meaning.facet, value)
    return state


def _of_part(
    context: Context, state: SearchState, understanding: Understanding, part: Part
) -> Iterator[Understood]:
    request, heading = understanding.request, understanding.headings.get(part, "")
    words, rest = request.text_of(part.all_terms), without_part(state, request, part)
    if part.role in (Role.FILTER, Role.LANGUAGE):
        facet = facets_of(context.scope)[part.meaning.facet]
        labels = {value: facet.describe(context, value).label for value in part.meaning.values}
        for value in labels:
            rest = rest.choose(facet.name, value)
        yield Understood(words, facet.name, labels, " / ".join(labels.values()), rest)
    elif part.role is Role.EXCLUDED:
        yield _of_exclusion(context, words, part, request.text_of(part.named), rest)
    elif part.role is Role.LATEST:
        label = str(SORTS[_LATEST_FIRST].label)
        yield Understood(words, "sort", {_LATEST_FIRST: label}, label, replace(rest, sort=_LATEST_FIRST))
    elif part.role is Role.PLACE:
        is_held = part not in understanding.unmet
        wording = _("Number %s in the series") if is_held else _("Number %s in the series, which is not here")
        caption = wording % part.meaning.values[0]
        yield _of_heading(words, "series", heading, caption, replace(rest, query=""))
    elif part.named:
        facet_name, caption = ("author", _("By %s")) if part.role is Role.BY else ("subject", _("About %s"))
        yield _of_heading(
            words, facet_name, heading, caption % (heading or request.text_of(part.named)), rest
        )


def _of_exclusion(context: Context, words: str, part: Part, name: str, rest: SearchState) -> Understood:
    facet = facets_of(context.scope)[part.meaning.facet]
    labels = {value: _("not %s") % facet.describe(context, value).label for value in part.meaning.values}
    if not labels:
        return _of_heading(words, "", "", _("not %s") % name, rest)
    for value in labels:
        rest = rest.exclude(facet.name, value)
    return Understood(words, EXCLUDE + facet.name, labels, ", ".join(labels.values()), rest)


def _of_heading(words: str, facet: str, heading: str, caption: str, rest: SearchState) -> Understood:
    if heading:
        return Understood(words, facet, {heading: caption}, caption, rest.choose(facet, heading))
    return Understood(words, "", {"": caption}, caption)
