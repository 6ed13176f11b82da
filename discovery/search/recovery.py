"""Ways on from a search that found nothing, or only loose matches."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from discovery.search.context import Context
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
from discovery.search.understanding.explanation import without_part
from discovery.search.understanding.parts import read_request
from discovery.search.understanding.vocabulary import Role, vocabulary

MOST_SHORTER = 3
MOST_TERMS = 8
MOST_FILTERS = 6


class WayOut(NamedTuple):
    label: str
    state: SearchState
    count: int  # type: ignore[assignment]


def ways_out(results: Results) -> list[WayOut]:
    """Other searches that have hits, each with its true count. A search with exact hits needs none."""
    if results.total and not results.loosened and not results.is_request_unmet:
        return []
    state = replace(results.state, page=1)
    offers = [*_respelt(results, state), *_with_a_part_dropped(results, state), *_wider(results, state)]
    ways = []
    for label, offered in offers:
        found = run_search(results.context.snapshot, offered, {}, with_hits=False)
        if found.loosened and offered.query != state.query and offered.query != results.suggestion:
            continue
        if found.total > (results.total if found.loosened and offered.query == state.query else 0):
            ways.append(WayOut(label, offered, found.total))
    return (
        ways if results.total or (ways and results.search.understanding) else ways + _shorter(results, state)
    )


def _with_a_part_dropped(results: Results, state: SearchState) -> Iterator[tuple[str, SearchState]]:
    if not (understanding := results.search.understanding) or understanding.hits:
        return
    request = understanding.request
    for part in request.parts[:MOST_FILTERS]:
        if (part.role in (Role.FILTER, Role.LANGUAGE) or part.named) and request.without(part):
            yield _("Leave out “%s”") % request.text_of(part.all_terms), without_part(state, request, part)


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
    if state.scope and not context.scope.portal:
        yield _("Search the whole catalogue"), replace(state, scope="")
    if state.query and state.field != DEFAULT_FIELD:
        yield _("Search as keywords"), replace(state, field=DEFAULT_FIELD)


def _shorter(results: Results, state: SearchState) -> list[WayOut]:
    context, query = results.context, parse(state.query, state.field)
    if results.loosened or not query.wants_every_term or takes_numbers(state.field):
        return []
    understanding = results.search.understanding
    terms = list(understanding.request.topic) if understanding else query.terms
    telling = [term for term in terms if not term.is_small]
    hits = term_hits(context, state, telling)
    omissions = [[term for term in telling if not hits[term]], *([term] for term in telling[:MOST_TERMS])]
    texts = [_without(query, terms, omitted) for omitted in omissions if 0 < len(omitted) < len(telling)]
    if telling and len(telling) < len(query.terms):
        texts.insert(0, _without(query, telling, []))
    if any(term.quoted for term in telling):
        texts.append(" ".join(term.text for term in query.terms))
    texts = list(dict.fromkeys(texts))
    counts = count_each(context, state, [unranked_query(context, text, state.field) for text in texts])
    ways = (
        WayOut(_("Search for “%s”") % text, _as_counted(context, replace(state, query=text)), count)
        for text, count in zip(texts, counts, strict=True)
    )
    # The fewer the hits, the more of the patron's meaning is left.
    return sorted((way for way in ways if way.count), key=lambda way: way.count)[:MOST_SHORTER]


def _as_counted(context: Context, state: SearchState) -> SearchState:
    """The words were counted as typed, so they must not find more by being read as a request."""
    is_request = read_request(parse(state.query, state.field), vocabulary(context.snapshot))
    return replace(state, literal=True) if is_request else state


def _without(query: Query, terms: list[Term], omitted: list[Term]) -> str:
    """The other terms, less any small word that linked the omitted ones to them."""
    is_beside = [any(each in omitted for each in terms[max(0, at - 1) : at + 2]) for at in range(len(terms))]
    kept = (
        t
        for t, beside in zip(terms, is_beside, strict=True)
        if t not in omitted and not (beside and t.is_small)
    )
    return " ".join(_typed(term, query.search_type) for term in kept)


def _typed(term: Term, usual_type: str) -> str:
    prefix = "" if term.search_type == usual_type else f"{term.search_type}:"
    return f'{prefix}"{term.text}"' if term.quoted or takes_numbers(term.search_type) else prefix + term.text
