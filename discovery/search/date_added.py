"""Added in the Last and Newest First: both go by the oldest copy in the scope that is not on order."""

from discovery.holdings.statuses import ON_ORDER
from discovery.search.context import Context
from indexing.solr import fields
from indexing.solr.syntax import all_of, cached, worth

LONGEST_WINDOW = 365
_ONLY_ON_ORDER = 9_000_000
"""Later than any day, and exact as a float."""
_UNDATED = 1
_NONE_ARRIVED = -1


def on_order(context: Context) -> str:
    return context.params.has_copy(_ordered(context))


def added_within(context: Context, days: int) -> str:
    """The query for works that are at most so old. A short window looks only among the year's works."""
    params, arrived, today = context.params, _arrived(context), context.today.toordinal()
    candidates = context.scope.dated_copies if context.scope.on_order_in_date_added else arrived

    def has_copy_added(first: int | str, last: int) -> str:
        return params.uncached_copy(all_of(arrived, f"{fields.DAY_ADDED}:[{first} TO {last}]"))

    year = all_of(params.has_copy(candidates), but_not=[has_copy_added("*", today - LONGEST_WINDOW - 1)])
    if days == LONGEST_WINDOW:
        return year
    return all_of(cached(year), but_not=[has_copy_added(today - LONGEST_WINDOW, today - days - 1)])


def newness(context: Context) -> str:
    """A function that is greatest for the newest work. A day in the future counts as today."""
    refer, today = context.params.refer, context.today.toordinal()
    days = f"{{!boost b={fields.DAY_ADDED} v={refer(worth(1, _arrived(context)))}}}"
    oldest = (
        f"query({refer(f'{{!parent which={fields.IS_WORK} score=min v={refer(days)}}}')},{_NONE_ARRIVED})"
    )
    for_orders = _ONLY_ON_ORDER if context.scope.on_order_in_date_added else _UNDATED - 1
    otherwise = f"query({refer(worth(for_orders, on_order(context)))},{_UNDATED})"
    return f"map(map({oldest},{today},{_ONLY_ON_ORDER},{today}),{_NONE_ARRIVED},{_NONE_ARRIVED},{otherwise})"


def _arrived(context: Context) -> str:
    return cached(all_of(context.scope.dated_copies, but_not=[cached(ON_ORDER.query(context.snapshot))]))


def _ordered(context: Context) -> str:
    return cached(all_of(context.scope.dated_copies, cached(ON_ORDER.query(context.snapshot))))
