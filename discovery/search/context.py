"""What every step of building one Solr request can draw on."""

from dataclasses import dataclass, field
from datetime import date
from typing import Self

from admin_config.snapshot import Snapshot
from discovery.holdings.scopes import Scope
from indexing.solr.syntax import Params


@dataclass(frozen=True)
class Context:
    scope: Scope
    today: date
    params: Params = field(default_factory=Params)

    @classmethod
    def for_today(cls, scope: Scope) -> Self:
        return cls(scope, scope.snapshot.today())

    @property
    def snapshot(self) -> Snapshot:
        return self.scope.snapshot
