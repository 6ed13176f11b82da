"""A work: its records, in an order that does not depend on how they were loaded."""

from collections import Counter
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from indexing.documents.own_records import own_records
from indexing.records.description import CopyKind, Description, Years
from indexing.records.marc import MarcRecord
from indexing.text.prose_language import likely_languages


class Edition(NamedTuple):
    source: str
    number: str
    first_seen: date
    description: Description
    marc: MarcRecord | None = None
    """Parsed only when local facets need it."""
    is_backdated: bool = False
    """It came in a first load, and the library had it before."""

    @property
    def id(self) -> str:
        return f"{self.source}:{self.number}"


class Work:
    def __init__(self, work_id: str, editions: Iterable[Edition]) -> None:
        """Orders the records that have copies. The best described comes first, and speaks for all.

        Records that staff merged in come after the work's own, so it keeps its title and author.
        """
        shown = [edition for edition in editions if edition.description.copies]
        if len(shown) > 1:
            records = {(edition.source, edition.number): edition.description for edition in shown}
            own = own_records(work_id, records)
            titles = Counter(records[record].title for record in own)
            shown.sort(key=lambda each: ((each.source, each.number) not in own, _rank(each, titles)))
        self.id = work_id
        self.editions = shown
        self.descriptions = [edition.description for edition in self.editions]

    @property
    def lead(self) -> Description:
        return self.descriptions[0]

    @property
    def years(self) -> Years | None:
        """The years of the earliest edition. A known year counts for more than a guess."""
        dated = [description.years for description in self.descriptions if description.years]
        return min(dated, key=lambda years: (years.approximate, years.first), default=None)

    @property
    def summary(self) -> str:
        return self._in_its_language(description.summary for description in self.descriptions)

    @property
    def contents(self) -> tuple[str, ...]:
        lists = {" ".join(each.contents): each.contents for each in self.descriptions}
        return lists.get(self._in_its_language(lists), ())

    def _in_its_language(self, texts: Iterable[str]) -> str:
        """The first of the texts, passing over those that a cataloguer abroad wrote in another language."""
        if len(stated := list(filter(None, texts))) < 2:
            return "".join(stated)
        fitting = (text for text in stated if not likely_languages(text).isdisjoint(self.lead.languages))
        return next(fitting, stated[0])


def _rank(edition: Edition, titles: Counter[str]) -> tuple[int | str, ...]:
    """Least for the best record: a full one, with the usual title, of a book that the library holds."""
    description = edition.description
    is_plain_book = description.format.code == "Book"
    return (
        description.title.isupper(),
        not (description.extent or description.subjects),
        -titles[description.title],
        not description.author,
        not is_plain_book,
        not any(copy.kind is CopyKind.ITEM for copy in description.copies),
        not description.summary,
        edition.id,
    )
