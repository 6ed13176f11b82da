"""The grouping key: records that share one are one work. See docs/grouping.md."""

import re
from functools import lru_cache
from hashlib import md5

from msgspec import Struct

from indexing.grouping.authors import author_key
from indexing.grouping.generic_titles import is_collected, is_generic, is_placeholder, is_recurring
from indexing.grouping.titles import (
    is_for_young_readers,
    level_in,
    numbering_key,
    title_key,
    volume_in,
    without_console,
)
from indexing.records.description import Series
from indexing.text.folding import plain_words

FILM_CATEGORY = "movie"
# Brief records state no language. They join the English work of that title and author, if there is one.
ASSUMED_LANGUAGE = "eng"

_DIGIT = re.compile(r"\d")
_GRAPHIC_NOVEL = re.compile(r"[:(\[] ?(?:an? |the )?graphic (?:novel|adaptation)\W*$", re.IGNORECASE)


class WorkFacts(Struct, frozen=True, kw_only=True, gc=False):
    """What a record of any schema tells about its work, as the record spells it."""

    source: str
    number: str
    title: str
    """The title proper, without its non-filing characters."""
    subtitle: str = ""
    parts: str = ""
    """The numbers and names of parts, and the dates of a collection."""
    author: str = ""
    personal_author: bool = False
    author_is_stand_in: bool = False
    """The record has no author, so a contributor or the publisher takes that place."""
    category: str = "book"
    language: str = ""
    edition: str = ""
    year: int | None = None
    """Of publication; none for a serial."""
    series: tuple[Series, ...] = ()
    qualifiers: tuple[str, ...] = ()
    """What else sets it apart from its namesakes, such as the area that a map shows."""
    is_game: bool = False
    is_manga: bool = False
    is_fiction: bool = False
    author_born: str = ""
    pages: int | None = None


def hashed_id(*parts: object) -> str:
    """The MD5 of the parts, written like a UUID."""
    text = "\x1f".join(map(str, parts))
    digest = md5(text.encode(errors="surrogatepass"), usedforsecurity=False).hexdigest()
    return f"{digest[:8]}-{digest[8:12]}-{digest[12:16]}-{digest[16:20]}-{digest[20:]}"


def own_key(source: str, number: str) -> str:
    """A key that no other record shares, for what is one of a kind, such as a vase."""
    return hashed_id("own", source, number)


def grouping_key(facts: WorkFacts) -> str:
    return hashed_id(*key_parts(facts))


def key_parts(facts: WorkFacts) -> tuple[str, ...]:
    """Title, author, category and language, then whatever keeps the record from its namesakes."""
    title = title_key(facts.title, facts.subtitle, facts.parts)
    if facts.is_game and not is_placeholder(title):
        # Each console's version may have its own publisher. The year keeps a remake apart.
        language = facts.language if facts.language not in ("", "zxx") else ASSUMED_LANGUAGE
        return without_console(title), "", "game", language, str(facts.year or "")
    author = "" if facts.category == FILM_CATEGORY else author_key(facts.author, facts.personal_author)
    parts = [title, author, _category(facts), facts.language or ASSUMED_LANGUAGE]
    generic = is_generic(title)
    if is_placeholder(title) or (generic and (facts.author_is_stand_in or not author)):
        return (*parts, facts.source, facts.number)
    # Manga volumes share one title, and may be numbered only in a series of another name.
    is_bare_manga = facts.is_manga and not (facts.subtitle or facts.parts or _DIGIT.search(title))
    if volume := _volume(facts, title, generic or is_collected(title) or is_bare_manga):
        parts[0] = f"{title} {volume}"
    if generic and facts.year and is_recurring(title):
        parts.append(str(facts.year))
    if (level := _level(facts)) and level not in title:
        parts.append(level)
    parts += filter(None, map(plain_words, facts.qualifiers))
    return tuple(parts)


def _level(facts: WorkFacts) -> str:
    """The grade or level of a schoolbook. A series of readers has levels too, which are not the book's."""
    grades = (level_in(series.number) for series in facts.series)
    return level_in(facts.edition) or next((each for each in grades if each.startswith("grade")), "")


def _category(facts: WorkFacts) -> str:
    if facts.category == "book" and _GRAPHIC_NOVEL.search(f"{facts.title} : {facts.subtitle}"):
        return "comic"
    if facts.category == "book" and is_for_young_readers(f"{facts.title} {facts.subtitle} {facts.edition}"):
        return "young"
    return facts.category


def _volume(facts: WorkFacts, title: str, any_series: bool) -> str:
    """A volume or season that only the edition or the series states."""
    volume = volume_in(facts.edition)
    if facts.series and not volume:
        # A number in a publisher's series would split the editions of one book, so the series must be the
        # title's own.
        numbered = (series for series in facts.series if series.number)
        own = next((each for each in numbered if any_series or series_key(each.title) == title), None)
        volume = numbering_key(own.number) if own else ""
    return "" if f" {volume} " in f" {title} " else volume


@lru_cache(maxsize=4096)
def series_key(title: str) -> str:
    """The key of a series' title, without the qualifier of an authorised form: "Saga (Series)"."""
    return title_key(title.partition(" (")[0]).removesuffix(" series")
