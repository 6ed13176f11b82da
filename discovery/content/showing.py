"""Picks the content that one scope shows today."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import TypeVar

from admin_config.database.content import AllContent
from admin_config.models import LibraryContent, Link, Notice, Promotion, Shelf, UploadedCover
from discovery.holdings.scopes import Scope
from discovery.search.query.word_forms import other_forms
from indexing.text.words import words_of

C = TypeVar("C", bound=LibraryContent)
MOST_PROMOTIONS = 3


@dataclass(frozen=True)
class ShownContent:
    """The whole catalogue's content shows everywhere, and a library's in its own scopes."""

    all: AllContent
    scope: Scope
    today: date

    def _here(self, rows: Iterable[C]) -> list[C]:
        own = self.scope.library.code if self.scope.library else None
        return [row for row in rows if not row.library or row.library.code == own]

    def _shown(self, rows: Iterable[C]) -> list[C]:
        return [row for row in self._here(rows) if row.is_due(self.today)]

    def links(self, place: str) -> list[Link]:
        return [link for link in self._shown(self.all.links) if link.place == place]

    @property
    def notices(self) -> list[Notice]:
        return self._shown(self.all.notices)

    @cached_property
    def shelves(self) -> list[Shelf]:
        """A portal that has shelves of its own shows no others."""
        shown, code = self._shown(self.all.shelves), self.scope.code
        own = [each for each in shown if each.portal and each.portal.code == code]
        return own or [each for each in shown if not each.portal]

    @property
    def home_shelves(self) -> list[Shelf]:
        with_shared = not self.scope.library or self.scope.library.settings.catalogue_shelves
        return [
            each
            for each in self.shelves
            if each.on_home_page and (with_shared or each.library or each.portal)
        ]

    def shelf(self, name: str) -> Shelf | None:
        return next((each for each in self.shelves if each.name == name), None)

    @cached_property
    def covers(self) -> dict[str, UploadedCover]:
        """By record. A library's own takes the place of the catalogue's."""
        shown = sorted(self._shown(self.all.covers), key=lambda cover: bool(cover.library))
        return {cover.record: cover for cover in shown}

    def promotions(self, query: str) -> list[Promotion]:
        """Those with a word or phrase that the query has, in any form."""
        for_adults = not (self.scope.portal and self.scope.portal.for_children)
        if not (
            shown := [each for each in self._shown(self.all.promotions) if for_adults or each.for_children]
        ):
            return []
        typed = [{word, *other_forms(word)} for word in words_of(query)]
        found = (each for each in shown if any(_has_phrase(typed, words_of(x)) for x in each.words))
        return sorted(found, key=lambda each: not each.library)[:MOST_PROMOTIONS]


def _has_phrase(typed: list[set[str]], phrase: tuple[str, ...]) -> bool:
    return any(
        all(_is_among(word, forms) for word, forms in zip(phrase, typed[start:], strict=False))
        for start in range(len(typed) - len(phrase) + 1)
    )


def _is_among(word: str, forms: set[str]) -> bool:
    return word in forms or not forms.isdisjoint(other_forms(word))
