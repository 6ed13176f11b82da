"""Which copies the status map hides, in a form that worker processes can be given."""

from collections.abc import Mapping

from msgspec import Struct
from msgspec.structs import replace

from admin_config.snapshot import MapKind, Snapshot, Status
from indexing.documents.work import Edition, Work
from indexing.records.description import Copy, CopyKind
from indexing.records.marc import MarcRecord


class _Rule(Struct, frozen=True):
    by_default: bool = False
    """The map's `*` hides. It never covers the empty code."""
    exceptions: tuple[str, ...] = ()


class HiddenStatuses(Struct, frozen=True):
    """Maps that hide the same codes give equal values, so other edits to a map republish nothing."""

    catalogue: _Rule = _Rule()
    sources: Mapping[str, _Rule] = {}
    """Those that differ from the catalogue."""

    def hides(self, source: str, code: str) -> bool:
        rule = self.sources.get(source, self.catalogue)
        return (rule.by_default and bool(code)) != (code in rule.exceptions)

    def public_part(self, work: Work) -> Work:
        """The work without its hidden copies and editions.

        One that is wholly hidden stays as it is: no search finds it, and it can be shown again at once.
        """
        if not any(self._hidden_copies(each) or each.description.suppressed_items for each in work.editions):
            return work
        public = Work(work.id, map(self._public_edition, work.editions))
        return public if public.editions else work

    def withheld(self, edition: Edition) -> set[str]:
        """The barcodes that patrons may not see, and an empty one if they may see no copy at all."""
        about, hidden = edition.description, self._hidden_copies(edition)
        barcodes = {copy.barcode.replace(" ", "")[:200] for copy in (*hidden, *about.suppressed_items)}
        return barcodes | {""} if len(hidden) == len(about.copies) else barcodes - {""}

    def _hidden_copies(self, edition: Edition) -> list[Copy]:
        items = (copy for copy in edition.description.copies if copy.kind is CopyKind.ITEM)
        return [copy for copy in items if self.hides(edition.source, copy.status)]

    def _public_edition(self, edition: Edition) -> Edition:
        hidden = set(self._hidden_copies(edition))
        shown = tuple(copy for copy in edition.description.copies if copy not in hidden)
        marc = edition.marc and _without_items(edition.marc, self.withheld(edition) - {""})
        return edition._replace(description=replace(edition.description, copies=shown), marc=marc)


def _without_items(record: MarcRecord, barcodes: set[str]) -> MarcRecord:
    """The record without the fields of these items, which a local facet could otherwise show."""
    kept = (
        field
        for field in record.fields
        if barcodes.isdisjoint(text.replace(" ", "") for _code, text in field.subfields)
    )
    return MarcRecord(record.leader, kept)


def hidden_statuses(snapshot: Snapshot) -> HiddenStatuses:
    catalogue = _rule(snapshot, "")
    own = {source: rule for source in snapshot.sources if (rule := _rule(snapshot, source)) != catalogue}
    return HiddenStatuses(catalogue, own)


def _rule(snapshot: Snapshot, source: str) -> _Rule:
    codes = {*snapshot.maps.get(MapKind.STATUS, ()), *snapshot.source(source).maps.get(MapKind.STATUS, ())}
    hidden = {code for code in codes if snapshot.status(source, code) is Status.HIDDEN}
    by_default = "*" in hidden
    exceptions = (code for code in codes if (code in hidden) != (by_default and bool(code)))
    return _Rule(by_default, tuple(sorted(exceptions)))
