"""What keeps a damaged or hostile file from using up memory, disk or time."""

MEGABYTE = 1024 * 1024

CHUNK_BYTES = 256 * 1024
RECORD_BYTES = 8 * MEGABYTE
ENTITY_BYTES = 4096
# The depth at which libxml2 stops.
NESTING_DEPTH = 256

ARCHIVE_DEPTH = 4
# Real exports shrink to between a third and a fortieth of their size.
EXPANSION_RATIO = 200
EXPANSION_ALLOWANCE = 64 * MEGABYTE


def too_large() -> str:
    return f"the record is larger than the limit of {RECORD_BYTES // MEGABYTE} MB"


def too_deep(language: str) -> str:
    return f"the {language} is nested deeper than the limit of {NESTING_DEPTH} levels"
