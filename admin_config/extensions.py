"""Where an app that knows the records adds to the admin. It does so in its `AppConfig.ready`."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import Model
from django.http import HttpRequest
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from admin_config.snapshot import CodeKind, MapKind, Snapshot, SourceCode
from admin_config.snapshot.search_settings import facet_names as facet_names


class ReservedTitle(NamedTuple):
    title: str
    address: str
    """Of its page. Empty if the record is hidden from patrons."""


@dataclass(frozen=True)
class Consequence:
    """One thing that a change of settings does to the catalogue."""

    text: str
    """A sentence or, with a count, the rest of one: "will leave the catalogue."."""
    count: Callable[[], int | None] | None = None
    """Gives None when the number cannot be told."""
    nouns: tuple[str, str] = ("title", "titles")

    def sentence(self) -> str:
        """Counts, and returns the whole sentence. It is empty when the count is nought."""
        if self.count is None:
            return self.text
        if (number := self.count()) is None:
            words = {"things": self.nouns[1], "text": self.text}
            return (
                _("Some %(things)s %(text)s (They cannot be counted while the search index is down.)") % words
            )
        return f"{number:,} {self.nouns[number != 1]} {self.text}" if number else ""


ConsequenceFinder = Callable[[list[Any], Snapshot, Snapshot], Iterable[Consequence]]
"""Takes a change's differences, and the settings before and after it. It must not ask the search index."""
Previewer = Callable[[HttpRequest, Any, Snapshot, Snapshot], SafeString]
"""Takes the edited row, the present settings, and the settings as they would be. Nothing has been saved."""
IndexSection = Callable[[HttpRequest], SafeString | None]
"""Checks the user's permissions itself, and returns None to stay off the page."""
CodeCounter = Callable[[CodeKind], Mapping[SourceCode, int] | None]
"""The number of works with each source's codes of one kind, or None while that cannot be told."""
CodeLister = Callable[[MapKind, str], list[str]]
"""The commonest codes that a map looks up and that loads do not note, in one source or, given "", in all."""
TitleFinder = Callable[[Collection[str]], Mapping[str, list[ReservedTitle]]]
"""The titles behind reserves' record numbers and ISBNs. It leaves out those that cannot be looked up."""

previewers: dict[type[Model], Previewer] = {}
"""The change form of each of these models gets a "Preview the effect" button."""
index_sections: list[IndexSection] = []
"""Shown in this order, above the settings on the admin's first page."""
code_counters: list[CodeCounter] = []
"""The first that answers gives the counts beside unmapped codes."""
code_listers: list[CodeLister] = []
"""They add to the download of an empty map."""
title_finders: list[TitleFinder] = []
"""They give the titles in the list of course reserves."""
consequence_finders: list[ConsequenceFinder] = []
"""What they find is shown for confirmation before the change is saved."""

search_checkers: list[Callable[[str], str]] = []
"""Each says what is wrong with the search of a shelf or a portal, if anything is."""

record_namers: list[Callable[[list[str]], Mapping[str, str]]] = []
"""They give the title of each record that there is, by its id."""


def titles_of(record_ids: list[str]) -> list[str]:
    """The id stands for a record that is not in the catalogue."""
    titles = {key: title for name in record_namers for key, title in name(record_ids).items()}
    return [titles.get(each) or each for each in record_ids]
