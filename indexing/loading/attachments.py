"""What is kept beside a record: the holdings that name it, and the statuses pushed for its items."""

from collections.abc import Iterator
from datetime import date

from msgspec.structs import replace

from indexing.description import Copy, CopyKind, Description, Holdings, Value
from indexing.formats import is_online_format


class ItemStatus(Value, frozen=True):
    status: str
    due: date | None


class Attachments(Value, frozen=True):
    holdings: tuple[Holdings, ...]
    """Without their staff fields."""
    statuses: dict[str, ItemStatus]
    """By `item_key`."""


def item_key(copy: Copy) -> str:
    """Nothing for an item that has neither barcode nor id."""
    return (copy.barcode or copy.item_id)[:200]


def with_attachments(description: Description, attached: Attachments | None) -> Description:
    if not attached or not (description.copies or description.awaits_copies):
        return description
    if attached.holdings:
        description = _with_holdings(description, attached.holdings)
    return replace(description, copies=tuple(_with_status(copy, attached) for copy in description.copies))


def _with_holdings(description: Description, holdings: tuple[Holdings, ...]) -> Description:
    links = tuple(dict.fromkeys([*description.links, *(link for each in holdings for link in each.links)]))
    linked = any(link.to_resource for link in links)
    copies = [copy for copy in description.copies if copy.kind is not CopyKind.STAND_IN]
    copies += _added_copies(description, holdings)
    if not copies and (linked or not all(each.suppressed for each in holdings)):
        copies = list(description.copies)
    statements = [*description.holdings_statements, *(one for each in holdings for one in each.statements)]
    return replace(
        description,
        copies=tuple(replace(copy, online=True) if linked else copy for copy in copies),
        links=links,
        holdings_statements=tuple(dict.fromkeys(statements)),
    )


def _added_copies(description: Description, holdings: tuple[Holdings, ...]) -> Iterator[Copy]:
    """Some systems export the items in the record and their shelf in the holdings: those are not doubled."""
    decision = description.format
    own_items = [copy for copy in description.copies if copy.kind is CopyKind.ITEM]
    barcodes, locations = {copy.barcode for copy in own_items}, {copy.location for copy in own_items}
    call_number = next(
        (copy.call_number for copy in description.copies if copy.kind is CopyKind.STAND_IN), ""
    )
    for copy in (copy for each in holdings for copy in each.copies):
        if (copy.barcode and copy.barcode in barcodes) or (not item_key(copy) and copy.location in locations):
            continue
        barcodes.add(copy.barcode)
        yield replace(
            copy,
            format=decision.code,
            format_rule=decision.rule,
            physical=copy.physical and not is_online_format(decision.code),
            call_number=copy.call_number or call_number,
        )


def _with_status(copy: Copy, attached: Attachments) -> Copy:
    pushed = attached.statuses.get(item_key(copy)) if copy.kind is CopyKind.ITEM else None
    return replace(copy, status=pushed.status, due=pushed.due, on_loan=bool(pushed.due)) if pushed else copy
