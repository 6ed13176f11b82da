"""The orders that results can come in. Each ends in ties by title, so that pages never overlap."""

from collections.abc import Callable
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from discovery.holdings.statuses import ON_ORDER
from discovery.search.context import Context
from discovery.search.date_added import newness
from discovery.search.query.popularity import demand
from indexing.documents.browse_fields import SHELF_PLACE
from indexing.solr import fields
from indexing.solr.syntax import all_of, has_trait, join_of


class Sort(NamedTuple):
    label: StrOrPromise
    keys: Callable[[Context, str], list[str]]
    """Takes the query for the copies that the search asks for."""


def _by_call_number(context: Context, copies: str) -> list[str]:
    """By the first of those copies on the shelf. Solr would put a work that has none first."""
    placed = all_of(copies, has_trait(fields.ON_A_SHELF), but_not=[ON_ORDER.query(context.snapshot)])
    works = context.params.refer(join_of(placed))
    return [f"exists(query({works})) desc", f"childfield({SHELF_PLACE},{works}) asc"]


DEFAULT_SORT = "relevance"
NEWEST = "newest"
CALL_NUMBER = "call_number"
SORTS = {
    "relevance": Sort(_("Best Match"), lambda context, _copies: ["score desc", f"{fields.YEAR} desc"]),
    NEWEST: Sort(_("Newest First"), lambda context, _copies: [f"{newness(context)} desc"]),
    "popular": Sort(_("Most Popular"), lambda context, _copies: [f"{demand(context)} desc"]),
    "year_desc": Sort(_("Published, Latest First"), lambda context, _copies: [f"{fields.YEAR} desc"]),
    "year_asc": Sort(_("Published, Earliest First"), lambda context, _copies: [f"{fields.YEAR} asc"]),
    "title": Sort(_("Title"), lambda context, _copies: []),
    "author": Sort(_("Author"), lambda context, _copies: [f"{fields.AUTHOR_SORT} asc"]),
    CALL_NUMBER: Sort(_("Call Number"), _by_call_number),
}


def sort_clause(context: Context, sort: str, copies: str) -> str:
    return ",".join([*SORTS[sort].keys(context, copies), f"{fields.TITLE_SORT} asc", f"{fields.WORK_ID} asc"])
