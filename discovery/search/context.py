"""Where and when a query is written, with the texts that it refers to."""

from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, Self

from admin_config.snapshot import Snapshot
from discovery.holdings.scopes import Scope
from indexing.solr.syntax import Params


@dataclass(frozen=True)
class Context:
    """A scope and a day. Writing a query adds to `params`, so each step starts a context of its own."""

    scope: Scope
    today: date
    params: Params = field(default_factory=Params)

    @classmethod
    def for_today(cls, scope: Scope) -> Self:
        return cls(scope, scope.snapshot.today())

    @property
    def snapshot(self) -> Snapshot:
        return self.scope.snapshot

    def fresh(self) -> Self:
        return replace(self, params=Params())

    def request(self, **params: Any) -> dict[str, Any]:
        """These parameters, with those that their queries refer to."""
        return self.params | params
