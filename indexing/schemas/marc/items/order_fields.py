"""Order fields, as copies that still lack their format."""

import re
from collections import Counter

from admin_config.profiles import OrderLayout, SourceProfile
from indexing.records.description import Copy, CopyKind
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.items.subfields import Subfields, every, fields_of, matches

_COUNTED_LOCATION = re.compile(r"\((\d{1,6})\)\s*(.*)")


def read_orders(record: MarcRecord, profile: SourceProfile) -> tuple[list[Copy], int]:
    """A copy for each location of each open order, and how many more were suppressed."""
    layout, rules = profile.orders, profile.suppression
    copies, suppressed = [], 0
    for field in fields_of(record, layout.tag, layout.indicators):
        values = Subfields.of(field)
        status = values[layout.status]
        if values.is_empty() or (layout.status and status not in layout.open_statuses):
            continue
        hidden = matches(rules.order_codes, values[rules.order_subfield])
        for location, quantity in _quantities(field, values, layout).items():
            if hidden or matches(rules.locations, location):
                suppressed += 1
                continue
            copies.append(
                Copy(
                    CopyKind.ORDER,
                    format="",
                    format_rule="",
                    location=location,
                    status=status,
                    item_id=values[layout.order_id],
                    holdable=not matches(profile.not_holdable.locations, location),
                    quantity=quantity,
                )
            )
    return copies, suppressed


def _quantities(field: Field, values: Subfields, layout: OrderLayout) -> Counter[str]:
    locations = every(field, layout.location) or [""]
    each = max(values.count(layout.copies), 1) if len(locations) == 1 else 1
    quantities: Counter[str] = Counter()
    for text in locations:
        if counted := _COUNTED_LOCATION.fullmatch(text):
            quantities[counted[2]] += int(counted[1])
        else:
            quantities[text] += each
    return +quantities
