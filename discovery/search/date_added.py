"""Added in the Last and Newest First: both go by the oldest copy in the scope that is not on order."""

from discovery.search.context import Context
from discovery.search.scopes import is_on_order
from indexing.solr import fields
from indexing.solr.syntax import NOTHING, all_of, any_of, cached

_ONLY_ON_ORDER = 9_000_000
"""Later than any day, and exact as a float."""
_UNDATED = 1


def on_order(context: Context) -> str:
    return context.params.has_copy(_ordered(context))


def added_within(context: Context, days: int) -> str:
    has_copy, arrived = context.params.has_copy, _arrived(context)
    too_old = all_of(arrived, f"{fields.DAY_ADDED}:[* TO {context.today.toordinal() - days - 1}]")
    candidates = context.scope.dated_copies if context.scope.on_order_in_date_added else arrived
    return all_of(has_copy(candidates), but_not=[has_copy(too_old)])


def newness(context: Context) -> str:
    """A function that is greatest for the newest work. A day in the future counts as today."""
    refer = context.params.refer
    day = f"({{!func v={refer(f'min({fields.DAY_ADDED},{context.today.toordinal()})')}}})"
    scored = [all_of(f"{_arrived(context)}^=0", day), f"{_ordered(context)}^={_ONLY_ON_ORDER}"]
    copies = any_of(scored) if context.scope.dated_copies != NOTHING else NOTHING
    oldest = f"query({refer(f'{{!parent which={fields.IS_WORK} score=min v={refer(copies)}}}')},{_UNDATED})"
    if context.scope.on_order_in_date_added:
        return oldest
    return f"map({oldest},{_ONLY_ON_ORDER},{_ONLY_ON_ORDER},{_UNDATED - 1})"


def _arrived(context: Context) -> str:
    return cached(all_of(context.scope.dated_copies, but_not=[is_on_order(context.snapshot)]))


def _ordered(context: Context) -> str:
    return cached(all_of(context.scope.dated_copies, is_on_order(context.snapshot)))
