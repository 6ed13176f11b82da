"""A cover for every work: the pictures to try, over one that the stylesheet draws from its title."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple
from urllib.parse import quote
from zlib import crc32

from admin_config.snapshot import FormatSettings
from discovery.holdings.availability import FormatAvailability
from discovery.search.hits import Hit
from discovery.web.addresses import url
from discovery.web.site import Site
from indexing.records.description import Description

_COLOURS = 14
_PATTERNS = 6
_NUMBERS = ("isbn", "upc", "oclc", "issn")
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_SHAPES_BY_ICON = {
    "cassette": "tape",
    "disc": "disc",
    "game": "game",
    "newspaper": "paper",
    "headphones": "sound",
}
_SHAPES_BY_CATEGORY = {"Music": "sound", "Audio Books": "sound"}
_SUBTITLE = re.compile(r"\s*[:;=/]\s")
_LONGEST_TITLE = 60


class Cover(NamedTuple):
    """What the `cover` macro draws: words or an icon, and over them a picture if there is one."""

    classes: str
    pictures: Sequence[str] = ()
    """The browser tries each in turn."""
    title: str = ""
    surname: str = ""
    icon: str = ""


def cover_of(hit: Hit, site: Site | None) -> Cover:
    summary, pictures = hit.summary, []
    if site and (site.content.covers or site.scope.snapshot.cover_services):
        records = (f"{each.source}:{each.number}" for each in summary.records)
        pictures = picture_addresses(site, records, {kind: getattr(summary, kind) for kind in _NUMBERS})
    formats = hit.wanted_formats
    return lettered_cover(summary.title, summary.author, shape_of(formats[0] if formats else None), pictures)


def cover_of_record(site: Site, source: str, about: Description) -> Cover:
    pictures = picture_addresses(site, [f"{source}:{about.number}"], numbers_of([about]))
    author = about.author.heading if about.author else ""
    return lettered_cover(
        about.title, author, shape_of(site.scope.snapshot.format(about.format.code)), pictures
    )


def shape_of(carrier: FormatAvailability | FormatSettings | None) -> str:
    """The class that draws a cover like the thing itself."""
    if not carrier:
        return "bound"
    if carrier.category == "Movies":
        return "film"
    if carrier.code == "Phonograph":
        return "vinyl"
    return _SHAPES_BY_ICON.get(carrier.icon) or _SHAPES_BY_CATEGORY.get(carrier.category, "bound")


def icon_cover(title: str, icon: str, picture: str) -> Cover:
    """A stand-in for the picture of an object or an image, which has no cover."""
    return Cover(_design(title), [picture] if picture else [], icon=icon or "box")


def lettered_cover(title: str, author: str, shape: str = "bound", pictures: Sequence[str] = ()) -> Cover:
    words = _SUBTITLE.split(title, maxsplit=1)[0]
    if len(words) > _LONGEST_TITLE:
        words = words[:_LONGEST_TITLE].rsplit(" ", 1)[0] + "…"
    classes = f"{shape} {_design(f'{words} {author}')} {_lettering(words)}"
    return Cover(classes, pictures, words, author.partition(",")[0][:40])


def _design(text: str) -> str:
    """The classes of a colour and a pattern. The same text always gets the same ones."""
    pattern, colour = divmod(crc32(text.encode()) % (_COLOURS * _PATTERNS), _COLOURS)
    return f"colour-{colour} pattern-{pattern}"


def numbers_of(descriptions: Iterable[Description]) -> dict[str, str]:
    """The first number of each kind."""
    found = [number for each in descriptions for number in each.identifiers]
    return {number.kind: number.value for number in reversed(found)}


def picture_addresses(site: Site, records: Iterable[str], numbers: Mapping[str, str]) -> list[str]:
    """An uploaded cover, or else the address at each service that takes a number which the work has."""
    if uploaded := next(filter(None, map(site.content.covers.get, records)), None):
        return [f"{url('cover', uploaded.name)}?version={uploaded.version}"]
    return [
        _PLACEHOLDER.sub(lambda found: quote(numbers.get(found[1], ""), safe=""), pattern)
        for pattern in site.scope.snapshot.cover_services
        if any(map(numbers.get, _PLACEHOLDER.findall(pattern)))
    ]


def _lettering(words: str) -> str:
    longest_word = max(map(len, words.split()), default=0)
    if len(words) > 34 or longest_word > 10:
        return "type-small"
    return "type-medium" if len(words) > 16 or longest_word > 8 else "type-large"
