"""Runs a search: one request to Solr for the hits and every count."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import msgspec
from django.utils.translation import gettext as _

from admin_config.snapshot import Snapshot
from discovery.search.context import Context
from discovery.search.facets.counting import CountedFacet, Window, facet_request, read_counts
from discovery.search.facets.declared import facets_of
from discovery.search.filters import filter_queries
from discovery.search.hits import Hit
from discovery.search.query import works_query
from discovery.search.scopes import Scope, find_scope
from discovery.search.sorting import sort_clause
from discovery.search.state import BadSearch, Choice, SearchState
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.works.summary import decode_summary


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

    @property
    def last_page(self) -> int:
        return max(1, -(-self.total // self.state.per_page))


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
    return run_search(snapshot, state, windows)


def count_facet(snapshot: Snapshot, state: SearchState, name: str, window: Window) -> CountedFacet:
    return run_search(snapshot, state, {name: window}, with_hits=False).facets[name]


def count_hits(snapshot: Snapshot, state: SearchState) -> int:
    return run_search(snapshot, state, {}, with_hits=False).total


def run_search(
    snapshot: Snapshot, state: SearchState, windows: Mapping[str, Window], *, with_hits: bool = True
) -> Results:
    """Exactly the search that `state` describes, with the facets that `windows` names."""
    context = Context(scope_or_refusal(snapshot, state.scope), snapshot.today())
    state = replace(state, chosen=_spelled(context, state.chosen), excluded=_spelled(context, state.excluded))
    facets, params = facets_of(context.scope), context.params
    params.update(q=works_query(context, state.query, state.field), fq=filter_queries(context, state), rows=0)
    if with_hits:
        params.update(
            sort=sort_clause(context, state.sort),
            start=(state.page - 1) * state.per_page,
            rows=state.per_page,
            fl=f"{fields.ID},{fields.SUMMARY}",
        )
    requests = {f"f_{name}": facet_request(context, state, facets[name], windows[name]) for name in windows}
    if requests:
        # A search with no hits still needs the counts of the values that lead out of it.
        params["json.facet"] = msgspec.json.encode({"processEmpty": True, **requests}).decode()
    reply = live_index().search(params)
    return Results(
        state=state,
        context=context,
        total=reply["response"]["numFound"],
        hits=[
            Hit(document[fields.ID], decode_summary(document[fields.SUMMARY]), context.scope)
            for document in reply["response"]["docs"]
        ],
        facets={
            name: read_counts(context, state, facets[name], window, reply["facets"].get(f"f_{name}", {}))
            for name, window in windows.items()
        },
    )


def _spelled(context: Context, choices: tuple[Choice, ...]) -> tuple[Choice, ...]:
    facets = facets_of(context.scope)
    return tuple(
        dict.fromkeys((name, facets[name].describe(context, value).value) for name, value in choices)
    )
