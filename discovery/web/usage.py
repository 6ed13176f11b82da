"""Counts the catalogue's use by library and month, for the reports. It keeps no words and no visitor."""

import atexit
import logging
import re
import threading
from collections import Counter
from datetime import date
from urllib.parse import parse_qsl

from django.db import connection, transaction
from django.db.models import F
from django.http import HttpRequest

from admin_config.snapshot import LocationSettings
from discovery.holdings.scopes import Scope
from discovery.models import UsageTally
from discovery.search.log import FLUSH_SECONDS
from discovery.search.state import EXCLUDE, SearchState

Kind = UsageTally.Kind
_ROBOT = re.compile(r"bot\b|crawl|spider|slurp", re.IGNORECASE)
_lock = threading.Lock()
_unsaved: Counter[tuple[date, str, str, str]] = Counter()


def note_results(request: HttpRequest, scope: Scope, state: SearchState, total: int) -> None:
    """Counts words and filters that the patron's last page did not have, so that paging counts nothing."""
    if state.page > 1 or _is_robot(request):
        return
    last_page = request.headers.get("HX-Current-URL") or request.headers.get("Referer", "")
    before = {(name, value.strip()) for name, value in parse_qsl(last_page.partition("?")[2])}
    if state.query and ("q", state.query) not in before:
        _count(scope, Kind.SEARCHES)
        if not total:
            _count(scope, Kind.NO_HITS)
    added = [name for name, value in state.chosen if (name, value) not in before]
    added += [name for name, value in state.excluded if (EXCLUDE + name, value) not in before]
    if any(each not in before for each in state.parameters() if each[0] in ("year_from", "year_to")):
        added.append("published")
    for name in set(added):
        _count(scope, Kind.FACET, name)


def note_work_opened(request: HttpRequest, scope: Scope) -> None:
    if not _is_robot(request):
        _count(scope, Kind.WORKS)


def note_hold(scope: Scope, pickup: LocationSettings | None) -> None:
    """It counts for the library where it will be picked up, if that is known."""
    _count(scope, Kind.HOLDS, library=pickup.library if pickup else "")


def _is_robot(request: HttpRequest) -> bool:
    return bool(_ROBOT.search(request.headers.get("User-Agent", "")))


def _count(scope: Scope, kind: str, item: str = "", library: str = "") -> None:
    """Touches only memory, so that no page waits for the database."""
    library = library or (scope.library.code if scope.library else "")
    with _lock:
        if not _unsaved:
            timer = threading.Timer(FLUSH_SECONDS, _flush_in_background)
            timer.daemon = True
            timer.start()
        _unsaved[scope.snapshot.today().replace(day=1), library, kind, item] += 1


def flush() -> None:
    with _lock:
        counts = sorted(_unsaved.items())
        _unsaved.clear()
    if not counts:
        return
    with transaction.atomic():
        for (month, library, kind, item), times in counts:
            tally, _is_new = UsageTally.objects.get_or_create(
                month=month, library=library, kind=kind, item=item
            )
            UsageTally.objects.filter(pk=tally.pk).update(count=F("count") + times)


@atexit.register
def _flush_in_background() -> None:
    try:
        flush()
    except Exception as error:
        logging.getLogger(__name__).warning("Some use was not counted for the reports: %s", error)
    finally:
        connection.close()
