"""Every facet, in the order that pages show them."""

from collections.abc import Mapping

from django.utils.translation import gettext, gettext_noop
from django.utils.translation import gettext_lazy as _

from discovery.search.context import Context
from discovery.search.date_added import added_within, on_order
from discovery.search.facets import copy_options
from discovery.search.facets.kinds import CopyFacet, Facet, ListedFacet, Option, Options, Order, TermFacet
from discovery.search.scopes import Scope
from indexing.solr import fields

_ADDED_WITHIN = (
    ("day", gettext_noop("Day"), 1),
    ("week", gettext_noop("Week"), 7),
    ("month", gettext_noop("Month"), 30),
    ("2_months", gettext_noop("2 Months"), 60),
    ("quarter", gettext_noop("Quarter"), 90),
    ("six_months", gettext_noop("Six Months"), 180),
    ("year", gettext_noop("Year"), 365),
)


def _added(context: Context) -> Options:
    return {"on_order": Option(_("On Order"), on_order(context), aliases=("On Order",))} | {
        value: Option(gettext(label), added_within(context, days), aliases=(label,))
        for value, label, days in _ADDED_WITHIN
    }


_FACETS = (
    CopyFacet(
        name="category",
        label=_("Category"),
        options=copy_options.categories,
        order=Order.LISTED,
        limit=None,
        by_default=True,
    ),
    CopyFacet(
        name="availability",
        label=_("Availability"),
        options=copy_options.availability,
        order=Order.LISTED,
        by_default=True,
    ),
    CopyFacet(name="format", label=_("Formats"), options=copy_options.formats, by_default=True),
    ListedFacet(
        name="added", label=_("Added in the Last"), options=_added, order=Order.LISTED, by_default=True
    ),
    TermFacet(name="subject", label=_("Subject"), field=fields.SUBJECT_FACET, narrows=True, by_default=True),
    CopyFacet(name="library", label=_("Library"), options=copy_options.libraries, by_default=True),
    CopyFacet(name="location", label=_("Location"), options=copy_options.locations, by_default=True),
    TermFacet(name="author", label=_("Author"), field=fields.AUTHOR_FACET, by_default=True),
    TermFacet(name="genre", label=_("Genre"), field=fields.GENRE_FACET, narrows=True, by_default=True),
    TermFacet(name="language", label=_("Language"), field=fields.LANGUAGE_FACET, by_default=True),
)


def facets_of(scope: Scope) -> Mapping[str, Facet]:
    """By name."""
    return scope.snapshot.derived(("facets", scope.code), lambda: {facet.name: facet for facet in _FACETS})
