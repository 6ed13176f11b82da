"""Every facet, in the order that pages show them, and what librarians have changed."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from admin_config.snapshot import MapKind, Snapshot
from admin_config.snapshot.derived import built_once
from admin_config.snapshot.search_settings import NEWER_FACETS, FacetSettings
from discovery.holdings.scopes import Scope
from discovery.search.facets import classes, copy_options, work_options
from discovery.search.facets.collections import COLLECTION_FACETS
from discovery.search.facets.dates import DateFacet
from discovery.search.facets.kinds import (
    AuthorFacet,
    ClassFacet,
    CopyFacet,
    Facet,
    Layout,
    ListedFacet,
    Order,
    Showing,
    SubjectFacet,
    TermFacet,
)
from discovery.search.facets.renamed import format_successors, label_successors, subject_successors
from discovery.vocabulary import Vocabulary
from indexing.solr import fields
from indexing.text.spellings import respelled, respelled_series

SHIPPED_FACETS: tuple[Facet, ...] = (
    CopyFacet(
        name="category",
        label=_("Category"),
        options=copy_options.categories,
        order=Order.LISTED,
        limit=None,
        showing=Showing.BY_DEFAULT,
        layout=Layout.TABS,
    ),
    CopyFacet(
        name="availability",
        label=_("Availability"),
        options=copy_options.availability,
        order=Order.LISTED,
        showing=Showing.BY_DEFAULT,
        layout=Layout.TOGGLES,
    ),
    CopyFacet(
        name="format",
        label=_("Formats"),
        options=copy_options.formats,
        successors=format_successors,
        showing=Showing.BY_DEFAULT,
    ),
    ListedFacet(
        name="added",
        label=_("Added in the Last"),
        options=work_options.added,
        order=Order.LISTED,
        showing=Showing.BY_DEFAULT,
    ),
    SubjectFacet(
        name="subject",
        label=_("Subject"),
        successors=subject_successors,
        respell=respelled,
        narrows=True,
        showing=Showing.BY_DEFAULT,
    ),
    CopyFacet(
        name="library",
        label=_("Library"),
        options=copy_options.libraries,
        order=Order.OWN_COUNT,
        showing=Showing.BY_DEFAULT,
    ),
    CopyFacet(
        name="location", label=_("Location"), options=copy_options.locations, showing=Showing.BY_DEFAULT
    ),
    AuthorFacet(
        name="author", label=_("Author"), field=fields.AUTHORS, respell=respelled, showing=Showing.BY_DEFAULT
    ),
    DateFacet(name="published", label=_("Publication Date"), showing=Showing.BY_DEFAULT),
    TermFacet(
        name="genre",
        label=_("Genre"),
        field=fields.GENRES,
        respell=respelled,
        successors=subject_successors,
        narrows=True,
    ),
    TermFacet(name="language", label=_("Language"), field=fields.LANGUAGES, vocabulary=Vocabulary.LANGUAGE),
    ListedFacet(
        name="audience",
        label=_("Audience"),
        options=work_options.audiences,
        order=Order.LISTED,
        showing=Showing.BY_DEFAULT,
    ),
    ListedFacet(
        name="fiction", label=_("Fiction or Non-fiction"), options=work_options.fiction, order=Order.LISTED
    ),
    TermFacet(name="series", label=_("Series"), field=fields.SERIES, respell=respelled_series),
    TermFacet(
        name="place", label=_("Place"), field=fields.PLACES, respell=respelled, successors=subject_successors
    ),
    TermFacet(
        name="era", label=_("Era"), field=fields.ERAS, respell=respelled, successors=subject_successors
    ),
    ListedFacet(
        name="illustrated", label=_("Illustrations"), options=work_options.illustrated, order=Order.LISTED
    ),
    ClassFacet(name="dewey", label=_("Dewey Class"), field=fields.CLASSES["dewey"], caption=classes.dewey),
    ClassFacet(
        name="lcc", label=_("Library of Congress Class"), field=fields.CLASSES["lcc"], caption=classes.lcc
    ),
    ClassFacet(name="udc", label=_("UDC Class"), field=fields.CLASSES["udc"], caption=classes.udc),
    ClassFacet(name="rvk", label=_("RVK Class"), field=fields.CLASSES["rvk"], caption=classes.rvk),
    ListedFacet(name="resource_type", label=_("Resource Type"), options=work_options.resource_types),
    TermFacet(
        name="medium",
        label=_("Physical Format or File Type"),
        field=fields.MEDIA,
        vocabulary=Vocabulary.MEDIUM,
    ),
    ListedFacet(name="file_size", label=_("File Size"), options=work_options.file_sizes, order=Order.LISTED),
    TermFacet(name="journal", label=_("Journal Title"), field=fields.JOURNALS),
    CopyFacet(
        name="collection",
        label=_("Collection"),
        options=copy_options.collections,
        successors=partial(label_successors, MapKind.COLLECTION),
    ),
    CopyFacet(
        name="item_type",
        label=_("Item Type"),
        options=copy_options.item_types,
        successors=partial(label_successors, MapKind.ITEM_TYPE),
    ),
    CopyFacet(name="source", label=_("Source"), options=copy_options.sources),
    ListedFacet(
        name="new_records", label=_("New Records"), options=work_options.new_records, order=Order.LISTED
    ),
    TermFacet(name="course_name", label=_("Course"), field=fields.COURSE_NAMES),
    TermFacet(name="course_id", label=_("Course Number"), field=fields.COURSE_IDS),
    TermFacet(name="course_department", label=_("Department"), field=fields.COURSE_DEPARTMENTS),
    TermFacet(name="course_instructor", label=_("Instructor"), field=fields.COURSE_INSTRUCTORS),
    ListedFacet(
        name="prefilter",
        label=_("Kind of Material"),
        options=work_options.prefilters,
        order=Order.LISTED,
        showing=Showing.HIDDEN,
    ),
    *COLLECTION_FACETS,
)
_POSITION_STEP = 10


def facets_of(scope: Scope) -> Mapping[str, Facet]:
    """A scope's facets by name, in the order that its library has them."""
    return _of_portal(scope) if scope.portal and scope.portal.facets else _of_library(scope)


