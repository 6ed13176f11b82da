"""Keeps the size of every format after each load, and tells how it has changed since."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from admin_config.current import current_snapshot
from admin_config.snapshot import SourceCode
from discovery.holdings.scopes import find_scope
from discovery.staff.workbench.counting import Copies, RecordsByCode, count_codes
from indexing.models import IndexState, Load
from indexing.solr import fields

TALLIES_KEPT = 100
SUDDEN_PERCENT = 20
SUDDEN_RECORDS = 5
"""A change is sudden when it reaches both."""


class Change(NamedTuple):
    """In records."""

    before: int
    now: int

    @property
    def difference(self) -> int:
        return self.now - self.before

    @property
    def alert(self) -> str:
        if self.before and not self.now:
            return _("Vanished")
        if self.now and not self.before:
            return _("New")
        if abs(self.difference) < max(SUDDEN_RECORDS, self.before * SUDDEN_PERCENT / 100):
            return ""
        percent = round(100 * abs(self.difference) / self.before)
        return (_("Up %d%%") if self.difference > 0 else _("Down %d%%")) % percent


class Baseline(NamedTuple):
    """The catalogue as an earlier load left it."""

    load: Load
    by_code: RecordsByCode

    def change(self, now: RecordsByCode, codes: Iterable[SourceCode]) -> Change:
        tokens = [fields.source_token(*code) for code in codes]
        return Change(*(sum(counts.get(token, 0) for token in tokens) for counts in (self.by_code, now)))


def keep_tally(load: Load, **_signal: Any) -> None:
    snapshot = current_snapshot()
    stamp = [IndexState.present_generation(), snapshot.version]
    tally = _tallied().values_list("format_tally", flat=True).first()
    if not tally or tally["stamp"] != stamp:
        scopes = (find_scope(snapshot, code) for code in ("", *snapshot.libraries, *snapshot.locations))
        tally = {"stamp": stamp, "scopes": count_codes(filter(None, scopes))}
    load.format_tally = tally
    load.save(update_fields=["format_tally"])
    for old in _tallied().only("pk")[TALLIES_KEPT:]:
        old.format_tally = None
        old.save(update_fields=["format_tally"])


def baseline_for(copies: Copies) -> Baseline | None:
    """The load before the latest; for one source, the load before that source's latest."""
    loads = _tallied().filter(source=copies.source) if copies.source else _tallied()
    latest = loads.values_list("pk", flat=True).first()
    load = _tallied().filter(pk__lt=latest or 0).first()
    scopes = load.format_tally["scopes"] if load and load.format_tally else {}
    return Baseline(load, scopes[copies.scope.code]) if load and copies.scope.code in scopes else None


def _tallied() -> QuerySet[Load]:
    return Load.objects.filter(format_tally__isnull=False).order_by("-pk")
