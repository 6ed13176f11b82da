"""The JSON that the API gives, from which the OpenAPI document takes its schemas.

Outside programs rely on these keys: add to them, but never take one away.
"""

from datetime import date
from typing import Annotated

from msgspec import UNSET, Meta, Struct, UnsetType

from admin_config.snapshot import Status

Address = Annotated[str, Meta(description="A path and query in this API.")]
WorkCount = Annotated[int, Meta(ge=0, description="A number of works.")]
Formats = Annotated[list[str], Meta(description="The labels of its formats in the scope.")]
Records = Annotated[list[str], Meta(description="Its records in the scope, each as source:number.")]


class Error(Struct):
    """Why a request was not met, and what to change."""

    error: str


class Availability(Struct, kw_only=True):
    """How one format can be had in the scope. `copies` are physical ones that have arrived."""

    format: str
    copies: int
    available: int
    on_order: int
    online: bool
    text: str


class Result(Struct, kw_only=True):
    """A work in brief."""

    id: str
    title: str
    author: str | None
    year: int | None
    formats: Formats
    records: Records
    availability: list[Availability]
    note: str | UnsetType = UNSET


class ShelfInBrief(Struct, kw_only=True):
    """A shelf that has titles in the scope."""

    name: str
    title: str
    total: WorkCount
    address: str


class Shelves(Struct):
    """A scope's shelves, in the library's order."""

    shelves: list[ShelfInBrief]


class Shelf(Struct, kw_only=True):
    """A page of a shelf's titles. In a list, each may have a librarian's `note`."""

    name: str
    title: str
    total: WorkCount
    page: int
    per_page: int
    results: list[Result]


class Value(Struct, kw_only=True):
    """A facet's value. `own` marks the scope's library and its locations; in a tree, `children` follow."""

    value: str
    label: str
    count: WorkCount
    selected: bool
    own: bool | UnsetType = UNSET
    children: "list[Value] | UnsetType" = UNSET
    has_more: bool | UnsetType = UNSET


class Bar(Struct, kw_only=True):
    """The works published in a span of years, both included."""

    year_from: int
    year_to: int
    count: WorkCount


class WayOut(Struct, kw_only=True):
    """A search that has hits, offered for one that has none or only loose ones."""

    label: str
    count: WorkCount
    address: Address


class Understood(Struct, kw_only=True):
    """A part of a request. `facet` and `value` are the parameter that says the same, or else empty."""

    words: str
    facet: str
    value: str
    label: str


class Search(Struct, kw_only=True):
    """A page of results. `suggestion` is a corrected spelling; `loosened` says no work has every word."""

    total: WorkCount
    page: int
    per_page: int
    results: list[Result]
    facets: dict[str, list[Value]]
    histogram: list[Bar]
    suggestion: str | None
    ways_out: list[WayOut]
    loosened: bool | UnsetType = UNSET
    understood: list[Understood] | UnsetType = UNSET


class FacetPage(Struct, kw_only=True):
    """A page of one facet's values."""

    values: list[Value]
    page: int
    per_page: int
    has_more: bool


class Suggestion(Struct, kw_only=True):
    """A title, author or subject, as `kind` says, and the search for it."""

    kind: str
    label: str
    address: Address


class Suggestions(Struct):
    """What completes the words typed so far."""

    suggestions: list[Suggestion]


class Entry(Struct, kw_only=True):
    """A heading, which leads to a search, or a title or call number, which has its `work`."""

    label: str
    count: WorkCount
    address: Address
    work: Result | None


class BrowsePage(Struct, kw_only=True):
    """A page of an A–Z list. The list goes on while there is a `next`, even after a short page."""

    entries: list[Entry]
    previous: Address | None
    next: Address | None


class Copy(Struct, kw_only=True):
    """An item or an order line. `library` and `location` are codes."""

    format: str
    library: str | None
    location: str | None
    location_name: str | None
    shelf: str
    call_number: str
    volume: str
    status: Status
    status_label: str
    due: date | None
    quantity: int


class Identifier(Struct):
    """A standard number, such as an ISBN, in its normal form."""

    kind: str
    value: str


class Link(Struct):
    """With `to_resource` it leads to the thing itself, not to a contents list, cover or review."""

    url: str
    text: str
    to_resource: bool


class Edition(Struct, kw_only=True):
    """One record of a work. Its `id` is source:number."""

    id: str
    title: str
    formats: Formats
    edition: str
    publisher: str
    year: int | None
    year_display: str
    extent: str
    languages: list[str]
    identifiers: list[Identifier]
    links: list[Link]
    copies: list[Copy]


class Work(Result, kw_only=True):
    """A work, with the editions and copies that the scope holds."""

    summary: str
    subjects: list[str]
    genres: list[str]
    editions: list[Edition]
