"""The filters of a search: its scope, facet choices and years."""

from collections.abc import Iterator
from itertools import product

from django.utils.translation import gettext as _

from discovery.search.context import Context
from discovery.search.facets.dates import Period
from discovery.search.facets.declared import facets_of
from discovery.search.facets.fixed_search import portal_search
from discovery.search.facets.kinds import CopyFacet, Facet
from discovery.search.query import unranked_query
from discovery.search.state import BadSearch, SearchState
from indexing.solr import fields
from indexing.solr.syntax import NOTHING, all_of, any_of, cached

COPIES_TAG = "copies"
YEARS_TAG = "years"
MOST_JOINS = 16


def facet_tag(facet: Facet) -> str:
    return f"facet_{facet.name}"


def filter_queries(context: Context, state: SearchState) -> list[str]:
    """Solr's `fq` for a search. Tags let a facet be counted as if its own filter were not there."""
    tagged = [
        (COPIES_TAG, has_wanted_copies(context, state)),
        ("portal", _works_of_portal(context)),
        *_work_filters(context, state),
    ]
    return [f"{{!lucene tag={tag} v={context.params.refer(query)}}}" for tag, query in tagged if query]


def works_in_scope(context: Context) -> str:
    """The query for every work that can be found here."""
    if not context.scope.portal:
        return context.params.has_copy(context.scope.copies)
    return all_of(*filter(None, (has_wanted_copies(context, SearchState()), _works_of_portal(context))))


def copies_in_scope(context: Context) -> str:
    """The query for the copies of those works that are shown here."""
    if not context.scope.portal:
        return context.scope.copies
    works = context.params.refer(works_in_scope(context))
    return all_of(
        any_of(wanted_copies(context, SearchState())), f"({{!child of={fields.IS_WORK} v={works}}})"
    )


def _work_filters(context: Context, state: SearchState) -> Iterator[tuple[str, str]]:
    """Each with its tag."""
    if state.has_years:
        yield YEARS_TAG, Period(state.year_from, state.year_to).query(context.today.year)
    for facet in _facets_in_use(context, state):
        if isinstance(facet, CopyFacet):
            continue
        if chosen := [facet.query(context, value) for value in _deepest_chosen(state, facet)]:
            yield facet_tag(facet), all_of(*chosen) if facet.narrows else any_of(chosen)
        if excluded := [facet.query(context, value) for value in state.excluded_in(facet.name)]:
            yield "excluded", all_of(fields.IS_WORK, but_not=excluded)


def _works_of_portal(context: Context) -> str:
    """What a portal asks of a work, apart from its copies. Empty outside a portal."""
    if not context.scope.portal:
        return ""
    if not (fixed := portal_search(context.scope)):
        return NOTHING
    words = [unranked_query(context, fixed.query, fixed.field)] if fixed.query else []
    return cached(all_of(fields.IS_WORK, *words, *(query for _tag, query in _work_filters(context, fixed))))


def has_wanted_copies(context: Context, state: SearchState) -> str:
    return all_of(*map(context.params.has_copy, wanted_copies(context, state)))


def wanted_copies(context: Context, state: SearchState) -> list[str]:
    """A work needs a copy for each of these queries.

    There is one, unless several values of a narrowing copy facet are chosen: no copy is both Book and DVD.
    """
    conditions, excluded = [[context.scope.copies]], []
    for asked in filter(None, (portal_search(context.scope), state)):
        for facet in _facets_in_use(context, asked):
            if isinstance(facet, CopyFacet):
                if chosen := [cached(facet.query(context, value)) for value in asked.chosen_in(facet.name)]:
                    conditions.append(chosen if facet.narrows else [any_of(chosen)])
                excluded += [cached(facet.query(context, value)) for value in asked.excluded_in(facet.name)]
    wanted = []
    for combination in product(*conditions):
        wanted.append(all_of(*combination, but_not=excluded))
        if len(wanted) > MOST_JOINS:
            raise BadSearch(_("A search can ask for at most %d different copies at once.") % MOST_JOINS)
    return wanted


def _facets_in_use(context: Context, state: SearchState) -> list[Facet]:
    facets = facets_of(context.scope)
    return [facets[name] for name in sorted({name for name, _value in state.chosen + state.excluded})]


def _deepest_chosen(state: SearchState, facet: Facet) -> list[str]:
    """The chosen values with none chosen beneath them, so that a tree drills down even under OR."""
    chosen = state.chosen_in(facet.name)
    above = {ancestor for value in chosen for ancestor in facet.ancestors(value)}
    return [value for value in chosen if value not in above]
