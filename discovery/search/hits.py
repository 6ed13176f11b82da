"""One result: a work's stored summary, seen from a scope."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

# Until Python 3.12, the one in functools makes all threads take turns.
from django.utils.functional import cached_property

from admin_config.snapshot import Status
from discovery.holdings.availability import FormatAvailability, availability_by_format
from discovery.holdings.copies import holding_status, is_shown
from discovery.holdings.copy_filter import EVERY_COPY, CopyFilter, wanted_formats
from discovery.holdings.scopes import Scope, whole_catalogue
from indexing.documents.summary import Holding, Summary, decode_summary
from indexing.solr import fields
from indexing.text.folding import call_number_key


@dataclass(frozen=True)
class Hit:
    id: str
    summary: Summary
    scope: Scope
    wanted: CopyFilter = EVERY_COPY

    @classmethod
    def from_document(
        cls, document: Mapping[str, str], scope: Scope, wanted: CopyFilter = EVERY_COPY
    ) -> Self:
        return cls(document[fields.ID], decode_summary(document[fields.SUMMARY]), scope, wanted)

    @property
    def holdings(self) -> list[Holding]:
        """The kinds of copy that the scope shows."""
        return [holding for _source, _number, holding in self._holdings]

    @cached_property
    def _holdings(self) -> list[tuple[str, str, Holding]]:
        return [
            (record.source, record.number, holding)
            for record in self.summary.records
            for holding in record.holdings
            if is_shown(holding, record.source, self.scope)
        ]

    @property
    def records(self) -> list[str]:
        return sorted({f"{source}:{number}" for source, number, _holding in self._holdings})

    @cached_property
    def formats(self) -> list[FormatAvailability]:
        return availability_by_format(
            ((source, each) for source, _number, each in self._holdings), self.scope
        )

    @cached_property
    def wanted_formats(self) -> list[FormatAvailability]:
        """Its formats as far as the search's filters ask for them."""
        if not self.wanted:
            return self.formats
        return wanted_formats(
            [(source, each) for source, _number, each in self._holdings], self.scope, self.wanted
        )

    @property
    def wanted_record(self) -> str:
        """The id of its best record that the filters ask for."""
        found = (
            f"{source}:{number}" for source, number, each in self._holdings if self.wanted.wants(source, each)
        )
        return next(found, "")

    @property
    def first_call_number(self) -> str:
        """The one that it is sorted by."""
        snapshot = self.scope.snapshot
        numbers = (
            each.call_number
            for source, _number, each in self._holdings
            if self.wanted.wants(source, each)
            and holding_status(each, source, snapshot) is not Status.ON_ORDER
        )
        return min(filter(call_number_key, numbers), key=call_number_key, default="")


def wherever_shown(hit: Hit | None, scope: Scope) -> Hit | None:
    """A saved work stays on the list in a scope that lacks it, with the copies of the whole catalogue."""
    if not hit or hit.records:
        return hit
    anywhere = Hit(hit.id, hit.summary, whole_catalogue(scope.snapshot))
    return anywhere if anywhere.records else None
