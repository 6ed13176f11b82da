"""Has Solr's caches filled after each change, so that the first visitor need not wait for that."""

import logging
import threading
import time
from datetime import date

from django.db import DatabaseError, close_old_connections

from admin_config.current import current_snapshot
from admin_config.snapshot import Snapshot
from discovery.holdings.scopes import Scope, find_scope, whole_catalogue
from discovery.search.context import Context
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import ListedFacet
from discovery.search.facets.panel import facets_on_request
from discovery.search.facets.window import Window
from discovery.search.query.ranking import copy_bonuses
from discovery.search.searching import run_search, search
from discovery.search.state import SearchState
from discovery.staff.workbench.counting import Copies, count_formats
from indexing.models import IndexState
from indexing.solr.client import live_index
from indexing.solr.errors import SolrProblem
from indexing.solr.syntax import any_of

POLL_SECONDS = 0.2
RETRY_SECONDS = 5
QUIET_SECONDS = 5
MOST_LIBRARIES = 30
"""The joins of many more would push each other out of Solr's cache."""


class Warmer:
    def __init__(self) -> None:
        self._warmed_for: tuple[Snapshot, date, str] | None = None
        self._workbench_due: float | None = None
        self._cold_libraries: list[str] = []

    def run(self, stop: threading.Event) -> None:
        pause = 0.0
        while not stop.wait(pause):
            try:
                close_old_connections()
                started = time.monotonic()
                if not (self.warm_if_changed() or self.warm_workbench_if_due()):
                    self.warm_a_library_if_due()
                # A stream of pushes must not keep Solr warming all the time.
                pause = max(POLL_SECONDS, time.monotonic() - started)
            except (SolrProblem, DatabaseError) as error:
                logging.getLogger(__name__).debug("Searches could not be warmed: %s", error)
                pause = RETRY_SECONDS

    def warm_if_changed(self) -> bool:
        """Says whether the settings, the day or the index had changed."""
        snapshot = current_snapshot()
        generation = IndexState.settled_generation()
        present = (snapshot, snapshot.today(), generation)
        if changed := bool(generation) and present != self._warmed_for:
            _warm(snapshot)
            self._warmed_for = present
            self._workbench_due = time.monotonic() + QUIET_SECONDS
            self._cold_libraries = list(snapshot.libraries)[:MOST_LIBRARIES]
        return changed

    def warm_workbench_if_due(self) -> bool:
        """Its counts pass over every copy, so they wait for a lull after patrons' first searches."""
        due = self._workbench_due
        if due is None or time.monotonic() < due or not IndexState.settled_generation():
            return False
        count_formats(Copies(whole_catalogue(current_snapshot())))
        self._workbench_due = None
        return True

    def warm_a_library_if_due(self) -> bool:
        """They come after the workbench, and one at a time, so that a further change is not kept waiting."""
        if self._workbench_due is not None or not self._cold_libraries or not IndexState.settled_generation():
            return False
        if scope := find_scope(current_snapshot(), self._cold_libraries.pop(0)):
            facets_on_request(scope, {})
            _warm_ranking(scope)
            search(scope.snapshot, SearchState(scope=scope.code))
        return True


def _warm(snapshot: Snapshot) -> None:
    scope = whole_catalogue(snapshot)
    # In the opposite order to a results page, so that one which comes meanwhile shares the work.
    facets_on_request(scope, {})
    _warm_ranking(scope)
    joined = [each for each in facets_of(scope).values() if each.by_default and isinstance(each, ListedFacet)]
    windows = {facet.name: Window.usual(facet) for facet in reversed(joined)}
    run_search(snapshot, SearchState(), windows, with_hits=False)
    # The costliest counts of all, which are then remembered.
    search(snapshot, SearchState())


def _warm_ranking(scope: Scope) -> None:
    """The joins that only a search with words has."""
    context = Context.for_today(scope)
    context.params.update(q=any_of(copy_bonuses(context)), rows=0)
    live_index().search(context.params)
