"""A search as a value. It is read from an address once, and every link is made from a changed copy."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import Self
from urllib.parse import urlencode

from django.http import QueryDict
from django.utils.translation import gettext as _

from discovery.search.query import DEFAULT_FIELD, SEARCH_TYPES
from discovery.search.sorting import DEFAULT_SORT, SORTS

Choice = tuple[str, str]
"""A facet's name, and one of its values."""

EXCLUDE = "not_"
LIST, GALLERY = VIEWS = ("list", "gallery")
PER_PAGE = 20
MOST_PER_PAGE = 100
DEEPEST_RESULT = 100_000
LONGEST_QUERY = 2000
MOST_FILTERS = 100
LONGEST_FILTER = 1000


class BadSearch(Exception):
    """A search that is refused. The message tells the patron or programmer what to change."""


@dataclass(frozen=True, kw_only=True)
class SearchState:
    query: str = ""
    field: str = DEFAULT_FIELD
    literal: bool = False
    """The words are read only as typed, and never as a request."""
    scope: str = ""
    chosen: tuple[Choice, ...] = ()
    excluded: tuple[Choice, ...] = ()
    year_from: int | None = None
    year_to: int | None = None
    sort: str = DEFAULT_SORT
    view: str = LIST
    page: int = 1
    per_page: int = PER_PAGE
    default_scope: str = ""
    """The scope of the host name, which an address need not spell out."""

    def chosen_in(self, facet: str) -> list[str]:
        return [value for name, value in self.chosen if name == facet]

    def excluded_in(self, facet: str) -> list[str]:
        return [value for name, value in self.excluded if name == facet]

    @property
    def is_filtered(self) -> bool:
        return bool(self.chosen or self.excluded) or self.has_years

    @property
    def has_years(self) -> bool:
        return (self.year_from, self.year_to) != (None, None)

    def between(self, year_from: int | None, year_to: int | None) -> Self:
        return replace(self, year_from=year_from, year_to=year_to, page=1)

    def choose(self, facet: str, value: str) -> Self:
        without = self.drop(facet, value)
        return replace(without, chosen=(*without.chosen, (facet, value)))

    def exclude(self, facet: str, value: str) -> Self:
        without = self.drop(facet, value)
        return replace(without, excluded=(*without.excluded, (facet, value)))

    def drop(self, facet: str, value: str) -> Self:
        return replace(
            self,
            chosen=tuple(choice for choice in self.chosen if choice != (facet, value)),
            excluded=tuple(choice for choice in self.excluded if choice != (facet, value)),
            page=1,
        )

    def unchosen(self, facet: str) -> Self:
        return replace(self, chosen=tuple(choice for choice in self.chosen if choice[0] != facet), page=1)

    def unfiltered(self) -> Self:
        return replace(self, chosen=(), excluded=(), year_from=None, year_to=None, page=1)

    def parameters(self) -> Iterator[tuple[str, str]]:
        """The parameters of its address: only those that differ from the defaults."""
        if self.query:
            yield "q", self.query
        if self.field != DEFAULT_FIELD:
            yield "in", self.field
        if self.literal:
            yield "literal", "1"
        if self.scope != self.default_scope:
            yield "scope", self.scope
        yield from self.chosen
        yield from ((EXCLUDE + facet, value) for facet, value in self.excluded)
        for parameter in ("year_from", "year_to", "sort", "view", "per_page", "page"):
            if getattr(self, parameter) != getattr(SearchState, parameter):
                yield parameter, str(getattr(self, parameter))

    def address(self, path: str = "/search") -> str:
        return f"{path}?{urlencode(list(self.parameters()))}".removesuffix("?")


def read_state(parameters: QueryDict, facet_names: Collection[str], default_scope: str = "") -> SearchState:
    """The search in an address, without unknown parameters. Raises `BadSearch` for a senseless value."""
    query = parameters.get("q", "").strip()
    if len(query) > LONGEST_QUERY:
        raise BadSearch(_("A search can have at most %d characters.") % LONGEST_QUERY)
    chosen, excluded = _choices(parameters, facet_names, ""), _choices(parameters, facet_names, EXCLUDE)
    if len(chosen) + len(excluded) > MOST_FILTERS:
        raise BadSearch(_("A search can have at most %d filters.") % MOST_FILTERS)
    if any(len(value) > LONGEST_FILTER for _facet, value in chosen + excluded):
        raise BadSearch(_("A filter can have at most %d characters.") % LONGEST_FILTER)
    year_from, year_to = (read_number(parameters, name, 0, 9999) for name in ("year_from", "year_to"))
    if year_from is not None and year_to is not None and year_from > year_to:
        year_from, year_to = year_to, year_from
    per_page = read_number(parameters, "per_page", 1, MOST_PER_PAGE) or PER_PAGE
    return SearchState(
        query=query,
        field=_one_of(parameters, "in", SEARCH_TYPES) or DEFAULT_FIELD,
        literal=parameters.get("literal") == "1",
        scope=parameters.get("scope", default_scope).strip(),
        chosen=chosen,
        excluded=excluded,
        year_from=year_from,
        year_to=year_to,
        sort=_one_of(parameters, "sort", SORTS) or DEFAULT_SORT,
        view=_one_of(parameters, "view", VIEWS) or LIST,
        page=read_number(parameters, "page", 1, DEEPEST_RESULT // per_page) or 1,
        per_page=per_page,
        default_scope=default_scope,
    )


def read_number(parameters: QueryDict, name: str, least: int, most: int) -> int | None:
    if not (text := parameters.get(name, "").strip()):
        return None
    if text.isascii() and text.isdigit() and len(text) < 10 and least <= int(text) <= most:
        return int(text)
    message = _("“%(name)s” must be a whole number from %(least)d to %(most)d.")
    raise BadSearch(message % {"name": name, "least": least, "most": most})


def _one_of(parameters: QueryDict, name: str, allowed: Collection[str]) -> str:
    if (text := parameters.get(name, "")) and text not in allowed:
        raise BadSearch(
            _("“%(name)s” must be one of: %(values)s.") % {"name": name, "values": ", ".join(allowed)}
        )
    return text


def _choices(parameters: QueryDict, facet_names: Collection[str], prefix: str) -> tuple[Choice, ...]:
    found = (
        (name, value)
        for key, values in parameters.lists()
        if key.startswith(prefix) and (name := key.removeprefix(prefix)) in facet_names
        for value in values
        if value
    )
    return tuple(dict.fromkeys(found))
