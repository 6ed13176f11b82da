"""The second step of a load: writes records, puts them into works, and marks those as pending."""

from indexing.loading.store.titles import delete_records, store_records

__all__ = ["delete_records", "store_records"]
