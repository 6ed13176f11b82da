"""Whether records from two sources describe one edition.

A shared number is never enough: numbers get mistyped, copied with a record that served as a model, and given
to every volume of a set.
"""

from collections import defaultdict
from collections.abc import Sequence

from indexing.documents.work import Edition
from indexing.grouping.generic_titles import is_generic, is_placeholder
from indexing.grouping.titles import title_key, volume_in
from indexing.records.description import Description, Identifier
from indexing.text.folding import plain_words

_SHORTEST_MISSPELT_WORD = 5


def same_editions(editions: Sequence[Edition]) -> list[list[Edition]]:
    """Groups the records that describe one edition, in their order, with at most one from a source."""
    if len({edition.source for edition in editions}) < 2:
        return [[edition] for edition in editions]
    groups: list[list[Edition]] = []
    by_number: dict[tuple[Identifier, str], list[list[Edition]]] = defaultdict(list)
    for edition in editions:
        numbers = _numbers(edition.description)
        candidates = (group for number in numbers for group in by_number[number])
        group = next((each for each in candidates if _fits(edition, each)), [])
        if not group:
            groups.append(group)
        group.append(edition)
        for number in numbers:
            by_number[number].append(group)
    return groups


def _numbers(description: Description) -> list[tuple[Identifier, str]]:
    """The numbers that identify an edition, the surest first.

    An ISBN counts with the format, since an e-book's record lists the book's too.
    """
    oclc = [(each, "") for each in description.identifiers if each.kind == "oclc" and each.value.strip("0")]
    return oclc + [(each, description.format.code) for each in description.identifiers if each.kind == "isbn"]


def _fits(edition: Edition, group: list[Edition]) -> bool:
    return all(
        other.source != edition.source and have_one_title(edition.description, other.description)
        for other in group
    )


def have_one_title(one: Description, other: Description) -> bool:
    """Whether two records have one title and author, allowing for how cataloguers differ.

    One may leave out a subtitle, or have a variant spelling or another form of name.
    """
    if one.grouping.is_film != other.grouping.is_film or volume_in(one.edition) != volume_in(other.edition):
        return False
    (title, subtitle), (other_title, other_subtitle) = _title_words(one), _title_words(other)
    key = " ".join(title)
    if is_placeholder(key) or (is_generic(key) and not _share_an_author(one, other)):
        return False
    if _alike(plain_words(one.title).split(), plain_words(other.title).split()):
        return True
    return _alike(title, other_title) and _subtitles_agree(set(subtitle), set(other_subtitle))


def _title_words(description: Description) -> tuple[list[str], list[str]]:
    short = description.short_title or description.title
    title = title_key(short).split()
    return title, [word for word in title_key(description.title).split() if word not in title]


def _alike(words: list[str], others: list[str]) -> bool:
    return len(words) == len(others) and all(map(_is_one_word, words, others))


def _is_one_word(word: str, other: str) -> bool:
    if word == other:
        return True
    # A changed letter can make another word, as in microeconomics; one letter more is rather a spelling.
    short, long = sorted((word, other), key=len)
    if len(short) < _SHORTEST_MISSPELT_WORD or not long.isalpha():
        return False
    return any(long[:place] + long[place + 1 :] == short for place in range(1, len(long)))


def _subtitles_agree(words: set[str], others: set[str]) -> bool:
    """Whether two subtitles agree. One may be missing or cut short, but may not lack a number."""
    return (words <= others or others <= words) and not any(word.isdigit() for word in words ^ others)


def _share_an_author(one: Description, other: Description) -> bool:
    names = [plain_words(each.author.heading).split()[:1] if each.author else [] for each in (one, other)]
    return names[0] == names[1]
