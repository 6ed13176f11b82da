"""Runs a search: as a rule, one request to Solr for the hits and every count."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import msgspec
from django.utils.translation import gettext as _

from admin_config.snapshot import Snapshot
from discovery.holdings.scopes import Scope, find_scope
from discovery.search.context import Context
from discovery.search.date_added import added_within
from discovery.search.facets.asking import facet_request, facets_request, replies_by_name
from discovery.search.facets.counting import CountedFacet, read_counts
from discovery.search.facets.declared import facets_of
from discovery.search.facets.window import Window
from discovery.search.filters import filter_queries
from discovery.search.hits import Hit
from discovery.search.query import unranked_query, works_query
from discovery.search.query.loosening import can_loosen, loose_query
from discovery.search.query.parser import QueryTooComplex, parse
from discovery.search.remembered_counts import search_with_counts
from discovery.search.sorting import NEWEST, sort_clause
from discovery.search.spelling import corrected
from discovery.search.state import DEEPEST_RESULT, BadSearch, Choice, SearchState
from discovery.search.tallies import tally
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.syntax import Params, cached

_DEEPEST_RECENT = 1000


@dataclass(frozen=True)
class Results:
    state: SearchState
    """With each chosen value in its proper spelling."""
    context: Context
    total: int
    hits: list[Hit]
    facets: dict[str, CountedFacet]
    suggestion: str | None = None
    """A corrected spelling that has hits."""
    loosened: bool = False
    """No work has all the words of a long query, so these have most of them."""

    @property
    def last_page(self) -> int:
        return last_page(self.total, self.state.per_page)


def last_page(total: int, per_page: int) -> int:
    """The last that may be asked for, which in a very long list is not its end."""
    return max(1, min(-(-total // per_page), DEEPEST_RESULT // per_page))


def scope_or_refusal(snapshot: Snapshot, code: str) -> Scope:
    if scope := find_scope(snapshot, code):
        return scope
    raise BadSearch(_("No library or location has the code “%s”.") % code[:100])


def search(snapshot: Snapshot, state: SearchState, also_count: Iterable[str] = ()) -> Results:
    """With the default facets, those that are chosen from, and those that `also_count` names."""
    wanted = {*also_count, *(name for name, _value in state.chosen + state.excluded)}
    facets = facets_of(scope_or_refusal(snapshot, state.scope)).values()
    windows = {
        facet.name: Window.usual(facet) for facet in facets if facet.by_default or facet.name in wanted
    }
    return with_suggestion(run_search(snapshot, state, windows))


def with_suggestion(results: Results) -> Results:
    """Words that only a filter keeps from their hits are not taken for a mistake."""
    context, state = results.context, results.state
    if state.query and (results.loosened or not (results.total or _has_hits_unfiltered(context, state))):
        return replace(results, suggestion=corrected(context, state))
    return results


def count_facet(snapshot: Snapshot, state: SearchState, name: str, window: Window) -> CountedFacet:
    return run_search(snapshot, state, {name: window}, with_hits=False).facets[name]


def count_hits(snapshot: Snapshot, state: SearchState) -> int:
    return run_search(snapshot, state, {}, with_hits=False).total


def run_search(
    snapshot: Snapshot, state: SearchState, windows: Mapping[str, Window], *, with_hits: bool = True
) -> Results:
    """The search that `state` describes, with the facets that `windows` names."""
    context = Context.for_today(scope_or_refusal(snapshot, state.scope))
    state = replace(state, chosen=_spelled(context, state.chosen), excluded=_spelled(context, state.excluded))
    try:
        query = parse(state.query, state.field)
    except QueryTooComplex as error:
        raise BadSearch(str(error)) from error
    results = _ask(context, state, works_query(context, state.query, state.field), windows, with_hits)
    # A filter never loosens a query, or a facet's count would differ from what a click on it returns.
    if results.total or not can_loosen(query) or _has_hits_unfiltered(context, state):
        return results
    context = Context(context.scope, context.today)
    loose = _ask(context, state, loose_query(context, query), windows, with_hits)
    return replace(loose, loosened=bool(loose.total))


def _has_hits_unfiltered(context: Context, state: SearchState) -> bool:
    if not state.is_filtered:
        return False
    return any(tally(context, state.unfiltered(), [unranked_query(context, state.query, state.field)]))


def _ask(
    context: Context, state: SearchState, query: str, windows: Mapping[str, Window], with_hits: bool
) -> Results:
    facets, params = facets_of(context.scope), context.params
    params.update(q=query, fq=filter_queries(context, state), rows=0)
    if requests := {name: facet_request(context, state, facets[name], windows[name]) for name in windows}:
        params["json.facet"] = msgspec.json.encode(facets_request(requests)).decode()
    recent = _recent_page(context, state) if with_hits else []
    of_hits = _page_of_hits(context, state) if with_hits and not recent else {}
    reply = search_with_counts(params, of_hits, valid_for=f"{context.snapshot.version} {context.today}")
    documents = recent or reply["response"]["docs"]
    counted = replies_by_name(reply.get("facets", {}))
    return Results(
        state=state,
        context=context,
        total=reply["response"]["numFound"],
        hits=[Hit.from_document(document, context.scope) for document in documents],
        facets={
            name: read_counts(context, state, facets[name], window, counted.get(name, {}))
            for name, window in windows.items()
        },
    )


def _recent_page(context: Context, state: SearchState) -> list[dict[str, str]]:
    """The page, if the last month's works fill it. That spares Solr working out the age of all the others."""
    if state.sort != NEWEST or state.query or state.page * state.per_page > _DEEPEST_RECENT:
        return []
    own = Context(context.scope, context.today)
    own.params.update(q=cached(added_within(own, days=30)), fq=filter_queries(own, state))
    documents = live_index().search(own.params | _page_of_hits(own, state))["response"]["docs"]
    return list(documents) if len(documents) == state.per_page else []


def _page_of_hits(context: Context, state: SearchState) -> Params:
    own = replace(context, params=Params(prefix="s"))
    own.params.update(
        sort=sort_clause(own, state.sort),
        start=(state.page - 1) * state.per_page,
        rows=state.per_page,
        fl=f"{fields.ID},{fields.SUMMARY}",
    )
    return own.params


def _spelled(context: Context, choices: tuple[Choice, ...]) -> tuple[Choice, ...]:
    facets = facets_of(context.scope)
    return tuple(
        dict.fromkeys(
            (name, each) for name, value in choices for each in facets[name].present_values(context, value)
        )
    )
