"""The first step of a search: reading what was asked for."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from admin_config.snapshot import Snapshot
from discovery.holdings.scopes import Scope, find_scope
from discovery.search.context import Context
from discovery.search.facets.fixed_search import with_present_values
from discovery.search.query.parser import QueryTooComplex, parse
from discovery.search.query.tree import AllOf, Query
from discovery.search.state import BadSearch, SearchState
from discovery.search.understanding.reading import Understanding, understand

_LONGEST_BARE_TOPIC = 3


@dataclass(frozen=True)
class Search:
    state: SearchState
    """With each chosen value as it is called at present."""
    query: Query
    scope: Scope
    today: date
    understanding: Understanding | None = None
    """How its words are read as a request, if they are."""

    @property
    def gist(self) -> Query:
        """What the closest matches are close to. Of a short request that is its topic, not "for kids"."""
        if not self.understanding or len(self.understanding.request.topic) > _LONGEST_BARE_TOPIC:
            return self.query
        return self.bare_topic

    @property
    def bare_topic(self) -> Query:
        """The words of a request that are left to search for."""
        topic = self.understanding.request.topic if self.understanding else self.query.terms
        return Query(" ".join(term.text for term in topic), self.query.search_type, AllOf(tuple(topic)))

    def new_context(self) -> Context:
        return Context(self.scope, self.today)


def read_search(snapshot: Snapshot, state: SearchState) -> Search:
    """Parses and checks a search. Raises `BadSearch` for an unknown scope or too complex a query."""
    context = Context.for_today(scope_or_refusal(snapshot, state.scope))
    state = with_present_values(context, state)
    try:
        query = parse(state.query, state.field)
    except QueryTooComplex as error:
        raise BadSearch(str(error)) from error
    understanding = None if state.literal or not state.query else understand(context, query)
    return Search(state, query, context.scope, context.today, understanding)


def scope_or_refusal(snapshot: Snapshot, code: str) -> Scope:
    if scope := find_scope(snapshot, code):
        return scope
    raise BadSearch(_("No library or location has the code “%s”.") % code[:100])
