"""A cover for every work, made from its title. The stylesheet draws it."""

import re
from typing import NamedTuple
from urllib.parse import quote
from zlib import crc32

from admin_config.snapshot import Snapshot
from discovery.search.hits import Hit
from indexing.records.description import Description

_COLOURS = 14
_PATTERNS = 6
_SHAPES = {"Movies": "film", "Music": "disc", "Audio Books": "disc"}
_SUBTITLE = re.compile(r"\s*[:;=/]\s")
_LONGEST_TITLE = 60


class Cover(NamedTuple):
    """What the `cover` macro draws: words or an icon, and over them a picture if there is one."""

    classes: str
    picture: str = ""
    title: str = ""
    surname: str = ""
    icon: str = ""


def cover_of(hit: Hit) -> Cover:
    summary = hit.summary
    picture = picture_address(hit.scope.snapshot.cover_url, summary.isbn)
    return lettered_cover(
        summary.title, summary.author, hit.formats[0].category if hit.formats else "", picture
    )


def cover_of_record(snapshot: Snapshot, about: Description) -> Cover:
    category = snapshot.category(about.format.code, about.format.music)
    author = about.author.heading if about.author else ""
    return lettered_cover(about.title, author, category, picture_address(snapshot.cover_url, about.isbn))


def icon_cover(title: str, icon: str, picture: str) -> Cover:
    """A stand-in for the picture of an object or an image, which has no cover."""
    return Cover(_design(title), picture, icon=icon or "box")


def lettered_cover(title: str, author: str, category: str, picture: str) -> Cover:
    words = _SUBTITLE.split(title, maxsplit=1)[0]
    if len(words) > _LONGEST_TITLE:
        words = words[:_LONGEST_TITLE].rsplit(" ", 1)[0] + "…"
    classes = f"{_SHAPES.get(category, 'bound')} {_design(f'{words} {author}')} {_lettering(words)}"
    return Cover(classes, picture, words, author.partition(",")[0][:40])


def _design(text: str) -> str:
    """The classes of a colour and a pattern. The same text always gets the same ones."""
    pattern, colour = divmod(crc32(text.encode()) % (_COLOURS * _PATTERNS), _COLOURS)
    return f"colour-{colour} pattern-{pattern}"


def picture_address(pattern: str, isbn: str) -> str:
    return pattern.replace("{isbn}", quote(isbn, safe="")) if pattern and isbn else ""


def _lettering(words: str) -> str:
    longest_word = max(map(len, words.split()), default=0)
    if len(words) > 34 or longest_word > 10:
        return "type-small"
    return "type-medium" if len(words) > 16 or longest_word > 8 else "type-large"
