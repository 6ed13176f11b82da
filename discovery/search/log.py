"""Counts what patrons search for, by the day, and keeps nothing that identifies them."""

import atexit
import logging
import re
import threading
import unicodedata
from collections import Counter, defaultdict
from datetime import date, timedelta
from typing import NamedTuple

from django.db import connection, transaction
from django.db.models import F, Sum
from django.utils import timezone

from admin_config.database.current import current_snapshot
from discovery.models import SearchTally

DAYS_KEPT = 30
QUERIES_KEPT_A_DAY = 5000
LONGEST_QUERY = 100
FLUSH_SECONDS = 30

_YEAR_SPAN = re.compile(r"\b(?:1[0-9]|20)[0-9]{2}[-–](?:1[0-9]|20)[0-9]{2}\b")
# Six digits, however they are spaced, may be a card or a phone number.
_PERSONAL = re.compile(r"@|\d(?:[\W_]*\d){5}")


class _Search(NamedTuple):
    day: date
    scope: str
    query: str
    had_hits: bool


_lock = threading.Lock()
_unsaved: Counter[_Search] = Counter()


def note_search(query: str, scope_code: str, total: int) -> None:
    """Touches only memory. Call it once for a new search, and not for its further pages or facet choices."""
    words = _plain(query)
    if not words or len(words) > LONGEST_QUERY or _PERSONAL.search(_YEAR_SPAN.sub("years", words)):
        return
    search = _Search(timezone.localdate(), scope_code, words, total > 0)
    with _lock:
        if not _unsaved:
            timer = threading.Timer(FLUSH_SECONDS, _flush_in_background)
            timer.daemon = True
            timer.start()
        if search in _unsaved or len(_unsaved) < QUERIES_KEPT_A_DAY:
            _unsaved[search] += 1


def _plain(query: str) -> str:
    words = " ".join(unicodedata.normalize("NFKC", query).lower().split())
    return "".join(filter(str.isprintable, words))


def flush() -> None:
    with _lock:
        searches = _unsaved.copy()
        _unsaved.clear()
    if not searches:
        return
    with transaction.atomic():
        forget_old_searches()
        for day in {search.day for search in searches}:
            _save_day(day, {search: times for search, times in searches.most_common() if search.day == day})


def _save_day(day: date, searches: dict[_Search, int]) -> None:
    tallies = SearchTally.objects.filter(day=day)
    room = max(0, QUERIES_KEPT_A_DAY - tallies.count())
    known = set(tallies.values_list("scope", "query"))
    new = list(dict.fromkeys(key for each in searches if (key := (each.scope, each.query)) not in known))
    # Sorted, so that the order of the rows does not tell which searches followed each other.
    rows = [SearchTally(day=day, scope=scope, query=query) for scope, query in sorted(new[:room])]
    # Another server may add the same rows, so the counts are added in a second step.
    SearchTally.objects.bulk_create(rows, ignore_conflicts=True)
    alike = defaultdict(set)
    for search, times in searches.items():
        alike[search.scope, times, 0 if search.had_hits else times].add(search.query)
    for (scope, times, in_vain), queries in sorted(alike.items()):
        tallies.filter(scope=scope, query__among=queries).update(
            searches=F("searches") + times, without_hits=F("without_hits") + in_vain
        )


@atexit.register
def _flush_in_background() -> None:
    try:
        flush()
    except Exception as error:
        # The error's own text could quote a patron's words.
        logging.getLogger(__name__).warning("Some searches were not counted: %s", type(error).__name__)
    finally:
        connection.close()


def forget_old_searches() -> None:
    SearchTally.objects.filter(day__lt=_first_day_kept()).delete()


def _first_day_kept() -> date:
    return current_snapshot().today() - timedelta(DAYS_KEPT - 1)


def commonest(limit: int, *, without_hits: bool = False) -> list[tuple[str, int]]:
    """Queries with their counts, over all scopes."""
    recent = SearchTally.objects.filter(day__gte=_first_day_kept()).values("query")
    counted = recent.annotate(times=Sum("without_hits" if without_hits else "searches")).filter(times__gt=0)
    return list(counted.order_by("-times", "query").values_list("query", "times")[:limit])


def totals() -> tuple[int, int]:
    """How many searches were counted, and how many of them found nothing."""
    recent = SearchTally.objects.filter(day__gte=_first_day_kept())
    sums = recent.aggregate(all=Sum("searches", default=0), in_vain=Sum("without_hits", default=0))
    return sums["all"], sums["in_vain"]
