"""Counts of requests, kept in the memory of the process that takes them."""

import threading
from collections import OrderedDict
from collections.abc import Hashable
from time import monotonic
from typing import NamedTuple

MOST_REMEMBERED = 50_000
MOST_WAITING = 2
LONGEST_WAIT_SECONDS = 2


class Verdict(NamedTuple):
    wait_seconds: float
    """0 when the request is within the allowance."""
    used_share: float


class Allowances:
    """Each holds a minute's requests and refills evenly. The longest unused is forgotten first."""

    def __init__(self) -> None:
        self._used: OrderedDict[Hashable, tuple[float, float]] = OrderedDict()
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._used)

    def spend(self, key: Hashable, per_minute: int) -> Verdict:
        """A refused request costs nothing, so waiting as long as told is always enough."""
        if not per_minute:
            return Verdict(0, 0)
        with self._lock:
            now = monotonic()
            used, then = self._used.pop(key, (0, now))
            used = max(0, min(used, per_minute) - (now - then) * per_minute / 60)
            excess = max(0, used + 1 - per_minute)
            self._used[key] = (used if excess else used + 1, now)
            if len(self._used) > MOST_REMEMBERED:
                self._used.popitem(last=False)
        return Verdict(excess * 60 / per_minute, (used + 1) / per_minute)


class Gate:
    """Lets a few requests run at once. Hardly any may wait, since each holds one of the server's threads."""

    def __init__(self) -> None:
        self._running = self._waiting = 0
        self._changed = threading.Condition()

    def enter(self, places: int, *, may_wait: bool) -> bool:
        with self._changed:
            has_place = not places or self._running + self._waiting < places
            if not has_place and may_wait and self._waiting < MOST_WAITING:
                self._waiting += 1
                has_place = self._changed.wait_for(lambda: self._running < places, LONGEST_WAIT_SECONDS)
                self._waiting -= 1
            self._running += has_place
            return has_place

    def leave(self) -> None:
        with self._changed:
            self._running -= 1
            self._changed.notify()
