"""Ways on from a search that found nothing, or only loose matches."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from discovery.search.facets.declared import facets_of
from discovery.search.hit_counts import count_each
from discovery.search.pipeline import run_search
from discovery.search.query import DEFAULT_FIELD, unranked_query
from discovery.search.query.parser import parse
from discovery.search.query.search_types import takes_numbers
from discovery.search.query.tree import Query, Term
from discovery.search.results import Results
from discovery.search.spelling import term_hits
from discovery.search.state import SearchState

MOST_SHORTER = 3
MOST_TERMS = 8
MOST_FILTERS = 6


class WayOut(NamedTuple):
    label: str
    state: SearchState
    count: int  # type: ignore[assignment]


def ways_out(results: Results) -> list[WayOut]:
    """Other searches that have hits, each with its true count. A search with exact hits needs none."""
    if results.total and not results.loosened:
        return []
    state = replace(results.state, page=1)
    ways = []
    for label, offered in (*_respelt(results, state), *_wider(results, state)):
        found = run_search(results.context.snapshot, offered, {}, with_hits=False)
        if found.total > (results.total if found.loosened else 0):
            ways.append(WayOut(label, offered, found.total))
    return ways + _shorter(results, state)


def _respelt(results: Results, state: SearchState) -> Iterator[tuple[str, SearchState]]:
    if results.suggestion:
        yield _("Search for “%s”") % results.suggestion, replace(state, query=results.suggestion)


def _wider(results: Results, state: SearchState) -> Iterator[tuple[str, SearchState]]:
    context = results.context
    facets = facets_of(context.scope)
    choices = state.chosen + state.excluded
    for name, value in choices[:MOST_FILTERS]:
        message = _("Remove the filter “%s”") if (name, value) in state.chosen else _("Stop excluding “%s”")
        yield message % facets[name].describe(context, value).label, state.drop(name, value)
    if state.has_years:
        yield _("Search all years"), state.between(None, None)
    if len(choices) + state.has_years > 1:
        yield _("Remove all filters"), state.unfiltered()
    if state.scope:
        yield _("Search the whole catalogue"), replace(state, scope="")
    if state.query and state.field != DEFAULT_FIELD:
        yield _("Search as keywords"), replace(state, field=DEFAULT_FIELD)


def _shorter(results: Results, state: SearchState) -> list[WayOut]:
    context, query = results.context, parse(state.query, state.field)
    if results.loosened or not query.wants_every_term or takes_numbers(state.field):
        return []
    telling = [term for term in query.terms if not term.is_small]
    hits = term_hits(context, state, telling)
    omissions = [[term for term in telling if not hits[term]], *([term] for term in telling[:MOST_TERMS])]
    texts = [_without(query, omitted) for omitted in omissions if 0 < len(omitted) < len(telling)]
    if any(term.quoted for term in telling):
        texts.append(" ".join(term.text for term in query.terms))
    texts = list(dict.fromkeys(texts))
    counts = count_each(context, state, [unranked_query(context, text, state.field) for text in texts])
    ways = (
        WayOut(_("Search for “%s”") % text, replace(state, query=text), count)
        for text, count in zip(texts, counts, strict=True)
    )
    # The fewer the hits, the more of the patron's meaning is left.
    return sorted((way for way in ways if way.count), key=lambda way: way.count)[:MOST_SHORTER]


def _without(query: Query, omitted: list[Term]) -> str:
    return " ".join(_typed(term, query.search_type) for term in query.terms if term not in omitted)


def _typed(term: Term, usual_type: str) -> str:
    prefix = "" if term.search_type == usual_type else f"{term.search_type}:"
    return f'{prefix}"{term.text}"' if term.quoted or takes_numbers(term.search_type) else prefix + term.text
