"""One page of a facet whose values are a field's terms, which are too many to fetch them all."""

import re
from collections.abc import Mapping
from typing import Any

from discovery.search.context import Context
from discovery.search.facets.filters import facet_tag
from discovery.search.facets.kinds import Facet, Order, TermFacet
from discovery.search.facets.window import Level, Window
from indexing.documents.facet_terms import KEY_END, unfiled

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


def words_request(facet: Facet, window: Window) -> dict[str, Any] | None:
    """Parameters for the values that have the window's words. Only classic facets can match inside a term."""
    if not (isinstance(facet, TermFacet) and window.words and (place := facet.terms_under(window.under))):
        return None
    field, prefix = place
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
    return {"facet": "true"} | {f"facet.{name}": value for name, value in options.items()}


def as_buckets(reply: Mapping[str, Any]) -> dict[str, Any]:
    """The reply to a `words_request`, in the form of that to a `terms_request`."""
    (flat,) = reply["facet_counts"]["facet_fields"].values()
    return {"buckets": [{"val": term, "count": n} for term, n in zip(flat[::2], flat[1::2], strict=True)]}


def read_terms(context: Context, facet: TermFacet, window: Window, reply: Mapping[str, Any]) -> Level:
    _field, prefix = facet.terms_under(window.under) or ("", "")
    buckets = reply.get("buckets", ())
    return window.cut(
        [facet.describe(context, unfiled(b["val"], prefix)).counted(b["count"]) for b in buckets]
    )


def _paging(window: Window) -> dict[str, Any]:
    """Solr's options for a window. One value too many shows whether there are more."""
    return {
        "sort": "count" if window.order.plain is Order.COUNT else "index",
        "offset": window.offset,
        "limit": -1 if window.limit is None else window.limit + 1,
    }