def _of_library(scope: Scope) -> dict[str, Facet]:
    return _as_set_for(scope.snapshot, scope.library.code if scope.library else "")


@built_once
def _of_portal(scope: Scope) -> dict[str, Facet]:
    """Those that it does not show still filter, as a link from a work's page may ask."""
    shown = scope.portal.facets if scope.portal else []
    return {
        name: replace(facet, showing=Showing.BY_DEFAULT if name in shown else Showing.HIDDEN)
        for name, facet in _of_library(scope).items()
    }


@built_once
def _as_set_for(snapshot: Snapshot, library: str) -> dict[str, Facet]:
    facets = {facet.name: facet for facet in SHIPPED_FACETS}
    if snapshot.authors_by_initials and isinstance(author := facets["author"], AuthorFacet):
        facets["author"] = replace(author, field=fields.AUTHORS_BY_INITIALS)
    for local in snapshot.local_facets:
        facet = TermFacet(name=local.name, label=local.label, field=fields.local_facet(local.name))
        if local.name not in facets or local.name in NEWER_FACETS:
            facets[local.name] = facet
    positions = {name: _POSITION_STEP * place for place, name in enumerate(facets, start=1)}
    # The library's own entry comes last, and so has the last word.
    for entry in sorted(snapshot.facets, key=lambda entry: bool(entry.library)):
        if entry.facet in facets and entry.library in ("", library):
            facets[entry.facet] = _changed(facets[entry.facet], entry)
            if entry.position is not None:
                positions[entry.facet] = entry.position
    return {name: facets[name] for name in sorted(facets, key=positions.__getitem__)}


def _changed(facet: Facet, entry: FacetSettings) -> Facet:
    changes: dict[str, Any] = {
        "label": entry.label or None,
        "order": Order(entry.order) if entry.order else None,
        "limit": entry.limit,
        "narrows": entry.narrows,
        "showing": {True: Showing.BY_DEFAULT, False: Showing.HIDDEN, None: None}[entry.visible],
    }
    return replace(facet, **{name: value for name, value in changes.items() if value is not None})
