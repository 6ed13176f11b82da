"""A cover for every work, made from its title. The stylesheet draws it."""

import re
from html import escape
from urllib.parse import quote
from zlib import crc32

from django.utils.html import format_html
from django.utils.safestring import SafeString

_COLOURS = 14
_PATTERNS = 6
_SHAPES = {"Movies": "film", "Music": "disc", "Audio Books": "disc"}
_SUBTITLE = re.compile(r"\s*[:;=/]\s")
_LONGEST_TITLE = 60


def cover(title: str, author: str, category: str, picture: str = "") -> SafeString:
    """A picture lies over the generated cover, which shows through when the picture does not arrive."""
    words = _SUBTITLE.split(title, maxsplit=1)[0]
    if len(words) > _LONGEST_TITLE:
        words = words[:_LONGEST_TITLE].rsplit(" ", 1)[0] + "…"
    classes = f"{_SHAPES.get(category, 'bound')} {design_classes(f'{words} {author}')} {_lettering(words)}"
    surname = author.partition(",")[0][:40]
    return SafeString(
        f'<span class="cover {classes}" aria-hidden="true">'
        f'<b dir="auto">{escape(words)}</b><i dir="auto">{escape(surname)}</i>{image(picture)}</span>'
    )


def design_classes(text: str) -> str:
    """The same text always gets the same colour and pattern."""
    pattern, colour = divmod(crc32(text.encode()) % (_COLOURS * _PATTERNS), _COLOURS)
    return f"colour-{colour} pattern-{pattern}"


def image(address: str) -> str:
    return address and format_html(
        '<img src="{}" alt="" loading="lazy" referrerpolicy="no-referrer">', address
    )


def picture_address(pattern: str, isbn: str) -> str:
    return pattern.replace("{isbn}", quote(isbn, safe="")) if pattern and isbn else ""


def _lettering(words: str) -> str:
    longest_word = max(map(len, words.split()), default=0)
    if len(words) > 34 or longest_word > 10:
        return "type-small"
    return "type-medium" if len(words) > 16 or longest_word > 8 else "type-large"
