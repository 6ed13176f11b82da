"""Format determination: the rules as tables, and the small engine that runs them. See docs/formats.md."""

from indexing.formats.choice import OVERRIDE_RULE, Formats, ItemCodes, decide_format
from indexing.formats.explain import explain_decision
from indexing.formats.grouping import grouping_category
from indexing.formats.online import is_online_format, is_online_record

__all__ = [
    "OVERRIDE_RULE",
    "Formats",
    "ItemCodes",
    "decide_format",
    "explain_decision",
    "grouping_category",
    "is_online_format",
    "is_online_record",
]
