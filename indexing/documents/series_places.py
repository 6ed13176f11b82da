"""A work's place in a series, as one term of the index."""

from collections.abc import Iterator
from typing import NamedTuple, Self

from indexing.grouping.authors import author_key
from indexing.records.description import Description
from indexing.text.numbering import numbering_values
from indexing.text.spellings import series_key
from indexing.text.words import title_key, words_of

_MARK = "|"
_MOST_NUMBERS = 4


class SeriesPlace(NamedTuple):
    series: str
    """The key of its title."""
    author: str
    """The surname of the series' author, or else of the work's."""
    is_owned: bool
    """The series is entered under that person, so that another's of the same name is another series."""
    number: str

    def __str__(self) -> str:
        return _MARK.join((self.series, self.author, "+" * self.is_owned, self.number))

    @classmethod
    def read(cls, term: str) -> Self:
        series, author, owned, number = term.split(_MARK, 3)
        return cls(series, author, bool(owned), number)

    @property
    def prefix(self) -> str:
        """How the terms of all series with this title start."""
        return self.series + _MARK


def places_in_series(about: Description) -> Iterator[SeriesPlace]:
    """One for each of its series, in their order."""
    for series in about.series:
        name = series.author or (about.author.heading if about.author else "")
        key = title_key(series_key(series.title).partition(":")[2]).replace(_MARK, " ")
        yield SeriesPlace(
            key, author_key(name.partition(",")[0])[:40], bool(series.author), series.number[:40]
        )


def numbers_in_series(about: Description) -> Iterator[str]:
    """The terms by which "percy jackson book 1" is found, however much of the series' title is typed."""
    for series in about.series:
        for number in numbering_values(series.number)[:_MOST_NUMBERS]:
            yield from (numbered_word(word, number) for word in words_of(series.title))


def numbered_word(word: str, number: float) -> str:
    return f"{word[:40]}#{number:g}"
