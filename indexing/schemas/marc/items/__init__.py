"""What a library system adds to a MARC record: its number, items and orders, read by the source's profile."""

from indexing.schemas.marc.items.copies import Holdings, read_copies
from indexing.schemas.marc.items.detection import detect_preset
from indexing.schemas.marc.items.record_fields import read_number

__all__ = ["Holdings", "detect_preset", "read_copies", "read_number"]
