"""Lists of authors and subjects, read from the index's own terms and counted in the scope."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from dataclasses import dataclass

from discovery.browse.entries import BrowseList, Direction, Entry, Run
from discovery.holdings.scopes import Scope
from discovery.search.context import Context
from discovery.search.facets.declared import facets_of
from discovery.search.facets.filters import works_in_scope
from indexing.documents.browse_fields import HeadingFields, key_in_place, mirrored, unmirrored
from indexing.documents.facet_terms import KEY_END, filed, unfiled
from indexing.documents.publishing import SUBDIVISION
from indexing.schemas.naco import naco
from indexing.solr.client import Reply, live_index
from indexing.solr.syntax import NOTHING, Params, has_prefix, json_facets
from indexing.text.folding import filing_key

FEW_WORKS = 5000
"""A scope this small has its headings listed whole, rather than sought among everyone else's."""
BATCHES = (2, 8, 32, 128, 128, 128)
"""How many pages' worth of headings each try reads. After the last, a page is left short."""
_MOST_SPELLINGS = 5


@dataclass(frozen=True, kw_only=True)
class HeadingList(BrowseList):
    fields: HeadingFields

    def place_for(self, scope: Scope, typed: str) -> str:
        return key_in_place(filing_key(typed))

    def read(self, scope: Scope, place: str, direction: Direction, size: int) -> Run:
        entries: list[Entry] = []
        reached, onward = place, direction
        for pages in BATCHES:
            limit = pages * max(size, 10)
            places = self._places(reached, onward, limit)
            counted, works_in_scope = self._counted(scope, places)
            entries += counted
            if len(entries) > size or len(places) < limit:
                return Run.first_of(entries, size)
            if works_in_scope <= FEW_WORKS:
                places = _onward(self._places_in(scope), place, direction)[: size + 1]
                return Run.first_of(self._counted(scope, places)[0], size)
            reached = places[-1]
            onward = Direction.BEFORE if direction is Direction.BEFORE else Direction.AFTER
        return Run(entries, reached)

    def entries_for(self, scope: Scope, headings: Iterable[str]) -> dict[str, list[Entry]]:
        """The entries in the scope for an authority's headings, however records spell them."""
        field, wanted = self.fields.forwards, sorted(headings)
        requests = {}
        for index, start in enumerate(self.place_for(scope, heading) + KEY_END for heading in wanted):
            terms = {"type": "terms", "field": field, "prefix": start, "limit": _MOST_SPELLINGS}
            query = f"{{!lucene cache=false}}{has_prefix(field, start)}"
            requests[f"h{index}"] = {"type": "query", "q": query, "facet": {"spellings": terms}}
        found = _count(Params(), scope, requests).get("facets", {})
        places = {}
        for heading, name in zip(wanted, requests, strict=True):
            buckets = found.get(name, {}).get("spellings", {}).get("buckets", ())
            places[heading] = [each["val"] for each in buckets if naco(unfiled(each["val"])) == naco(heading)]
            if SUBDIVISION in heading:
                # Only main headings are in the list's own field.
                places[heading] = [filed(heading)]
        counted = self._counted(scope, [place for each in places.values() for place in each])[0]
        entries = {entry.place: entry for entry in counted}
        return {heading: [entries[at] for at in places[heading] if at in entries] for heading in wanted}

    def _places(self, place: str, direction: Direction, limit: int) -> list[str]:
        """The next headings in the whole index. Some belong to other scopes or to deleted works."""
        backwards = direction is Direction.BEFORE
        field = self.fields.backwards if backwards else self.fields.forwards
        params = Params(q=NOTHING, rows=0, terms="true")
        params |= {
            "terms.fl": field,
            "terms.sort": "index",
            "terms.limit": limit,
            "terms.lower": mirrored(place) if backwards else place,
            "terms.lower.incl": str(direction is Direction.FROM).lower(),
        }
        terms = live_index().search(params).get("terms", {}).get(field, [])[::2]
        return list(map(unmirrored, terms) if backwards else terms)

    def _counted(self, scope: Scope, places: list[str]) -> tuple[list[Entry], int]:
        """The entries that have works, counted as their links would be, and the size of the scope."""
        context = Context.for_today(scope)
        facet = facets_of(scope)[self.facet]
        values = (facet.describe(context, unfiled(place)).value for place in places)
        queries = (context.params.refer(facet.query(context, value)) for value in values)
        counts = {
            f"h{position}": {"type": "query", "q": f"{{!lucene cache=false v={query}}}"}
            for position, query in enumerate(queries)
        }
        reply = _count(context.params, scope, counts)
        entries = [
            Entry(place=place, label=unfiled(place), works=works)
            for place, name in zip(places, counts, strict=True)
            if (works := reply.get("facets", {}).get(name, {}).get("count", 0))
        ]
        return entries, reply["response"]["numFound"]

    def _places_in(self, scope: Scope) -> list[str]:
        request = {"all": {"type": "terms", "field": self.fields.forwards, "limit": -1, "sort": "index"}}
        buckets = _count(Params(), scope, request)["facets"].get("all", {}).get("buckets", [])
        return [bucket["val"] for bucket in buckets]


def _count(params: Params, scope: Scope, facets: object) -> Reply:
    in_scope = works_in_scope(Context(scope, scope.snapshot.today(), params))
    return live_index().search(params | {"q": in_scope, "rows": 0} | json_facets(facets))


def _onward(places: list[str], start: str, direction: Direction) -> list[str]:
    if direction is Direction.BEFORE:
        return places[: bisect_left(places, start)][::-1]
    return places[(bisect_left if direction is Direction.FROM else bisect_right)(places, start) :]
