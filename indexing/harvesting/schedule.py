"""Harvests that are due or were asked for. They run beside the worker, which must never wait on a server."""

import logging
import threading
import time
from datetime import datetime, timedelta

from django.db import connections
from django.utils import timezone

from admin_config.database.current import current_snapshot
from indexing.harvesting.errors import HarvestFailed
from indexing.harvesting.harvest import harvest_lock, harvest_source
from indexing.models import Harvest

CHECK_SECONDS = 2
AFTER_FAILURE = timedelta(hours=1)


def request_harvest(source: str) -> None:
    Harvest.objects.get_or_create(source=source)
    idle = Harvest.objects.filter(source=source).exclude(state=Harvest.State.RUNNING)
    idle.update(state=Harvest.State.WAITING)


def next_time(state: Harvest | None, every_hours: int) -> datetime | None:
    """When the schedule next wants a harvest, if there is a schedule."""
    if not every_hours:
        return None
    if not state or not state.tried_at:
        return timezone.now()
    if state.state == Harvest.State.FAILED:
        return max(state.tried_at + AFTER_FAILURE, state.retry_at or state.tried_at)
    return state.tried_at + timedelta(hours=every_hours)


def due_sources() -> list[str]:
    """The sources to harvest now. One that is marked as running is among them, since it may have been
    interrupted."""
    hours = {
        name: each.harvest.every_hours for name, each in current_snapshot().sources.items() if each.harvest
    }
    states = Harvest.objects.in_bulk(list(hours))
    return [name for name in hours if _is_due(states.get(name), hours[name])]


def _is_due(state: Harvest | None, every_hours: int) -> bool:
    when = next_time(state, every_hours)
    return bool(state and not state.is_over) or bool(when and when <= timezone.now())


def harvest_due_sources() -> None:
    for source in due_sources():
        if not (lock := harvest_lock(source)).try_to_take():
            continue
        try:
            # Someone else may have harvested it meanwhile.
            if source in due_sources():
                harvest_source(source)
        except HarvestFailed as error:
            logging.getLogger(__name__).warning("The harvest of “%s” failed. %s", source, error)
        except Exception:
            logging.getLogger(__name__).exception("The harvest of “%s” failed.", source)
        finally:
            lock.release()


class Scheduler:
    def __init__(self) -> None:
        self._thread = threading.Thread()
        self._checked_at = 0.0

    def start_what_is_due(self) -> None:
        if self._thread.is_alive() or time.monotonic() - self._checked_at < CHECK_SECONDS:
            return
        self._checked_at = time.monotonic()
        if due_sources():
            self._thread = threading.Thread(target=_harvest_in_thread, name="harvest", daemon=True)
            self._thread.start()


def _harvest_in_thread() -> None:
    try:
        harvest_due_sources()
    finally:
        connections.close_all()
