"""Records, deletions and statuses that a library system sends between its exports."""

from indexing.loading.pushes.records import PUSH, store_push, store_waiting_pushes

__all__ = ["PUSH", "store_push", "store_waiting_pushes"]
