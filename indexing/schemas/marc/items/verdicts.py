"""What a profile's patterns say about an item's codes. An export has few combinations, so each is kept."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from admin_config.profiles import SourceProfile
from indexing.schemas.marc.items.subfields import matches


class Verdict(NamedTuple):
    suppressed: bool
    econtent: bool
    holdable: bool
    on_loan: bool
    unchecked: tuple[str, ...]
    """The codes that suppression asks about and the item lacks."""


@lru_cache(maxsize=16)
def judge_for(profile: SourceProfile) -> Callable[[str, str, str, str, str], Verdict]:
    """The result takes a status, location, shelving location, collection and item type."""
    return lru_cache(maxsize=32768)(partial(_judge, profile))


def _judge(
    profile: SourceProfile, status: str, location: str, shelf: str, collection: str, item_type: str
) -> Verdict:
    hidden, online, limits = profile.suppression, profile.econtent, profile.not_holdable

    def is_at(pattern: str) -> bool:
        return matches(pattern, location) or matches(pattern, shelf)

    asked = (
        # Where rules give the status, having none is how an item says that all is well.
        ("status", hidden.statuses, status or profile.items.status_rules),
        ("location", hidden.locations, location or shelf),
        ("item type", hidden.item_types, item_type),
    )
    return Verdict(
        suppressed=matches(hidden.statuses, status)
        or is_at(hidden.locations)
        or matches(hidden.collections, collection)
        or matches(hidden.item_types, item_type),
        econtent=matches(online.item_types, item_type) or is_at(online.locations),
        holdable=not (
            matches(limits.statuses, status)
            or matches(limits.item_types, item_type)
            or is_at(limits.locations)
        ),
        on_loan=matches(profile.items.on_loan_statuses, status),
        unchecked=tuple(meaning for meaning, pattern, code in asked if pattern and not code),
    )
