"""The kinds of facet. A facet's one declaration drives its parameter, filter, counts and display."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple
from unicodedata import normalize

from django.utils.translation import get_language
from django_stubs_ext import StrOrPromise

from admin_config.snapshot import Snapshot, SourceCode
from admin_config.snapshot.derived import built_once
from discovery.holdings.copy_filter import CopyTest
from discovery.holdings.scopes import Scope
from discovery.search.context import Context
from discovery.search.facets.renamed import Successors
from discovery.vocabulary import Vocabulary
from indexing.documents.facet_terms import filed, heading_parts, heading_term, shortened, without_particulars
from indexing.documents.publishing import SUBDIVISION
from indexing.solr import fields
from indexing.solr.client import live_index
from indexing.solr.syntax import NOTHING, all_of, any_of, has_token


class Order(StrEnum):
    COUNT = "count"
    LABEL = "label"
    LISTED = "listed"
    OWN_COUNT = "own_count"
    OWN_LABEL = "own_label"
    OWN = "own"

    @property
    def own_first(self) -> bool:
        return self in (Order.OWN_COUNT, Order.OWN_LABEL, Order.OWN)

    @property
    def plain(self) -> "Order":
        """The order within the patron's own values, and within the others."""
        return Order.LISTED if self is Order.OWN else Order(self.removeprefix("own_"))


class Showing(StrEnum):
    BY_DEFAULT = "by_default"
    WITH_VALUES = "with_values"
    """Counted in every search, but never so much as named unless the results have a value."""
    ON_REQUEST = "on_request"
    """Named on the page, and counted only once it is opened or chosen from."""
    WHEN_MARKED = "when_marked"
    """As on request, but named only when some result has a value."""
    HIDDEN = "hidden"
    """Only an address or the API can use it."""


class Layout(StrEnum):
    LIST = "list"
    TREE = "tree"
    DATES = "dates"
    TABS = "tabs"
    TOGGLES = "toggles"
    OFFERS = "offers"
    """Its values are not listed, but say which other facets to offer."""


class Option(NamedTuple):
    label: StrOrPromise
    query: str | Callable[[Context], str]
    """A function where it depends on the day or the scope."""
    icon: str = ""
    aliases: tuple[str, ...] = ()
    """Other spellings of the value that an address may use."""
    library: str = ""
    """The code of the library that it belongs to."""
    locations: tuple[SourceCode, ...] = ()
    """The item locations that it stands for, if it is a place."""
    test: CopyTest | None = None
    """For a value of a copy facet: its query again, for a page to try on the copies that it shows."""

    def written_in(self, context: Context) -> str:
        return self.query if isinstance(self.query, str) else self.query(context)

    def may_occur_in(self, scope: Scope) -> bool:
        is_within = not self.locations or scope.holds_any(self.locations)
        return is_within and self.query != NOTHING

    def described(self, value: str, scope: Scope) -> "FacetValue":
        own = bool(scope.library and self.library == scope.library.code)
        return FacetValue(value, str(self.label), 0, icon=self.icon, own=own)


Options = Mapping[str, Option]
"""By value."""
OptionsOf = Callable[[Snapshot], Options]


class FacetValue(NamedTuple):
    value: str
    label: str
    count: int  # type: ignore[assignment]
    selected: bool = False
    icon: str = ""
    own: bool = False
    """It belongs to the library whose catalogue is being searched."""
    children: tuple["FacetValue", ...] = ()
    """In a tree, the next level beneath a chosen value and beneath those that lead to one."""
    has_more_children: bool = False
    last_part: str = ""

    @property
    def short_label(self) -> str:
        """The label that is enough where a value stands beneath its parent."""
        return self.last_part or self.label

    def counted(self, count: int) -> "FacetValue":
        return FacetValue(self.value, self.label, count, *self[3:])


