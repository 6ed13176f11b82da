"""A cache for what every record of a load asks, where many of the answers are never wanted again.

`lru_cache` keeps each new answer and drops an old one, and with that all of reading is 5% slower.
"""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

SIZE = 8192
MISSES_BEFORE_FORGETTING = 8 * SIZE
"""What is common in one part of an export may not be in the next."""


class _Memo(dict[Key, Value]):
    __slots__ = ("_function", "_misses")

    def __init__(self, function: Callable[[Key], Value]) -> None:
        self._function, self._misses = function, 0

    def __missing__(self, key: Key) -> Value:
        value = self._function(key)
        self._misses += 1
        if self._misses <= SIZE:
            self[key] = value
        elif self._misses > MISSES_BEFORE_FORGETTING:
            self.clear()
            self._misses = 0
        return value


def memo(function: Callable[[Key], Value]) -> Callable[[Key], Value]:
    """Keeps the first answers, among which the common ones will be."""
    return _Memo(function).__getitem__
