"""The status of one copy, and whether a scope shows it."""

from admin_config.snapshot import Snapshot, Status
from admin_config.snapshot.derived import built_once
from discovery.holdings.scopes import Scope
from discovery.holdings.statuses import shown_status
from indexing.documents.summary import Holding, holding_of, status_code, status_traits
from indexing.documents.work import Edition
from indexing.records.description import Copy


def copy_status(copy: Copy, source: str, snapshot: Snapshot) -> Status:
    return shown_status(snapshot, source, status_code(copy), status_traits(copy))


def holding_status(holding: Holding, source: str, snapshot: Snapshot) -> Status:
    return shown_status(snapshot, source, holding.status, holding.traits)


def is_shown(holding: Holding, source: str, scope: Scope) -> bool:
    return _is_shown(scope, source, holding.location, holding.status)


@built_once
def _is_shown(scope: Scope, source: str, location: str, status: str | None) -> bool:
    return shown_status(scope.snapshot, source, status, ()) is not Status.HIDDEN and scope.holds(
        source, location
    )


def has_shown_copy(edition: Edition, scope: Scope) -> bool:
    copies = edition.description.copies
    return any(is_shown(holding_of(copy, edition), edition.source, scope) for copy in copies)