@dataclass(frozen=True, kw_only=True)
class Facet:
    name: str
    label: StrOrPromise
    narrows: bool = False
    """Chosen values must all hold. Otherwise any one of them will do."""
    order: Order = Order.COUNT
    limit: int | None = 20
    """How many values a search gives, besides the chosen ones. None for all."""
    showing: Showing = Showing.ON_REQUEST
    layout: Layout = Layout.LIST
    successors: Successors | None = None
    """For a facet whose values are labels that librarians can change."""

    @property
    def by_default(self) -> bool:
        """It is counted in every search, and not only when asked for or chosen from."""
        return self.showing in (Showing.BY_DEFAULT, Showing.WITH_VALUES)

    def query(self, context: Context, value: str) -> str:
        raise NotImplementedError

    def has_any_value(self, context: Context) -> str:
        """The query for works that have some value of this facet."""
        raise NotImplementedError

    def describe(self, context: Context, value: str) -> FacetValue:
        """A value from an address, with its proper spelling and its label."""
        return FacetValue(value, value, 0)

    def present_values(self, context: Context, value: str) -> list[str]:
        """What a value from an address selects: itself, properly spelled, unless it has been renamed."""
        return [self.describe(context, value).value]

    def describe_all(self, context: Context, counts: Mapping[str, int]) -> list[FacetValue]:
        return [self.describe(context, value).counted(count) for value, count in counts.items()]

    def ancestors(self, value: str) -> list[str]:
        """The values above it in a tree, from the top down."""
        return []

    def parent(self, value: str) -> str:
        return ancestors[-1] if (ancestors := self.ancestors(value)) else ""


@dataclass(frozen=True, kw_only=True)
class TermFacet(Facet):
    """Its values are whatever works have in a field. There may be millions, so Solr orders and pages them."""

    field: str
    vocabulary: Vocabulary | None = None
    """Its values are English words that the interface's language may have its own for."""
    respell: Callable[[str, Mapping[str, str]], str] | None = None
    """For headings: gives the one spelling that the index has for all of a value's variants."""

    def query(self, context: Context, value: str) -> str:
        return context.params.has_text(self.field, filed(value))

    def has_any_value(self, context: Context) -> str:
        return f"{self.field}:*"

    def describe(self, context: Context, value: str) -> FacetValue:
        value = shortened(normalize("NFC", value)) or value
        if self.respell:
            value = self.respell(value, context.snapshot.spellings)
        return FacetValue(value, self.vocabulary.label(value) if self.vocabulary else value, 0)

    def present_values(self, context: Context, value: str) -> list[str]:
        """A value that some work has stands, since one entry of a map may give what another replaces."""
        value = self.describe(context, value).value
        renamed = self.successors(context.snapshot, value) if self.successors else []
        found = [self.describe(context, each).value for each in renamed]
        return found if found and found != [value] and not self._is_in_use(context, value) else [value]

    def _is_in_use(self, context: Context, value: str) -> bool:
        own = context.fresh()
        return bool(
            live_index().search(own.request(q=self.query(own, value), rows=0))["response"]["numFound"]
        )

    def terms_under(self, parent: str) -> tuple[str, str] | None:
        """The field that has the values beneath `parent`, and how their terms start."""
        return None if parent else (self.field, "")


@dataclass(frozen=True, kw_only=True)
class AuthorFacet(TermFacet):
    """The facet of names. It takes any heading that a page links to, even where its values are shorter."""

    def query(self, context: Context, value: str) -> str:
        name_fields = dict.fromkeys((self.field, fields.AUTHORS))
        return any_of(context.params.has_text(field, filed(value)) for field in name_fields)

    def describe(self, context: Context, value: str) -> FacetValue:
        return super().describe(context, without_particulars(value))


