"""The orders that results can come in. Each ends in ties by title, so that pages never overlap."""

from collections.abc import Callable
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from discovery.search.context import Context
from discovery.search.date_added import newness
from indexing.solr import fields


class Sort(NamedTuple):
    label: StrOrPromise
    keys: Callable[[Context], list[str]]


DEFAULT_SORT = "relevance"
NEWEST = "newest"
SORTS = {
    "relevance": Sort(_("Best Match"), lambda context: ["score desc", f"{fields.YEAR} desc"]),
    NEWEST: Sort(_("Newest First"), lambda context: [f"{newness(context)} desc"]),
    "year_desc": Sort(_("Published, Latest First"), lambda context: [f"{fields.YEAR} desc"]),
    "year_asc": Sort(_("Published, Earliest First"), lambda context: [f"{fields.YEAR} asc"]),
    "title": Sort(_("Title"), lambda context: []),
    "author": Sort(_("Author"), lambda context: [f"{fields.AUTHOR_SORT} asc"]),
    "call_number": Sort(_("Call Number"), lambda context: [f"{fields.CALL_NUMBER_SORT} asc"]),
}


def sort_clause(context: Context, sort: str) -> str:
    return ",".join([*SORTS[sort].keys(context), f"{fields.TITLE_SORT} asc", f"{fields.WORK_ID} asc"])
