"""The facets of archives, museums and repositories, which are offered only where results have values."""

from dataclasses import dataclass

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from discovery.search.context import Context
from discovery.search.facets.areas import AreaFacet
from discovery.search.facets.dates import SpanFacet
from discovery.search.facets.kinds import (
    Facet,
    FacetValue,
    Layout,
    ListedFacet,
    Option,
    Order,
    PathFacet,
    Showing,
    TermFacet,
)
from discovery.vocabulary import Vocabulary
from indexing.documents import collection_fields as indexed
from indexing.documents.facet_terms import filed
from indexing.documents.publishing import SUBDIVISION
from indexing.models import Record
from indexing.schemas.facts import DATE_KINDS, FACT_KINDS, LANGUAGE_FACTS
from indexing.solr import fields
from indexing.solr.syntax import has_phrase, has_token

MARKS = "has"
WITHIN = "within"
BBOX = "bbox"

_TAKEN_NAMES = {"collection": "part_of_collection"}
_OTHER_MARKS = {
    indexed.PICTURE_MARK: _("Pictures"),
    indexed.AREA_MARK: _("Coordinates"),
    indexed.COMPONENT_MARK: _("A place in a finding aid"),
    indexed.BACKDATED_MARK: _("No date added"),
}


def fact_facet(kind: str) -> str:
    """The name of the facet for a kind of fact."""
    return _TAKEN_NAMES.get(kind, kind)


@dataclass(frozen=True, kw_only=True)
class FormatPathFacet(PathFacet):
    def describe(self, context: Context, value: str) -> FacetValue:
        found = super().describe(context, value)
        resource_type, *narrower = found.value.split(SUBDIVISION)
        return _labelled(found, [gettext(resource_type), *map(Vocabulary.LEVEL.label, narrower)])


@dataclass(frozen=True, kw_only=True)
class InstitutionFacet(PathFacet):
    def describe(self, context: Context, value: str) -> FacetValue:
        found = super().describe(context, value)
        if not found.value.startswith(indexed.OF_SOURCE):
            return found
        source = context.snapshot.source(found.value.removeprefix(indexed.OF_SOURCE))
        return _labelled(found, [source.label or source.name])


@dataclass(frozen=True, kw_only=True)
class MarkFacet(TermFacet):
    """A facet whose values name the other facets that works have values for."""

    def describe(self, context: Context, value: str) -> FacetValue:
        return FacetValue(value, str(_MARK_LABELS.get(value, value)), 0)


@dataclass(frozen=True, kw_only=True)
class WithinFacet(Facet):
    """Everything beneath a unit of a finding aid, which is named by its record's id."""

    def query(self, context: Context, value: str) -> str:
        return has_token(indexed.ANCESTORS, [fields.token(value)])

    def has_any_value(self, context: Context) -> str:
        return f"{indexed.ANCESTORS}:*"

    def describe(self, context: Context, value: str) -> FacetValue:
        source, _colon, number = value.partition(":")
        records = Record.objects.filter(source=source, number=number, deleted=False)
        record = records.first() if value.isprintable() else None
        about = record and record.description()
        # An address must not be able to ask for the title of a record that is not public.
        return FacetValue(value, about.title if about and about.hierarchy and about.copies else value, 0)


def _labelled(value: FacetValue, parts: list[str]) -> FacetValue:
    return value._replace(label=SUBDIVISION.join(parts), last_part=parts[-1])


def _fact_facet(kind: str) -> Facet:
    return TermFacet(
        name=fact_facet(kind),
        label=_(FACT_KINDS[kind].label),
        field=indexed.fact_field(kind),
        vocabulary=Vocabulary.LANGUAGE if kind in LANGUAGE_FACTS else None,
        order=Order.LABEL if kind == "reading_level" else Order.COUNT,
        showing=Showing.ON_REQUEST if kind in indexed.UNMARKED_FACTS else Showing.WHEN_MARKED,
    )


_FREE = {"yes": Option(_("Free online"), has_phrase(indexed.MARKS, filed(indexed.FREE_MARK)))}

BY_MARK: dict[str, Facet] = {
    indexed.FORMAT_MARK: FormatPathFacet(
        name="format_path",
        label=_("Type of material"),
        field=indexed.FORMAT_LEVELS[0],
        levels=indexed.FORMAT_LEVELS,
        showing=Showing.WHEN_MARKED,
    ),
    indexed.INSTITUTION_MARK: InstitutionFacet(
        name="institution",
        label=_("Institution"),
        field=indexed.INSTITUTION_LEVELS[0],
        levels=indexed.INSTITUTION_LEVELS,
        showing=Showing.WHEN_MARKED,
    ),
    indexed.FREE_MARK: ListedFacet(
        name="free_online",
        label=_("Free online"),
        options=lambda snapshot: _FREE,
        showing=Showing.WHEN_MARKED,
    ),
    indexed.RIGHTS_MARK: TermFacet(
        name="usage_rights",
        label=_("Usage rights"),
        field=indexed.USAGE_RIGHTS,
        vocabulary=Vocabulary.RIGHTS,
        showing=Showing.WHEN_MARKED,
    ),
    **{
        indexed.date_mark(kind): SpanFacet(
            name=indexed.date_mark(kind),
            label=_(label),
            field=indexed.date_field(kind),
            showing=Showing.WHEN_MARKED,
        )
        for kind, label in DATE_KINDS.items()
    },
    **{kind: _fact_facet(kind) for kind, declared in FACT_KINDS.items() if declared.faceted},
}
_MARK_LABELS = {mark: facet.label for mark, facet in BY_MARK.items()} | _OTHER_MARKS

COLLECTION_FACETS: tuple[Facet, ...] = (
    *BY_MARK.values(),
    MarkFacet(
        name=MARKS,
        label=_("Has"),
        field=indexed.MARKS,
        narrows=True,
        limit=None,
        showing=Showing.WITH_VALUES,
        layout=Layout.OFFERS,
    ),
    WithinFacet(name=WITHIN, label=_("Within"), showing=Showing.HIDDEN),
    AreaFacet(name=BBOX, label=_("Area"), showing=Showing.HIDDEN),
)
