from discovery.holdings.copies import ON_SHELF, copy_status, has_shown_copy, holding_status, is_shown

__all__ = ["ON_SHELF", "copy_status", "has_shown_copy", "holding_status", "is_shown"]
