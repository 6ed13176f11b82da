"""How much a scope holds and lends of a work, as a function that Solr can rank or sort by."""

from discovery.search.context import Context
from indexing.solr import fields


def demand(context: Context) -> str:
    """The sum of `fields.DEMAND` over the scope's copies. The whole catalogue's is indexed ready-made."""
    if not context.scope.place:
        return fields.DEMAND
    copies = f"+{context.scope.copies}^=0 +({{!func v={fields.DEMAND}}})"
    return f"query({context.params.refer(f'{{!parent which={fields.IS_WORK} score=total}}{copies}')})"


def by_popularity(context: Context, query: str) -> str:
    """Multiplies a query's scores: by 0.7 for one copy, 2.4 for ten, and 4.6 for a hundred."""
    factor = context.params.refer(f"ln(linear({demand(context)},0.1,1))")
    return f"({{!boost b={factor} v={context.params.refer(query)}}})"
