"""One result: a work's stored summary, seen from a scope."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

# Until Python 3.12, the one in functools makes all threads take turns.
from django.utils.functional import cached_property

from discovery.holdings.availability import FormatAvailability, availability_by_format
from discovery.holdings.copies import is_shown
from discovery.holdings.scopes import Scope
from indexing.documents.summary import Holding, Summary, decode_summary
from indexing.solr import fields


@dataclass(frozen=True)
class Hit:
    id: str
    summary: Summary
    scope: Scope

    @classmethod
    def from_document(cls, document: Mapping[str, str], scope: Scope) -> Self:
        return cls(document[fields.ID], decode_summary(document[fields.SUMMARY]), scope)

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
