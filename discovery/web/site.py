"""What surrounds every patron page: whose catalogue it is, and links that stay in its scope."""

from dataclasses import dataclass, replace
from typing import NamedTuple
from urllib.parse import quote
from zlib import crc32

from django.core.exceptions import DisallowedHost
from django.db import DatabaseError
from django.http import HttpRequest
from django.middleware.csrf import get_token
from django.urls import reverse
from django.utils.functional import cached_property

from admin_config.database.content import AllContent, current_content
from admin_config.snapshot import LocationSettings, Snapshot
from discovery.content.hours import Branch, branch_at
from discovery.content.showing import ShownContent
from discovery.holdings.scopes import Scope, find_scope, whole_catalogue
from discovery.search.facets.work_options import PREFILTERS
from discovery.search.query import SEARCH_TYPES
from discovery.search.state import LONGEST_FILTER, SearchState
from discovery.web.addresses import url
from discovery.web.context import default_scope_of, snapshot_of
from discovery.web.patrons import Visit, visit_of
from indexing.ils.consulting import known_abilities
from indexing.ils.interface import Ability

_SITE = "pressmark.site"


class Linked(NamedTuple):
    label: str
    address: str = ""


@dataclass(frozen=True)
class Site:
    scope: Scope
    default_scope: str = ""
    visit: Visit | None = None
    csrf_token: str = ""
    """Only a signed-in patron has one, so that nobody else is given a cookie."""
    search_types = SEARCH_TYPES
    prefilters = tuple((value, label) for value, (label, _kinds) in PREFILTERS.items())

    @property
    def name(self) -> str:
        return self.scope.name if self.scope.portal else (self.scope.library or self.scope.snapshot).name

    @property
    def is_for_children(self) -> bool:
        return bool(self.scope.portal and self.scope.portal.for_children)

    @cached_property
    def content(self) -> ShownContent:
        try:
            # A snapshot with no version stands in for a database that did not answer.
            content = current_content() if self.scope.snapshot.version else AllContent()
        except DatabaseError:
            content = AllContent()
        return ShownContent(content, self.scope, self.scope.snapshot.today())

    def branch(self, location: LocationSettings | None) -> Branch | None:
        return branch_at(location, self.content.all.hours, self.scope) if location else None

    def shelf_address(self, name: str, route: str = "shelf") -> str:
        return url(route, name) + self.query

    @cached_property
    def blank(self) -> SearchState:
        """The search for everything in the scope."""
        return SearchState(scope=self.scope.code, default_scope=self.default_scope)

    @cached_property
    def query(self) -> str:
        """What a link needs at its end to stay in the scope: "?scope=north", or nothing."""
        return self.blank.address("")

    @cached_property
    def abilities(self) -> dict[str, frozenset[Ability]]:
        """Of each source that has a connection."""
        return known_abilities(self.scope.snapshot)

    @cached_property
    def _works(self) -> str:
        return url("work", "-").removesuffix("-")

    def work_address(self, work_id: str, query: str = "") -> str:
        """`query` takes the place of the scope's own, as when it has filters too."""
        return f"{self._works}{quote(work_id)}{query or self.query}"

    def address_of(self, state: SearchState) -> str:
        return replace(state, default_scope=self.default_scope).address()

    def facet_address(self, facet: str, value: str) -> str:
        return self.blank.choose(facet, value[:LONGEST_FILTER]).address()

    def search_address(self, query: str, field: str) -> str:
        return replace(self.blank, query=query, field=field).address()

    @property
    def colours(self) -> str:
        colour = self.scope.look("colour")
        return reverse("colours", args=[colour[1:].lower()]) if colour else ""

    @property
    def logo(self) -> str:
        if not (logo := self.scope.look("logo")):
            return ""
        owner = self.scope.portal or self.scope.library or self.scope
        return reverse("logo", query={"scope": owner.code, "version": crc32(logo.encode())})


def site_of(request: HttpRequest | None) -> Site:
    """The site that a request is for. It never fails, since error pages need it too."""
    if request is None:
        return Site(whole_catalogue(Snapshot()))
    if _SITE not in request.META:
        try:
            snapshot, default, visit = snapshot_of(request), default_scope_of(request), visit_of(request)
        except (DatabaseError, DisallowedHost):
            snapshot, default, visit = Snapshot(), "", None
        scope = find_scope(snapshot, request.GET.get("scope", default).strip())
        request.META[_SITE] = Site(
            scope or whole_catalogue(snapshot), default, visit, get_token(request) if visit else ""
        )
    site: Site = request.META[_SITE]
    return site
