"""The kinds of facet. A facet's one declaration drives its parameter, filter, counts and display."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from django_stubs_ext import StrOrPromise

from discovery.search.context import Context
from indexing.solr.syntax import NOTHING


class Order(StrEnum):
    COUNT = "count"
    LABEL = "label"
    LISTED = "listed"


class Option(NamedTuple):
    label: StrOrPromise
    query: str
    icon: str = ""
    aliases: tuple[str, ...] = ()
    """Other spellings of the value that an address may use."""


Options = Mapping[str, Option]
"""By value."""


class FacetValue(NamedTuple):
    value: str
    label: str
    count: int  # type: ignore[assignment]
    selected: bool = False
    icon: str = ""


@dataclass(frozen=True, kw_only=True)
class Facet:
    name: str
    label: StrOrPromise
    narrows: bool = False
    """Chosen values must all hold. Otherwise any one of them will do."""
    order: Order = Order.COUNT
    limit: int | None = 20
    """How many values a search gives, besides the chosen ones. None for all."""
    by_default: bool = False
    """It is counted in every search, and not only when asked for or chosen from."""

    def query(self, context: Context, value: str) -> str:
        raise NotImplementedError

    def describe(self, context: Context, value: str) -> FacetValue:
        """A value from an address, with its proper spelling and its label."""
        return FacetValue(value, value, 0)


@dataclass(frozen=True, kw_only=True)
class TermFacet(Facet):
    """Its values are whatever works have in a field."""

    field: str

    def query(self, context: Context, value: str) -> str:
        return context.params.has_text(self.field, value)


@dataclass(frozen=True, kw_only=True)
class ListedFacet(Facet):
    """Its values follow from the settings, each with a query for works."""

    options: Callable[[Context], Options]

    def query(self, context: Context, value: str) -> str:
        option = self.options(context).get(value)
        return option.query if option else NOTHING

    def describe(self, context: Context, value: str) -> FacetValue:
        options = self.options(context)
        if value not in options:
            value = next((proper for proper, option in options.items() if value in option.aliases), value)
        if option := options.get(value):
            return FacetValue(value, str(option.label), 0, icon=option.icon)
        return super().describe(context, value)


@dataclass(frozen=True, kw_only=True)
class CopyFacet(ListedFacet):
    """Its queries are for copies. All such facets, and the scope, hold for one and the same copy."""
