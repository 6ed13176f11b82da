"""A record as MARC, as a `Description`, and as the bytes that are stored."""
