"""A work's years of publication, in as few terms as it has separate spans.

"1988-2003" is a span, "1921-open" one that is still appearing, and "2003/2010" the gap between two spans.
The gaps let a search count each work once in any period: see `discovery.search.facets.dates`.
"""

from collections.abc import Iterable

from indexing.records.description import Years

SPAN = "-"
GAP = "/"
STILL_APPEARING = "open"
LAST_YEAR = 9999


def span_terms(editions: Iterable[Years]) -> list[str]:
    spans: list[list[int]] = []
    for first, last in sorted(map(_bounds, editions)):
        if spans and first <= spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], last)
        elif first <= last:
            spans.append([first, last])
    terms = []
    for index, (first, last) in enumerate(spans):
        if index:
            terms.append(f"{spans[index - 1][1]:04}{GAP}{first:04}")
        terms.append(f"{first:04}{SPAN}{STILL_APPEARING if last == LAST_YEAR else f'{last:04}'}")
    return terms


def _bounds(years: Years) -> tuple[int, int]:
    """The first and last year to index. Years before the common era cannot be searched for."""
    return max(years.first, 0), LAST_YEAR if years.last is None else min(years.last, LAST_YEAR)
