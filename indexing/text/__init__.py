"""How text is folded and split, alike for records and queries."""
