"""Keeps the size of every format after each load, and tells how it has changed since."""

from collections.abc import Collection
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from admin_config.database.current import current_snapshot
from admin_config.snapshot import SourceCode
from discovery.holdings.scopes import find_scope
from discovery.staff.workbench.counting import Copies, RecordsByCode, count_codes
from discovery.staff.workbench.overrides import moved_by_staff, overrides_in_effect
from indexing.models import IndexState, Load
from indexing.solr import fields

TALLIES_KEPT = 100
SUDDEN_PERCENT = 20
SUDDEN_RECORDS = 5
"""A change is sudden when it reaches both."""


class Change(NamedTuple):
    """The number of records with a format, at an earlier load and at present."""

    before: int
    now: int

    @property
    def difference(self) -> int:
        return self.now - self.before

    @property
    def alert(self) -> str:
        """A word or two if the change is sudden, and otherwise nothing."""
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
    moved_by_staff: RecordsByCode

    def change(self, now: RecordsByCode, codes: Collection[SourceCode]) -> Change:
        """Of these codes together, as it would be had staff overridden nothing since."""
        return Change(_sum(self.by_code, codes), _sum(now, codes) - self.by_staff(codes))

    def by_staff(self, codes: Collection[SourceCode]) -> int:
        """The records that these codes have gained by staff's overrides since, less those lost."""
        return _sum(self.moved_by_staff, codes)


def _sum(counts: RecordsByCode, codes: Collection[SourceCode]) -> int:
    return sum(counts.get(fields.source_token(*code), 0) for code in codes)


def keep_tally(load: Load, **_signal: Any) -> None:
    """Stores with a load the size of each format in every scope, and the overrides then in effect."""
    snapshot = current_snapshot()
    stamp = [IndexState.present_generation(), snapshot.version]
    tally = _tallied().values_list("format_tally", flat=True).first()
    if not tally or tally["stamp"] != stamp:
        scopes = (find_scope(snapshot, code) for code in ("", *snapshot.libraries, *snapshot.locations))
        tally = {"stamp": stamp, "scopes": count_codes(filter(None, scopes))}
        tally["overrides"] = overrides_in_effect()
    load.format_tally = tally
    load.save(update_fields=["format_tally"])
    for old in _tallied().only("pk")[TALLIES_KEPT:]:
        old.format_tally = None
        old.save(update_fields=["format_tally"])


def baseline_for(copies: Copies) -> Baseline | None:
    """What to compare with: the load before the latest, or for one source before that source's latest."""
    loads = _tallied().filter(source=copies.source) if copies.source else _tallied()
    latest = loads.values_list("pk", flat=True).first()
    load = _tallied().filter(pk__lt=latest or 0).first()
    scopes = load.format_tally["scopes"] if load and load.format_tally else {}
    if not load or copies.scope.code not in scopes:
        return None
    return Baseline(load, scopes[copies.scope.code], moved_by_staff(copies, load))


def _tallied() -> QuerySet[Load]:
    return Load.objects.filter(format_tally__isnull=False).order_by("-pk")
