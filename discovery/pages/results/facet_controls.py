"""The controls that narrow a search. All are parts of one GET form, so a crawler has no links to follow."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from hashlib import blake2s
from typing import NamedTuple
from urllib.parse import urlencode

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from discovery.search.facets.counts import CountedFacet
from discovery.search.facets.dates import Period
from discovery.search.facets.declared import facets_of
from discovery.search.facets.kinds import FacetValue, Layout, Order
from discovery.search.results import Results
from discovery.search.state import Choice, SearchState
from discovery.web.addresses import url

_VALUES_AT_FIRST = 6


@lru_cache(maxsize=4096)
def control_id(facet: str, value: str) -> str:
    """An element's id. It is the same on every page, so a control keeps the focus when results change."""
    return f"{facet}-{blake2s(value.encode(), digest_size=5).hexdigest()}"


@dataclass(frozen=True)
class FacetBox:
    counted: CountedFacet
    state: SearchState
    is_wanted: bool = False
    """It starts open even with nothing chosen."""

    @property
    def name(self) -> str:
        return self.counted.facet.name

    @property
    def label(self) -> str:
        return str(self.counted.facet.label)

    @property
    def has_dates(self) -> bool:
        return self.counted.facet.layout is Layout.DATES

    @cached_property
    def chosen(self) -> int:
        state = self.state
        has_years = self.has_dates and state.has_years
        return len(state.chosen_in(self.name)) + len(state.excluded_in(self.name)) + has_years

    @property
    def groups(self) -> list[tuple[str, list[FacetValue]]]:
        """The rows in plain view, each group under its heading if it needs one."""
        if self.counted.is_split:
            return [(_("Your library"), self.counted.own), (_("Other libraries"), self.counted.others)]
        return [("", self.counted.values[: self._fold])]

    @cached_property
    def folded(self) -> list[FacetValue]:
        return self.counted.values[self._fold :]

    @property
    def has_chosen_folded(self) -> bool:
        return any(each.selected or each.children for each in self.folded)

    @cached_property
    def _fold(self) -> int:
        counted = self.counted
        is_whole = counted.is_split or counted.facet.order is Order.LISTED
        return (
            len(counted.values)
            if is_whole or len(counted.values) <= _VALUES_AT_FIRST + 1
            else _VALUES_AT_FIRST
        )

    @property
    def has_full_list(self) -> bool:
        return self.counted.has_more or bool(self.folded)

    def list_address(self, under: str = "") -> str:
        parameters = [pair for pair in self.state.parameters() if pair[0] != "page"]
        query = urlencode(parameters + [("facet_under", under)] * bool(under))
        return f"{url('facet', self.name)}?{query}".removesuffix("?")

    @cached_property
    def exclude_label(self) -> str:
        """The title of a button that excludes, with %s for the value. It is looked up once for all rows."""
        return _("Exclude %s")

    @property
    def within_label(self) -> str:
        return _("All within %s")


class Chip(NamedTuple):
    facet: str
    label: str
    without: SearchState
    is_excluded: bool = False


def chips(results: Results) -> Iterator[Chip]:
    state, facets = results.state, facets_of(results.context.scope)
    for choices, is_excluded in ((state.chosen, False), (state.excluded, True)):
        for name, value in choices:
            label = facets[name].describe(results.context, value).label
            yield Chip(str(facets[name].label), label, state.drop(name, value), is_excluded)
    if state.has_years:
        yield Chip(_("Published"), Period(state.year_from, state.year_to).label, state.between(None, None))


def carried(state: SearchState, shown: Iterable[CountedFacet], *settable: str) -> list[Choice]:
    """The parameters that no control on the page stands for, which the form must hold hidden."""
    ticked = {(counted.facet.name, value) for counted in shown for value in _ticked(counted.values)}
    return [pair for pair in state.parameters() if pair not in ticked and pair[0] not in ("page", *settable)]


def _ticked(values: Iterable[FacetValue]) -> Iterator[str]:
    for each in values:
        if each.selected:
            yield each.value
        yield from _ticked(each.children)
