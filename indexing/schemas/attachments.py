"""What is kept beside a record: the holdings that name it, and the statuses pushed for its items."""

from collections.abc import Iterator
from datetime import date
from typing import TypeVar

from msgspec.structs import replace

from indexing.formats import is_online_format
from indexing.records.description import Copy, CopyKind, Description, Holdings, Value

Part = TypeVar("Part", Description, Holdings)


class ItemStatus(Value, frozen=True):
    status: str
    due: date | None
    suppresses: bool = False
    """The source's profile suppresses items that have this status."""
    on_loan: bool = False
    bars_holds: bool = False


class Attachments(Value, frozen=True):
    holdings: tuple[Holdings, ...]
    """Without their staff fields."""
    statuses: dict[str, ItemStatus]
    """By `item_key`."""


def item_key(copy: Copy) -> str:
    """Names an item within its record. It is empty for one that has neither barcode nor id."""
    return (copy.barcode or copy.item_id)[:200]


def with_attachments(description: Description, attached: Attachments | None) -> Description:
    """The description that an export with these holdings and statuses would have given."""
    if not attached:
        return description
    description = _with_statuses(description, attached)
    if not attached.holdings or not (description.copies or description.awaits_copies):
        return description
    return _with_holdings(
        description, tuple(_holdings_with_statuses(each, attached) for each in attached.holdings)
    )


def every_item(part: Description | Holdings) -> list[Copy]:
    """The items that a status can be pushed for, which include those that their status suppresses."""
    return [copy for copy in (*part.copies, *part.suppressed_items) if copy.kind is CopyKind.ITEM]


def _with_statuses(part: Part, attached: Attachments) -> Part:
    shown: list[Copy] = []
    suppressed: list[Copy] = []
    for copies, is_suppressed in ((part.copies, False), (part.suppressed_items, True)):
        for copy in copies:
            pushed = attached.statuses.get(item_key(copy)) if copy.kind is CopyKind.ITEM else None
            if pushed:
                holdable = (copy.holdable or copy.only_status_bars_holds) and not pushed.bars_holds
                on_loan = pushed.on_loan or bool(pushed.due)
                copy = replace(copy, status=pushed.status, due=pushed.due, on_loan=on_loan, holdable=holdable)
            (suppressed if (pushed.suppresses if pushed else is_suppressed) else shown).append(copy)
    return replace(part, copies=tuple(shown), suppressed_items=tuple(suppressed))


def _holdings_with_statuses(holdings: Holdings, attached: Attachments) -> Holdings:
    holdings = _with_statuses(holdings, attached)
    return replace(holdings, suppressed=not holdings.copies) if every_item(holdings) else holdings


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
        suppressed_items=sum((each.suppressed_items for each in holdings), description.suppressed_items),
        links=links,
        holdings_statements=tuple(dict.fromkeys(statements)),
    )


def _added_copies(description: Description, holdings: tuple[Holdings, ...]) -> Iterator[Copy]:
    """The copies that holdings add. An item, or its shelf, that the record has too is not doubled."""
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
