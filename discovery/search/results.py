"""The last step of a search: reading Solr's answer as hits and counted facets."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.utils.functional import cached_property

from discovery.search.candidates import Candidates
from discovery.search.context import Context
from discovery.search.facets.chosen_copies import copy_filter
from discovery.search.facets.counts import CountedFacet, read_counts
from discovery.search.facets.declared import facets_of
from discovery.search.facets.window import Window
from discovery.search.hit_counts import count_in_scope
from discovery.search.hits import Hit
from discovery.search.reading import Search
from discovery.search.sending import Answer
from discovery.search.state import DEEPEST_RESULT, SearchState
from discovery.search.understanding.explanation import Understood, explain


@dataclass(frozen=True)
class Results:
    search: Search
    candidates: Candidates
    total: int
    hits: list[Hit]
    facets: dict[str, CountedFacet]
    suggestion: str | None = None
    """A corrected spelling that has hits."""

    @property
    def state(self) -> SearchState:
        return self.search.state

    @property
    def context(self) -> Context:
        return self.search.new_context()

    @property
    def loosened(self) -> bool:
        """No work has all the words of a long query, so these come closest."""
        return bool(self.total) and not self.candidates.are_exact

    @cached_property
    def understood(self) -> list[Understood] | None:
        """The parts of the request. None unless the words were read as one."""
        understanding = self.search.understanding
        return explain(self.context, self.state, understanding) if understanding else None

    @property
    def is_request_unmet(self) -> bool:
        """No work in the scope fits the whole request, so any hits are only of the words as typed."""
        return bool(self.search.understanding and not self.search.understanding.hits)

    @property
    def last_page(self) -> int:
        return last_page(self.total, self.state.per_page)

    @cached_property
    def has_hits_unfiltered(self) -> bool:
        """Whether the scope has any candidate. Solr is asked only if the filters left none, and once."""
        if self.total or not self.state.is_filtered:
            return bool(self.total)
        return bool(count_in_scope(self.context, self.candidates.params))


def last_page(total: int, per_page: int) -> int:
    """The last page that may be asked for, which in a very long list is not its end."""
    return max(1, min(-(-total // per_page), DEEPEST_RESULT // per_page))


def read_results(
    search: Search, candidates: Candidates, windows: Mapping[str, Window], answer: Answer
) -> Results:
    context, facets = search.new_context(), facets_of(search.scope)
    counted = {
        name: read_counts(context, search.state, facets[name], window, answer.counts.get(name, {}))
        for name, window in windows.items()
    }
    wanted = copy_filter(search.scope, search.state)
    hits = [Hit.from_document(document, search.scope, wanted) for document in answer.documents]
    return Results(search, candidates, answer.total, hits, counted)
