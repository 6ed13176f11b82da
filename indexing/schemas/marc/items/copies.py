"""All the copies of a record, each with its format."""

from msgspec import Struct
from msgspec.structs import replace

from admin_config.profiles import SourceProfile
from admin_config.snapshot.reading import ReadingSettings
from indexing.formats import Formats, ItemCodes, decide_format, is_online_format
from indexing.records.description import Copy, CopyKind, Notice
from indexing.records.format_decision import FormatDecision
from indexing.records.marc import MarcRecord
from indexing.schemas.marc.items.item_fields import ItemReader
from indexing.schemas.marc.items.order_fields import read_orders
from indexing.schemas.marc.items.record_fields import is_suppressed, record_call_number


class Holdings(Struct, frozen=True):
    copies: tuple[Copy, ...]
    """Empty when the record, or every item and order of it, is suppressed."""
    format: FormatDecision
    fingerprint: str
    warnings: tuple[Notice, ...]
    awaits_copies: bool = False
    suppressed_items: tuple[Copy, ...] = ()


def read_copies(record: MarcRecord, settings: ReadingSettings, *, number: str, linked: bool) -> Holdings:
    """Reads a record's items and orders. `linked` says that it has a link to the resource itself."""
    reader = ItemReader(record, settings.profile)
    items = reader.read()
    formats = decide_formats(record, settings, number, items)
    return gather_copies(reader, items, formats, settings, number=number, linked=linked)


def decide_formats(record: MarcRecord, settings: ReadingSettings, number: str, items: list[Copy]) -> Formats:
    """The format of the record, and of each of its items."""
    codes = [_codes(item, settings.profile) for item in items]
    return decide_format(record, settings, number=number, items=codes)


def gather_copies(
    reader: ItemReader,
    items: list[Copy],
    formats: Formats,
    settings: ReadingSettings,
    *,
    number: str,
    linked: bool,
) -> Holdings:
    """Gives the items their formats, and adds the orders, or a stand-in copy if there is neither."""
    record, profile = reader.record, settings.profile
    decision = formats.record
    if is_suppressed(record, profile):
        return Holdings((), decision, formats.fingerprint, ())

    orders, suppressed_orders = read_orders(record, profile)
    copies = [
        _finish(item, code, rule, linked) for item, (code, rule) in zip(items, formats.items, strict=True)
    ]
    copies += (_finish(order, decision.code, decision.rule, linked) for order in orders)
    has_none = not (copies or reader.suppressed or suppressed_orders)
    if has_none and (linked or not profile.suppression.records_without_copies):
        copies.append(
            Copy(
                CopyKind.STAND_IN,
                decision.code,
                decision.rule,
                call_number=record_call_number(record, profile),
                physical=False,
                online=linked,
            )
        )
    notices = tuple(reader.notices.values())
    suppressed = reader.suppressed_items
    if suppressed:
        # Decided apart, so that they have no say in the format of what patrons see.
        theirs = decide_formats(record, settings, number, items + suppressed).items[len(items) :]
        suppressed = [_finish(item, *its, linked) for item, its in zip(suppressed, theirs, strict=True)]
    awaits_copies = has_none and not copies
    return Holdings(tuple(copies), decision, formats.fingerprint, notices, awaits_copies, tuple(suppressed))


def _codes(item: Copy, profile: SourceProfile) -> ItemCodes:
    type_counts = item.physical or profile.econtent.format_from == "item_type"
    item_type = item.item_type if type_counts else ""
    return ItemCodes(item_type, item.location, item.collection, not item.physical, item.format)


def _finish(copy: Copy, code: str, rule: str, linked: bool) -> Copy:
    physical = copy.physical and not is_online_format(code)
    return replace(copy, format=code, format_rule=rule, physical=physical, online=copy.online or linked)
