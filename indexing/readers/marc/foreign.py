"""Tells a MARC file with a few foreign entries from a file that is something else altogether."""

from collections.abc import Callable

from indexing.readers.raw import Items, RawRecord, ReadProblem

NOT_MARC = "the entry holds no MARC fields"

_MOST_HELD = 50_000


def unless_foreign(items: Items, refusal: Callable[[], ReadProblem], has_marc: Callable[[], bool]) -> Items:
    """Holds items back until MARC is seen. If only foreign entries come, one refusal stands for them all."""
    held: list[RawRecord | ReadProblem] = []
    foreign = 0
    for item in items:
        if has_marc():
            break
        foreign += isinstance(item, ReadProblem) and item.cause == NOT_MARC
        held.append(item)
        if len(held) >= _MOST_HELD:
            if foreign:
                yield refusal()
                return
            yield from held
            held.clear()
    else:
        yield from [refusal()] if foreign else held
        return
    yield from held
    yield item
    yield from items
