"""Asks the library's system how a work's copies stand, once its page has loaded, and keeps the answer."""

import threading
from collections import Counter
from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from cachetools import TTLCache
from django.db.models import Max

from admin_config.snapshot import Snapshot
from discovery.pages.work.editions import EditionCard
from discovery.web.site import Site
from indexing.documents.work import Edition
from indexing.ils.consulting import Purpose, consult
from indexing.ils.interface import Ability, IlsError, Shelf
from indexing.ils.statuses import store_statuses
from indexing.loading.pushes.immediate import publish_promptly
from indexing.models import ConnectionState, Load
from indexing.records.description import Description

MOST_RECORDS = 8
KEPT_SECONDS = 10

_answers: TTLCache[tuple[str, ...], dict[str, Shelf]] = TTLCache(500, KEPT_SECONDS)
_lock = threading.Lock()


class LiveStatus(NamedTuple):
    is_fresh: bool
    has_changed: bool
    queues: dict[str, int]
    """How many holds wait for each format, by its label."""


def live_sources(site: Site, editions: Iterable[Edition]) -> set[str]:
    return {each.source for each in editions if Ability.LIVE_STATUS in site.abilities.get(each.source, ())}


def statuses_as_of(sources: Iterable[str]) -> datetime | None:
    """When the stalest of these sources was last loaded or polled."""
    loads = Load.objects.filter(source__in=set(sources), outcome=Load.Outcome.APPLIED).order_by()
    latest = dict(loads.values_list("source").annotate(Max("started_at")))
    for source, polled_at in ConnectionState.objects.filter(source__in=latest).values_list(
        "source", "polled_at"
    ):
        latest[source] = max(latest[source], polled_at or latest[source])
    return min(latest.values(), default=None)


def ask_live_status(site: Site, cards: Iterable[EditionCard]) -> LiveStatus:
    snapshot = site.scope.snapshot
    physical = [
        each
        for card in cards
        if any(c.copy.physical for c in card.shown.copies)
        for each in card.shown.records
    ]
    queues: Counter[str] = Counter()
    is_fresh, changes = False, 0
    for source in live_sources(site, physical):
        titles = {each.number: each.description for each in physical if each.source == source}
        try:
            shelves, changed = _recent_shelves(snapshot, source, dict(list(titles.items())[:MOST_RECORDS]))
        except IlsError:
            return LiveStatus(False, bool(changes), {})
        changes += changed
        is_fresh = is_fresh or bool(shelves)
        for number, shelf in shelves.items():
            queues[snapshot.format(titles[number].format.code, source).label] += shelf.queue or 0
    if changes:
        publish_promptly()
    return LiveStatus(is_fresh, bool(changes), dict(+queues))


Shelves = tuple[dict[str, Shelf], int]
"""The system's answer by record, and how many stored statuses it changed."""


def fresh_shelves(snapshot: Snapshot, source: str, titles: dict[str, Description]) -> Shelves:
    shelves = consult(snapshot, source, Purpose.STATUS, lambda ils: ils.shelves(titles, with_queue=True))
    return shelves, store_statuses(snapshot, source, shelves)


def _recent_shelves(snapshot: Snapshot, source: str, titles: dict[str, Description]) -> Shelves:
    """An answer is kept for a moment, so that a popular page does not flood the system."""
    key = (snapshot.connections[source].address, source, *titles)
    with _lock:
        if (shelves := _answers.get(key)) is not None:
            return shelves, 0
    shelves, changes = fresh_shelves(snapshot, source, titles)
    with _lock:
        _answers[key] = shelves
    return shelves, changes
