"""Has Solr's caches filled after each change, so that the first visitor need not wait for that."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable
from datetime import date
from functools import partial

from django.db import DatabaseError, close_old_connections

from admin_config.database.current import current_snapshot
from admin_config.snapshot import Snapshot
from admin_config.snapshot.derived import built_once
from discovery.holdings.scopes import Scope, find_scope, whole_catalogue
from discovery.search.candidates import exact_candidates
from discovery.search.context import Context
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import ListedFacet
from discovery.search.facets.panel import facets_on_request, presence_question
from discovery.search.pipeline import run_search, search, usual_windows
from discovery.search.query.ranking import copy_bonuses
from discovery.search.reading import read_search
from discovery.search.remembered_counts import request_digest
from discovery.search.request import build_request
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
    """Warms the whole catalogue at once. Other tasks queue for a lull, and run one at a time."""

    def __init__(self) -> None:
        self._warmed_for: tuple[str, list[bytes]] | None = None
        self._tasks: deque[Callable[[Snapshot], None]] = deque()
        self._due = 0.0

    def run(self, stop: threading.Event) -> None:
        pause = 0.0
        while not stop.wait(pause):
            try:
                close_old_connections()
                started = time.monotonic()
                if not self.warm_if_changed():
                    self.run_a_task_if_due()
                # A stream of pushes must not keep Solr warming all the time.
                pause = max(POLL_SECONDS, time.monotonic() - started)
            except (SolrProblem, DatabaseError) as error:
                logging.getLogger(__name__).debug("Searches could not be warmed: %s", error)
                pause = RETRY_SECONDS

    def warm_if_changed(self) -> bool:
        """Says whether the index had changed, or what the settings and the day would have Solr count."""
        if not (generation := IndexState.settled_generation()):
            return False
        snapshot = current_snapshot()
        present = (generation, _request_digests(snapshot, snapshot.today()))
        if changed := present != self._warmed_for:
            _warm(whole_catalogue(snapshot))
            self._warmed_for, self._due = present, time.monotonic() + QUIET_SECONDS
            self._tasks = deque([_warm_workbench, *(partial(_warm_library, c) for c in _libraries(snapshot))])
        return changed

    def run_a_task_if_due(self) -> bool:
        if not self._tasks or time.monotonic() < self._due or not IndexState.settled_generation():
            return False
        self._tasks[0](current_snapshot())
        self._tasks.popleft()
        return True


def _libraries(snapshot: Snapshot) -> list[str]:
    return sorted(snapshot.libraries)[:MOST_LIBRARIES]


@built_once
def _request_digests(snapshot: Snapshot, today: date) -> list[bytes]:
    """Of what warming asks Solr. A new name, colour or limit leaves them as they were."""
    digests = [presence_question(whole_catalogue(snapshot), today).digest]
    for code in ("", *_libraries(snapshot)):
        empty = read_search(snapshot, SearchState(scope=code))
        request = build_request(empty, exact_candidates(empty), usual_windows(empty.scope), with_hits=False)
        digests.append(request_digest({**request.works, **request.counts}))
    return digests


def _warm(scope: Scope) -> None:
    # In the opposite order to a results page, so that one which comes meanwhile shares the work.
    facets_on_request(scope, {})
    _warm_ranking(scope)
    state, facets, windows = SearchState(scope=scope.code), facets_of(scope), usual_windows(scope)
    if not scope.place:
        joined = {name: windows[name] for name in reversed(windows) if isinstance(facets[name], ListedFacet)}
        run_search(scope.snapshot, state, joined, with_hits=False)
    # The costliest counts of all, which are then remembered.
    search(scope.snapshot, state)


def _warm_ranking(scope: Scope) -> None:
    """Fills the joins that only a search with words has."""
    context = Context.for_today(scope)
    live_index().search(context.request(q=any_of(copy_bonuses(context)), rows=0))


def _warm_workbench(snapshot: Snapshot) -> None:
    count_formats(Copies(whole_catalogue(snapshot)))


def _warm_library(code: str, snapshot: Snapshot) -> None:
    if scope := find_scope(snapshot, code):
        _warm(scope)
