"""Runs a search: read the query, choose candidates, build the request, send it, read the results."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from admin_config.snapshot import Snapshot
from discovery.holdings.scopes import Scope
from discovery.search.candidates import FALLBACKS, Candidates, exact_candidates, finds_only_a_pin
from discovery.search.facets.counts import CountedFacet
from discovery.search.facets.declared import facets_of
from discovery.search.facets.window import Window
from discovery.search.reading import read_search, scope_or_refusal
from discovery.search.request import build_request
from discovery.search.results import Results, last_page, read_results
from discovery.search.sending import send
from discovery.search.spelling import corrected
from discovery.search.state import SearchState

__all__ = [
    "count_facet",
    "count_hits",
    "last_page",
    "run_search",
    "search",
    "usual_windows",
    "with_suggestion",
]


def run_search(
    snapshot: Snapshot, state: SearchState, windows: Mapping[str, Window], *, with_hits: bool = True
) -> Results:
    """The search that `state` describes, with the facets that `windows` names."""
    asked = read_search(snapshot, state)

    def results_among(candidates: Candidates) -> Results:
        request = build_request(asked, candidates, windows, with_hits=with_hits)
        return read_results(asked, candidates, windows, send(request))

    results = results_among(exact_candidates(asked))
    for fallback in FALLBACKS:
        if fallback.applies_to(asked.query) and (not results.has_hits_unfiltered or finds_only_a_pin(asked)):
            results = results_among(fallback.candidates(asked))
    return results


def search(snapshot: Snapshot, state: SearchState, also_count: Iterable[str] = ()) -> Results:
    """Searches as a results page does: with the default facets, those chosen from, and `also_count`."""
    wanted = {*also_count, *(name for name, _value in state.chosen + state.excluded)}
    windows = usual_windows(scope_or_refusal(snapshot, state.scope), wanted)
    return with_suggestion(run_search(snapshot, state, windows))


def usual_windows(scope: Scope, also: Collection[str] = ()) -> dict[str, Window]:
    facets = facets_of(scope).values()
    return {facet.name: Window.usual(facet) for facet in facets if facet.by_default or facet.name in also}


def with_suggestion(results: Results) -> Results:
    """Adds a corrected spelling. Words that only a filter keeps from their hits are no mistake."""
    if results.state.query and not (results.candidates.are_exact and results.has_hits_unfiltered):
        return replace(results, suggestion=corrected(results.search, is_loosened=results.loosened))
    return results


def count_facet(snapshot: Snapshot, state: SearchState, name: str, window: Window) -> CountedFacet:
    return run_search(snapshot, state, {name: window}, with_hits=False).facets[name]


def count_hits(snapshot: Snapshot, state: SearchState) -> int:
    return run_search(snapshot, state, {}, with_hits=False).total
