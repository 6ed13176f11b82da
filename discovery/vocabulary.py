"""English terms that reach a page as data, from the settings or from records, in the reader's language."""

from enum import StrEnum
from typing import Any

from django.utils.translation import get_language, pgettext, pgettext_lazy
from django_stubs_ext import StrOrPromise


class Vocabulary(StrEnum):
    """Each is a context in the message catalogue. A term that it lacks, such as a librarian's own, stands."""

    CATEGORY = "category"
    FORMAT = "format"
    STATUS = "status"
    MEDIUM = "medium"
    LANGUAGE = "language"
    ROLE = "role"
    LEVEL = "archival level"
    RIGHTS = "usage rights"

    def label(self, term: str) -> str:
        return pgettext(self, term)

    def lazy_label(self, term: str) -> StrOrPromise:
        """For what is kept from one request to the next."""
        return pgettext_lazy(self, term)


def worded(row: object, field: str) -> Any:
    """A librarian's words in the patron's language: the field's `_es` twin, if that is filled in."""
    return (get_language() == "es" and getattr(row, f"{field}_es")) or getattr(row, field)
