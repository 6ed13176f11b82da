"""A work's editions by format. Of each format the most useful are in view, and the rest folded away."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from discovery.pages.work.editions import EDITIONS_IN_VIEW, EditionCard
from discovery.works.lookup import ShownEdition


class FormatGroup(NamedTuple):
    label: str
    shown: list[EditionCard]
    folded: list[EditionCard]
    total: int
    """With the editions on other pages."""


def format_groups(
    groups: Iterable[tuple[Sequence[ShownEdition], int]],
    cards: list[EditionCard],
    record_id: str,
    *,
    folds: bool,
) -> list[FormatGroup]:
    """Takes each format's editions on this page, with its total. The edition of `record_id` stays in view."""
    card_of = {id(card.shown): card for card in cards}
    found = []
    for editions, total in groups:
        if own := [card_of[id(each)] for each in editions if id(each) in card_of]:
            in_view = [
                not folds
                or place == 0
                or card.shown.has_record(record_id)
                or (place < EDITIONS_IN_VIEW and _is_useful(card))
                for place, card in enumerate(own)
            ]
            shown = [card for card, shows in zip(own, in_view, strict=True) if shows]
            folded = [card for card, shows in zip(own, in_view, strict=True) if not shows]
            formats = own[0].shown.formats
            found.append(FormatGroup(formats[0].label if formats else "", shown, folded, total))
    return found


def _is_useful(card: EditionCard) -> bool:
    return card.shown.is_held and card.shown.is_wanted
