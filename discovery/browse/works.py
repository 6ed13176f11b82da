"""Lists of titles and call numbers: works and their copies, sorted from a starting place."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from discovery.browse.entries import BrowseList, Direction, Entry, Run
from discovery.holdings.scopes import Scope
from discovery.holdings.statuses import ON_ORDER
from discovery.search.context import Context
from discovery.search.facets.filters import copies_in_scope, works_in_scope
from discovery.search.hits import Hit
from indexing.documents.browse_fields import SHELF_PLACE, TITLE_PLACE, key_in_place, shelf_start
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.syntax import Params, all_of, has_token
from indexing.text.folding import call_number_key, filing_key

_ARTICLE = re.compile(r"\W*(?:(?:the|an?|el|l[aeo]s?|una?|une|der|die|das|il)\s+|l['’])(?=\S)", re.IGNORECASE)
_COPIES_A_WORK = 8
"""A guess at how many kinds of copy share a place, so that one request usually fills a page."""


@dataclass(frozen=True, kw_only=True)
class TitleList(BrowseList):
    def place_for(self, scope: Scope, typed: str) -> str:
        """Where a title is filed. What looks like an article is dropped, unless a title is filed with it."""
        whole = key_in_place(filing_key(typed))
        if not (article := _ARTICLE.match(typed)):
            return whole
        nearest = self.read(scope, whole, Direction.FROM, 1).entries
        if nearest and nearest[0].place.startswith(whole):
            return whole
        return key_in_place(filing_key(typed[article.end() :]))

    def read(self, scope: Scope, place: str, direction: Direction, size: int) -> Run:
        params = _sorted_from(TITLE_PLACE, place, direction)
        params.update(
            q=works_in_scope(Context(scope, scope.snapshot.today(), params)),
            rows=size + 1,
            fl=f"{fields.ID},{fields.SUMMARY},{TITLE_PLACE}",
        )
        entries = []
        for document in live_index().search(params)["response"]["docs"]:
            hit = Hit.from_document(document, scope)
            entries.append(Entry(place=document[TITLE_PLACE], label=hit.summary.title, hit=hit))
        return Run.first_of(entries, size)


@dataclass(frozen=True, kw_only=True)
class CallNumberList(BrowseList):
    def place_for(self, scope: Scope, typed: str) -> str:
        return key_in_place(call_number_key(typed))

    def read(self, scope: Scope, place: str, direction: Direction, size: int) -> Run:
        works = _shelved_works(scope, place, direction, size + 1)
        hits = hits_by_id(scope, works.values())
        entries = [
            Entry(place=place, label=_call_number(hits[work], place), hit=hits[work])
            for place, work in works.items()
            if work in hits
        ]
        return Run.first_of(entries, size)


def _sorted_from(field: str, place: str, direction: Direction) -> Params:
    backwards = direction is Direction.BEFORE
    params = Params(sort=f"{field} {'desc' if backwards else 'asc'}")
    # Every place sorts after a space, and a document with none must stay out.
    start = params.refer(place or " ")
    bounds = f"u={start} incu=false" if backwards else f"l={start} incl={direction is Direction.FROM}".lower()
    params["fq"] = f"{{!frange cache=false {bounds}}}{field}"
    return params


def _shelved_works(scope: Scope, place: str, direction: Direction, wanted: int) -> dict[str, str]:
    """Work ids by place. Copies of a work that share a call number are one entry."""
    works: dict[str, str] = {}
    rows = wanted * _COPIES_A_WORK
    while len(works) < wanted:
        params = _sorted_from(SHELF_PLACE, place, direction)
        shown = copies_in_scope(Context(scope, scope.snapshot.today(), params))
        params.update(
            q=all_of(shown, but_not=[ON_ORDER.query(scope.snapshot)]),
            rows=rows,
            fl=f"{fields.ID},{SHELF_PLACE}",
        )
        copies = live_index().search(params)["response"]["docs"]
        works |= {copy[SHELF_PLACE]: copy[fields.ID].rpartition("/")[0] for copy in copies}
        if len(copies) < rows:
            break
        place = copies[-1][SHELF_PLACE]
        direction = Direction.BEFORE if direction is Direction.BEFORE else Direction.AFTER
    return dict(list(works.items())[:wanted])


def hits_by_id(scope: Scope, work_ids: Collection[str]) -> dict[str, Hit]:
    if not work_ids:
        return {}
    query = all_of(fields.IS_WORK, has_token(fields.ID, map(fields.token, work_ids)))
    reply = live_index().search(Params(q=query, rows=len(work_ids), fl=f"{fields.ID},{fields.SUMMARY}"))
    return {document[fields.ID]: Hit.from_document(document, scope) for document in reply["response"]["docs"]}


def _call_number(hit: Hit, place: str) -> str:
    spellings = (
        holding.call_number
        for holding in hit.holdings
        if (start := shelf_start(holding.call_number)) and place.startswith(start)
    )
    return next(spellings, "")
