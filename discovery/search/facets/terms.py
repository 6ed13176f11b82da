"""One page of a facet that has too many values to fetch them all."""

import re
from collections.abc import Mapping
from typing import Any

from discovery.search.context import Context
from discovery.search.facets.kinds import Order, TermFacet
from discovery.search.facets.window import Level, Window
from discovery.search.filters import facet_tag
from indexing.solr.client import live_index
from indexing.works.facet_terms import KEY_END, unfiled

MOST_WORDS = 10
_LETTERS_OR_DIGITS = re.compile(r"[0-9]+|[^0-9]+")


def terms_request(facet: TermFacet, window: Window) -> dict[str, Any] | None:
    if not (place := facet.terms_under(window.under)) or window.words:
        return None
    field, prefix = place
    # Refining asks every shard about each value that another one put forward.
    return {"type": "terms", "field": field, "refine": True, **_paging(window)} | (
        {"prefix": prefix} if prefix else {}
    )


def read_terms(context: Context, facet: TermFacet, window: Window, reply: Mapping[str, Any]) -> Level:
    if not (place := facet.terms_under(window.under)):
        return Level([], has_more=False)
    field, prefix = place
    if window.words:
        counts = _search_within(context, facet, window, field, prefix)
    else:
        counts = [(bucket["val"], bucket["count"]) for bucket in reply.get("buckets", ())]
    return window.cut(
        [facet.describe(context, unfiled(term, prefix)).counted(count) for term, count in counts]
    )


def _paging(window: Window) -> dict[str, Any]:
    """One value too many shows whether there are more."""
    return {
        "sort": "count" if window.order.plain is Order.COUNT else "index",
        "offset": window.offset,
        "limit": -1 if window.limit is None else window.limit + 1,
    }


def _search_within(
    context: Context, facet: TermFacet, window: Window, field: str, prefix: str
) -> list[tuple[str, int]]:
    """Only Solr's classic facets can match inside a term, so the search is repeated with one of those."""
    pieces = [piece for word in window.words for piece in _LETTERS_OR_DIGITS.findall(word)][:MOST_WORDS]
    # A filing key spells numbers its own way, so they are looked for in the label that follows it.
    conditions = "".join(
        f"(?=(?>.*?{KEY_END}).*{piece})" if "0" <= piece[0] <= "9" else f"(?=.*{piece})" for piece in pieces
    )
    options = _paging(window) | {
        "field": field if facet.narrows else f"{{!ex={facet_tag(facet)}}}{field}",
        "prefix": prefix,
        "contains": max(pieces, key=len),
        "matches": f"(?s).{{{len(prefix)}}}{conditions}.*",
        "mincount": 1,
    }
    search = {name: value for name, value in context.params.items() if name not in ("json.facet", "sort")}
    search |= {"rows": 0, "facet": "true"} | {f"facet.{name}": value for name, value in options.items()}
    flat = live_index().search(search)["facet_counts"]["facet_fields"][field]
    return list(zip(flat[::2], flat[1::2], strict=True))
