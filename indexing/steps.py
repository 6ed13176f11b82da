"""Takes a few records through the same code together, a step at a time.

The code that reads one record is too much for a processor's caches and branch predictor to keep hold of. It
takes 5 to 20% less time when each part of it is used on some thirty records before the next part is. In a
`@stepwise` function, a bare `yield` ends such a part, and means nothing else.
"""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import update_wrapper
from itertools import islice, zip_longest
from typing import Generic, ParamSpec, TypeVar

T = TypeVar("T")
Arguments = ParamSpec("Arguments")

Steps = Generator[None, None, T]

ABREAST = 32
"""With many more, the records themselves no longer fit in the cache."""


class stepwise(Generic[Arguments, T]):
    """Calling the function runs it to the end. Its `steps` are for `yield from` and `abreast`."""

    def __init__(self, steps: Callable[Arguments, Steps[T]]) -> None:
        self.steps = steps
        update_wrapper(self, steps)

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> T:
        return next(abreast([self.steps(*args, **kwargs)]))


def abreast(tasks: Iterable[Steps[T]]) -> Iterator[T]:
    """The results, in order. Tasks may have different numbers of steps."""
    remaining = iter(tasks)
    while group := list(islice(remaining, ABREAST)):
        results: dict[int, T] = {}
        deque(zip_longest(*[_noting(task, results, place) for place, task in enumerate(group)]), maxlen=0)
        yield from (results[place] for place in range(len(group)))


def _noting(task: Steps[T], results: dict[int, T], place: int) -> Steps[None]:
    results[place] = yield from task
