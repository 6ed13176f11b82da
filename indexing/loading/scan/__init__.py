"""The first step of a load: finds out what would change, and changes nothing."""

from indexing.loading.scan.scanner import Incoming, Scan

__all__ = ["Incoming", "Scan"]
