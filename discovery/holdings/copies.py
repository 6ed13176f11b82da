"""What the settings make of one copy. The filters in `discovery.holdings.scopes` say the same to Solr."""

from admin_config.snapshot import Snapshot, Status
from discovery.holdings.scopes import Scope
from indexing.description import Copy, CopyKind
from indexing.solr import fields
from indexing.works.summary import Holding, holding_of
from indexing.works.work import Edition

ON_SHELF = (Status.AVAILABLE, Status.LIBRARY_USE)


def copy_status(copy: Copy, source: str, snapshot: Snapshot) -> Status:
    code = copy.status if copy.kind is CopyKind.ITEM else None
    return _status(code, copy.kind is CopyKind.ORDER, copy.physical and copy.on_loan, source, snapshot)


def holding_status(holding: Holding, source: str, snapshot: Snapshot) -> Status:
    traits = holding.traits
    return _status(holding.status, fields.ORDERED in traits, fields.ON_LOAN in traits, source, snapshot)


def _status(code: str | None, ordered: bool, on_loan: bool, source: str, snapshot: Snapshot) -> Status:
    if ordered:
        return Status.ON_ORDER
    if code is None:
        return Status.UNAVAILABLE
    status = snapshot.status(source, code)
    return Status.UNAVAILABLE if on_loan and status in ON_SHELF else status


def is_shown(holding: Holding, source: str, scope: Scope) -> bool:
    def work_out() -> bool:
        hidden = holding.status is not None and scope.snapshot.status(source, holding.status) is Status.HIDDEN
        return not hidden and scope.holds(source, holding.location)

    return scope.snapshot.derived(("shown", scope.code, source, holding.location, holding.status), work_out)


def has_shown_copy(edition: Edition, scope: Scope) -> bool:
    copies = edition.description.copies
    return any(is_shown(holding_of(copy, edition), edition.source, scope) for copy in copies)
