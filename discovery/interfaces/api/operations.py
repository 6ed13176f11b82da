"""What each public route takes and gives. The OpenAPI document and the page to try it are made from this."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from discovery.browse import lists
from discovery.holdings.scopes import Scope
from discovery.interfaces.api import shapes
from discovery.interfaces.api.schemas import Schema
from discovery.search import state
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import Facet, Order
from discovery.search.query import DEFAULT_FIELD, SEARCH_TYPES
from discovery.search.sorting import DEFAULT_SORT, SORTS


@dataclass(frozen=True)
class Parameter:
    name: str
    description: str
    schema: Schema
    in_path: bool = False

    @property
    def field_name(self) -> str:
        """In a form, where a part of the path must not be mistaken for a facet of the same name."""
        return f"{{{self.name}}}" if self.in_path else self.name

    @property
    def choices(self) -> list[str]:
        return list(self.schema.get("items", self.schema).get("enum", ()))


@dataclass(frozen=True, kw_only=True)
class Operation:
    name: str
    path: str
    summary: str
    description: str
    answer: type
    parameters: tuple[Parameter, ...]
    filters: tuple[Parameter, ...] = ()
    may_redirect: bool = False


def operations(scope: Scope) -> list[Operation]:
    """With the facets, libraries and locations that this catalogue has."""
    return [each(scope) for each in (_search, _work, _facet, _suggestions, _browse, _shelves, _shelf)]


def _search(scope: Scope) -> Operation:
    more_facets = {"type": "array", "items": _one_of(facets_of(scope))}
    return Operation(
        name="search",
        path="/search",
        summary=_("Search"),
        description=_(
            "Finds works and counts their facets. With no words, it finds everything in the scope."
        ),
        answer=shapes.Search,
        parameters=(
            *_words(scope),
            Parameter("sort", _("The order of the results."), _one_of(SORTS, default=DEFAULT_SORT)),
            *_paging(),
            Parameter("facets", _("Facets to count besides the usual ones."), more_facets),
        ),
        filters=_filters(scope),
    )


def _work(scope: Scope) -> Operation:
    work_id = Parameter("work_id", _("The id of a search result."), _text(minLength=1), in_path=True)
    return Operation(
        name="work",
        path="/works/{work_id}",
        summary=_("One work"),
        description=_("Gives a work with its editions and copies. A former id redirects to the present one."),
        answer=shapes.Work,
        parameters=(work_id, _scope(scope)),
        may_redirect=True,
    )


def _facet(scope: Scope) -> Operation:
    return Operation(
        name="facet",
        path="/facets/{name}",
        summary=_("A facet's values"),
        description=_("Pages through every value that one facet has in a search."),
        answer=shapes.FacetPage,
        parameters=(
            Parameter("name", _("The facet."), _one_of(facets_of(scope)), in_path=True),
            *_words(scope),
            Parameter("facet_q", _("Words that a value must contain."), _text()),
            Parameter("facet_under", _("In a tree, the value whose children are wanted."), _text()),
            Parameter("facet_sort", _("The order of the values."), _one_of((Order.COUNT, Order.LABEL))),
            *_paging(),
        ),
        filters=_filters(scope),
    )


def _suggestions(scope: Scope) -> Operation:
    return Operation(
        name="suggestions",
        path="/suggestions",
        summary=_("Suggestions"),
        description=_("Completes two or more typed letters with titles, authors and subjects in the scope."),
        answer=shapes.Suggestions,
        parameters=_words(scope),
    )


def _browse(scope: Scope) -> Operation:
    place = _text(maxLength=lists.LONGEST_START)
    return Operation(
        name="browse",
        path="/browse/{name}",
        summary=_("Browse A–Z"),
        description=_("Lists authors, subjects, titles or call numbers in filing order."),
        answer=shapes.BrowsePage,
        parameters=(
            Parameter("name", _("The list."), _one_of(lists.LISTS), in_path=True),
            Parameter("from", _("The words or call number to start at."), place),
            _scope(scope),
            _per_page(lists.PER_PAGE),
            Parameter("after", _("A place in the list, as an answer's “next” gives it."), place),
            Parameter("before", _("A place in the list, as an answer's “previous” gives it."), place),
        ),
    )


def _shelves(scope: Scope) -> Operation:
    return Operation(
        name="shelves",
        path="/shelves",
        summary=_("Shelves"),
        description=_("Lists the shelves that have titles in the scope, in the library's order."),
        answer=shapes.Shelves,
        parameters=(_scope(scope),),
    )


def _shelf(scope: Scope) -> Operation:
    name = Parameter("name", _("The name of a shelf."), _text(minLength=1), in_path=True)
    return Operation(
        name="shelf",
        path="/shelves/{name}",
        summary=_("One shelf"),
        description=_("Gives a shelf's titles, as a search does."),
        answer=shapes.Shelf,
        parameters=(name, _scope(scope), *_paging()),
    )


def _words(scope: Scope) -> tuple[Parameter, ...]:
    return (
        Parameter("q", _("The words to search for."), _text(maxLength=state.LONGEST_QUERY)),
        Parameter("in", _("Where to look for them."), _one_of(SEARCH_TYPES, default=DEFAULT_FIELD)),
        _scope(scope),
    )


def _scope(scope: Scope) -> Parameter:
    codes = ("", *scope.snapshot.libraries, *scope.snapshot.locations, *scope.snapshot.portals)
    return Parameter(
        "scope", _("A library, location or portal. Empty for the whole catalogue."), _one_of(codes)
    )


def _paging() -> tuple[Parameter, ...]:
    description = _("Pages reach as far as result %d.") % state.DEEPEST_RESULT
    page = Parameter("page", description, _number(1, state.DEEPEST_RESULT, default=1))
    return page, _per_page(state.PER_PAGE)


def _per_page(usual: int) -> Parameter:
    return Parameter("per_page", _("How many a page has."), _number(1, state.MOST_PER_PAGE, default=usual))


def _filters(scope: Scope) -> tuple[Parameter, ...]:
    return (
        Parameter("literal", _("1 reads the words only as typed, never as a request."), _one_of(["1"])),
        Parameter("year_from", _("Published in or after this year."), _number(0, 9999)),
        Parameter("year_to", _("Published in or before this year."), _number(0, 9999)),
        *(parameter for facet in facets_of(scope).values() for parameter in _choosing_from(facet)),
    )


def _choosing_from(facet: Facet) -> tuple[Parameter, Parameter]:
    values = {"type": "array", "items": _text(maxLength=state.LONGEST_FILTER)}
    wanted = _("%s: all of these values.") if facet.narrows else _("%s: any of these values.")
    return (
        Parameter(facet.name, wanted % facet.label, values),
        Parameter(state.EXCLUDE + facet.name, _("%s: none of these values.") % facet.label, values),
    )


def _text(**limits: int) -> Schema:
    return {"type": "string", **limits}


def _number(least: int, most: int, **more: int) -> Schema:
    return {"type": "integer", "minimum": least, "maximum": most, **more}


def _one_of(values: Iterable[str], **more: str) -> Schema:
    return {"type": "string", "enum": list(values), **more}