@dataclass(frozen=True, kw_only=True)
class PathFacet(TermFacet):
    """A tree of headings: "Bees", and beneath it "Bees -- Behavior"."""

    levels: tuple[str, ...]
    """The field of each, from the top down."""
    layout: Layout = Layout.TREE

    def query(self, context: Context, value: str) -> str:
        if not (parts := heading_parts(value)) or len(parts) > len(self.levels):
            return NOTHING
        return context.params.has_text(self.levels[len(parts) - 1], heading_term(parts))

    def describe(self, context: Context, value: str) -> FacetValue:
        parts = heading_parts(normalize("NFC", value)) or [value]
        if self.respell:
            parts = [self.respell(part, context.snapshot.spellings) for part in parts]
        heading = SUBDIVISION.join(parts)
        return FacetValue(heading, heading, 0, last_part=parts[-1])

    def ancestors(self, value: str) -> list[str]:
        parts = heading_parts(value)
        return [SUBDIVISION.join(parts[:length]) for length in range(1, len(parts))]

    def terms_under(self, parent: str) -> tuple[str, str] | None:
        if not parent:
            return self.field, ""
        levels_beneath = self.levels[len(parent.split(SUBDIVISION)) :]
        return (levels_beneath[0], parent + SUBDIVISION) if levels_beneath else None


@dataclass(frozen=True, kw_only=True)
class SubjectFacet(PathFacet):
    field: str = fields.SUBJECT_LEVELS[0]
    levels: tuple[str, ...] = fields.SUBJECT_LEVELS


@dataclass(frozen=True, kw_only=True)
class ClassFacet(Facet):
    """A classification's tree. Each further character of a code is a step down: Q, and beneath it QA."""

    field: str
    caption: Callable[[str], str]
    """Empty for a code that the scheme does not have."""
    order: Order = Order.LABEL
    limit: int | None = None
    layout: Layout = Layout.TREE

    def query(self, context: Context, value: str) -> str:
        return has_token(self.field, [fields.token(value)])

    def has_any_value(self, context: Context) -> str:
        return f"{self.field}:*"

    def describe(self, context: Context, value: str) -> FacetValue:
        return FacetValue(value, self.caption(value) or value, 0)

    def ancestors(self, value: str) -> list[str]:
        return [value[:length] for length in range(1, len(value))] if self.caption(value) else []


@dataclass(frozen=True, kw_only=True)
class ListedFacet(Facet):
    """Its values follow from the settings, each with a query for works."""

    options: OptionsOf

    def query(self, context: Context, value: str) -> str:
        option = self.options(context.snapshot).get(value)
        return option.written_in(context) if option else NOTHING

    def has_any_value(self, context: Context) -> str:
        return any_of(self.query(context, value) for value in self.options(context.snapshot))

    def describe(self, context: Context, value: str) -> FacetValue:
        options = self.options(context.snapshot)
        if value not in options:
            value = next((proper for proper, option in options.items() if value in option.aliases), value)
        if option := options.get(value):
            return option.described(value, context.scope)
        return super().describe(context, value)

    def present_values(self, context: Context, value: str) -> list[str]:
        value, options = self.describe(context, value).value, self.options(context.snapshot)
        if value in options or not self.successors:
            return [value]
        return [each for each in self.successors(context.snapshot, value) if each in options] or [value]

    def describe_all(self, context: Context, counts: Mapping[str, int]) -> list[FacetValue]:
        known = _described(context.scope, self.options, get_language())
        return [known[value].counted(counts[value]) for value in known if value in counts]


@built_once
def possible_values(scope: Scope, options: OptionsOf) -> list[str]:
    """The values that a work in the scope may have, in the order that they are listed."""
    return [value for value, option in options(scope.snapshot).items() if option.may_occur_in(scope)]


@built_once
def _described(scope: Scope, options: OptionsOf, _language: str) -> dict[str, FacetValue]:
    every = options(scope.snapshot)
    return {value: every[value].described(value, scope) for value in possible_values(scope, options)}


@dataclass(frozen=True, kw_only=True)
class CopyFacet(ListedFacet):
    """Its queries are for copies. All such facets, and the scope, hold for one and the same copy."""

    def has_any_value(self, context: Context) -> str:
        return context.params.has_copy(all_of(context.scope.copies, super().has_any_value(context)))
