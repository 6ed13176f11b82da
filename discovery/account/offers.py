"""The editions of a work that a patron can hold, and which of them should come soonest."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from admin_config.snapshot import LocationSettings, Status
from discovery.holdings.scopes import Scope
from discovery.vocabulary import Vocabulary
from discovery.works.lookup import ShownCopy, ShownWork
from indexing.documents.summary import can_be_held
from indexing.documents.work import Edition
from indexing.ils.interface import Wanted
from indexing.records.description import CopyKind
from indexing.text.numbering import numbering_order

ANY_COPY = "*"


@dataclass(frozen=True)
class Offer:
    """One record, since a system knows nothing of works."""

    edition: Edition
    copies: list[ShownCopy]
    """Those that can be held."""
    scope: Scope

    @cached_property
    def formats(self) -> list[str]:
        snapshot, source = self.scope.snapshot, self.edition.source
        return list(dict.fromkeys(snapshot.format(each.copy.format, source).label for each in self.copies))

    @property
    def description(self) -> str:
        about = self.edition.description
        labels = ", ".join(map(Vocabulary.FORMAT.label, self.formats))
        return " · ".join(
            filter(None, (labels, about.edition, about.publisher, about.years.display if about.years else ""))
        )

    @property
    def items(self) -> list[ShownCopy]:
        return [
            each
            for each in self.copies
            if each.copy.kind is CopyKind.ITEM and each.status is not Status.ON_ORDER
        ]

    @property
    def on_the_shelf(self) -> list[ShownCopy]:
        return [each for each in self.items if each.status is Status.AVAILABLE]

    @cached_property
    def volumes(self) -> list[str]:
        """Empty unless there is a choice. `ANY_COPY` is among them only if some copy has no volume."""
        named = {each.copy.volume for each in self.items}
        ordered = sorted(named - {""}, key=numbering_order)
        return [ANY_COPY] * ("" in named) + ordered if len(named) > 1 else []

    def wanted(self, volume: str, branch: LocationSettings | None) -> Wanted:
        is_one_copy = bool(self.volumes) and volume != ANY_COPY
        fitting = [each for each in self.items if not is_one_copy or each.copy.volume == volume]
        best = min(fitting, key=lambda each: _wait_for(each, branch), default=None)
        return Wanted(self.edition.description, best.copy if best else None, is_one_copy)


def _wait_for(copy: ShownCopy, branch: LocationSettings | None) -> tuple[object, ...]:
    is_in = copy.status is Status.AVAILABLE
    return not copy.copy.barcode, not is_in, is_in and copy.location != branch, copy.copy.due or date.max


def offers_of(shown: ShownWork, source: str) -> list[Offer]:
    offers = []
    for edition in (each for each in shown.work.editions if each.source == source):
        about = edition.description
        copies = (ShownCopy(copy, source, shown.scope) for copy in about.copies if can_be_held(copy, about))
        if visible := [each for each in copies if each.status is not Status.HIDDEN]:
            offers.append(Offer(edition, visible, shown.scope))
    return offers


def soonest_first(
    offers: list[Offer], branch: LocationSettings | None, queues: Mapping[str, int]
) -> list[Offer]:
    """A copy that is in, at the pick-up branch if possible; then fewest holds a copy; then due dates."""

    def wait(offer: Offer) -> tuple[object, ...]:
        waiting = queues.get(offer.edition.number, 0)
        is_free = len(offer.on_the_shelf) > waiting
        return (
            not any(each.in_scope for each in offer.copies),
            not is_free,
            not (is_free and any(each.location == branch for each in offer.on_the_shelf)),
            (waiting + 1) / len(offer.items) if offer.items else float("inf"),
            min((each.copy.due for each in offer.items if each.copy.due), default=date.max),
        )

    return sorted(offers, key=wait)
