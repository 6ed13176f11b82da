"""Cuts XML into records, so that one malformed record costs no other."""
