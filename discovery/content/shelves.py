"""The titles on a shelf, as one scope has them."""

import logging
import threading
from dataclasses import replace
from typing import NamedTuple

from cachetools import LRUCache, cached
from django.utils.translation import get_language

from admin_config.models import Shelf
from discovery.holdings.scopes import Scope
from discovery.search.context import Context
from discovery.search.facets.chosen_copies import copy_filter
from discovery.search.facets.filters import filter_queries
from discovery.search.facets.fixed_search import read_fixed
from discovery.search.hits import Hit
from discovery.search.pipeline import run_search
from discovery.search.state import BadSearch, SearchState
from discovery.vocabulary import worded
from discovery.works.references import works_of
from indexing.models import IndexState
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.errors import TooManyClauses
from indexing.solr.syntax import has_token

IN_A_ROW = 12


class Shelved(NamedTuple):
    """Some of a shelf's titles."""

    shelf: Shelf
    total: int
    hits: list[Hit]
    notes: dict[str, str]
    """By work."""

    @property
    def title(self) -> str:
        return str(worded(self.shelf, "title"))


def titles_on(shelf: Shelf, scope: Scope, page: int = 1, per_page: int = IN_A_ROW) -> Shelved:
    if not shelf.search:
        return _listed(shelf, scope, (page - 1) * per_page, per_page)
    try:
        state = replace(read_fixed(shelf.search, scope), page=page, per_page=per_page)
        results = run_search(scope.snapshot, state, {})
    except (BadSearch, TooManyClauses) as error:
        logging.getLogger(__name__).warning("The shelf “%s” is hidden: %s", shelf.name, error)
        return Shelved(shelf, 0, [], {})
    return Shelved(shelf, results.total, results.hits, {})


def _listed(shelf: Shelf, scope: Scope, start: int, size: int) -> Shelved:
    """A list names records, which outlast any merge or split of works."""
    found, notes = works_of(shelf.records), shelf.notes | worded(shelf, "notes")
    by_work: dict[str, str] = {}
    for record in filter(found.__contains__, shelf.records):
        work = found[record][0]
        by_work[work] = by_work.get(work) or notes.get(record, "")
    if not by_work:
        return Shelved(shelf, 0, [], {})
    context = Context.for_today(scope)
    request = context.request(
        fq=filter_queries(context, SearchState()),
        q=has_token(fields.ID, by_work),
        rows=len(by_work),
        fl=f"{fields.ID},{fields.SUMMARY}",
    )
    documents = {each[fields.ID]: each for each in live_index().search(request)["response"]["docs"]}
    shown, wanted = [work for work in by_work if work in documents], copy_filter(scope, SearchState())
    hits = [Hit.from_document(documents[work], scope, wanted) for work in shown[start : start + size]]
    return Shelved(shelf, len(shown), hits, by_work)


def first_rows(shelves: list[Shelf], scope: Scope) -> list[Shelved]:
    """The first titles of each shelf that has any."""
    moment = scope.snapshot.today(), IndexState.present_generation(), get_language()
    rows = (_first_row(shelf, scope, moment)._replace(shelf=shelf) for shelf in shelves)
    return [row for row in rows if row.total]


def _key(shelf: Shelf, scope: Scope, moment: object) -> tuple[object, ...]:
    """What the titles depend on, so that a change to one shelf leaves the others' rows."""
    notes = (*shelf.notes.items(), None, *shelf.notes_es.items())
    return shelf.search, tuple(shelf.records), notes, scope.snapshot.version, scope.code, moment


@cached(LRUCache(512), key=_key, lock=threading.Lock())
def _first_row(shelf: Shelf, scope: Scope, _moment: object) -> Shelved:
    return titles_on(shelf, scope)
