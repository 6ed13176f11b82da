"""Has Solr's caches filled after each change, so that the first visitor need not wait for that."""

import logging
import threading
import time
from datetime import date

from django.db import DatabaseError, close_old_connections

from admin_config.current import current_snapshot
from admin_config.snapshot import Snapshot
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import ListedFacet
from discovery.search.facets.panel import facets_on_request
from discovery.search.facets.window import Window
from discovery.search.scopes import whole_catalogue
from discovery.search.searching import run_search, search
from discovery.search.state import SearchState
from discovery.staff.workbench.counting import Copies, count_formats
from indexing.models import IndexState
from indexing.solr.errors import SolrProblem

POLL_SECONDS = 0.2
RETRY_SECONDS = 5
QUIET_SECONDS = 5


class Warmer:
    def __init__(self) -> None:
        self._warmed_for: tuple[Snapshot, date, str] | None = None
        self._workbench_due: float | None = None

    def run(self, stop: threading.Event) -> None:
        pause = 0.0
        while not stop.wait(pause):
            try:
                close_old_connections()
                started = time.monotonic()
                if not self.warm_if_changed():
                    self.warm_workbench_if_due()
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
        return changed

    def warm_workbench_if_due(self) -> bool:
        """Its counts pass over every copy, so they wait for a lull after patrons' first searches."""
        due = self._workbench_due
        if due is None or time.monotonic() < due or not IndexState.settled_generation():
            return False
        count_formats(Copies(whole_catalogue(current_snapshot())))
        self._workbench_due = None
        return True


def _warm(snapshot: Snapshot) -> None:
    scope = whole_catalogue(snapshot)
    # In the opposite order to a results page, so that one which comes meanwhile shares the work.
    facets_on_request(scope, {})
    joined = [each for each in facets_of(scope).values() if each.by_default and isinstance(each, ListedFacet)]
    windows = {facet.name: Window.usual(facet) for facet in reversed(joined)}
    run_search(snapshot, SearchState(), windows, with_hits=False)
    # The costliest counts of all, which are then remembered.
    search(snapshot, SearchState())
