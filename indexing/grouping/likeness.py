"""A record's grouping: its key, and its likeness to records with nearly that key."""

import re
from hashlib import blake2b

from indexing.grouping.generic_titles import is_generic
from indexing.grouping.keys import FILM_CATEGORY, WorkFacts, hashed_id, key_parts, series_key
from indexing.grouping.titles import title_key
from indexing.records.description import Grouping, Likeness
from indexing.text.folding import plain_words

_COMPANION = re.compile(
    r"\d|\b(?:workbook|(?:study|teachers?|students?|leaders?|participants?) \w+|journal|cookbook|companion"
    r"|sequel|supplement|solutions|summary|answers?|index|atlas|continued|further|more|for (?:kids|teens)"
    r"|second|third|next|return|again|revisited)\b"
)
_TELLS_A_STORY = re.compile(r"an? .*\b(?:tale|story|novel|romance|saga)\b")
_DESCRIBING = ("a ", "an ", "how ", "why ", "what ")
_SHORTEST_DESCRIPTION = 3


def grouping_of(facts: WorkFacts) -> Grouping:
    parts = key_parts(facts)
    return Grouping(hashed_id(*parts), likeness=_likeness(facts, parts))


def _likeness(facts: WorkFacts, parts: tuple[str, ...]) -> Likeness | None:
    title, author, *rest = parts
    if facts.is_game:
        return Likeness(_family(title, *rest[:-1]), year=facts.year, is_game=True)
    surname = plain_words(facts.author.partition(",")[0])
    forenames = author.removesuffix(surname).strip()
    if not (facts.personal_author and forenames and author != forenames) or facts.category == FILM_CATEGORY:
        return None
    main, subtitle = _without_subtitle(facts, title)
    if is_generic(main):
        return None
    stated = plain_words(facts.title.partition(": ")[2] or facts.subtitle) if subtitle else ""
    return Likeness(
        family=_family(main, forenames[0], surname, *rest),
        subtitle=subtitle,
        subtitle_is_optional=bool(subtitle) and _is_optional(facts, main, stated),
        subtitle_describes=stated.startswith(_DESCRIBING),
        forenames=forenames,
        born=facts.author_born,
        year=facts.year,
        pages=facts.pages,
    )


def _without_subtitle(facts: WorkFacts, title: str) -> tuple[str, str]:
    """Parts the title's key into its subtitle and the rest."""
    proper, colon, _subtitle = facts.title.partition(": ")
    if not (facts.subtitle or colon):
        return title, ""
    subtitle = title_key(facts.title, facts.subtitle).removeprefix(main := title_key(proper)).strip()
    return (main + title.removeprefix(f"{main} {subtitle}"), subtitle) if subtitle else (title, "")


def _is_optional(facts: WorkFacts, main: str, subtitle: str) -> bool:
    """In fiction and in a series, a subtitle is often all that names the next book."""
    if facts.category != "book" or facts.author_is_stand_in or _COMPANION.search(subtitle):
        return False
    if any(series_key(series.title) == main for series in facts.series):
        return False
    # A title of one word, such as "Japan", may be only the topic that several reports share.
    is_long = len(subtitle.split()) >= _SHORTEST_DESCRIPTION and (
        " " in main or subtitle.startswith(_DESCRIBING)
    )
    return bool(_TELLS_A_STORY.match(subtitle)) if facts.is_fiction else is_long


def _family(*parts: str) -> int:
    digest = blake2b("\x1f".join(parts).encode(errors="surrogatepass"), digest_size=8).digest()
    return int.from_bytes(digest, signed=True)
