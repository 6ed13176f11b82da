"""How a phrase is looked for in catalogue text. Built-in and local rules share these habits."""

import re
from itertools import pairwise
from typing import NamedTuple

GAP = r"[\s\-‐‑–®™]"
"""What may stand between two words of a phrase."""

_TOKEN = re.compile(r"\w+|[^\w\s\-‐‑–®™,]")
_CLOSED_UP = re.compile(r"\b(blu(?=rays?\b)|(?:cd|dvd)(?=roms?\b))")
_MAY_CLOSE_UP = {("blu", "ray"), ("cd", "rom"), ("dvd", "rom")}
_NOT_BEFORE_ROM = rf"(?!{GAP}*roms?\b)"
_NEVER = "(?!)"


class Phrase(NamedTuple):
    wording: str
    regex: re.Pattern[str]
    key: str
    """Lower-case text that every match contains, so that most subfields need no regular expression."""
    literal: bool = True
    """False when the wording only describes the text, as "a page count" does."""

    @property
    def quoted(self) -> str:
        return f"“{self.wording}”" if self.literal else self.wording


def phrase(wording: str, *, unless_before: tuple[str, ...] = ()) -> Phrase:
    """Whole words in any case, with an optional plural s; a hyphen, a space and a comma are alike."""
    tokens = _TOKEN.findall(_CLOSED_UP.sub(r"\1 ", wording.lower()))
    if not tokens:
        return Phrase(wording, re.compile(_NEVER), "")
    source = (r"(?<!\w)" if _is_word(tokens[0]) else "") + re.escape(tokens[0])
    for before, token in pairwise(tokens):
        source += _joint(before, token, "," in wording) + re.escape(token)
    if _is_word(tokens[-1]):
        source += r"s?(?!\w)"
    if tokens[-1] in ("cd", "dvd"):
        source += _NOT_BEFORE_ROM
    if unless_before:
        source += rf"(?!{GAP}+(?:{'|'.join(unless_before)})\b)"
    return Phrase(wording, re.compile(source, re.IGNORECASE), max(tokens, key=len))


def pattern(wording: str, source: str, *, key: str = "", literal: bool = True) -> Phrase:
    """A phrase with too many spellings to list. A space in `source` stands for any gap between words."""
    return Phrase(wording, re.compile(source.replace(" ", f"{GAP}+"), re.IGNORECASE), key, literal)


def _is_word(token: str) -> bool:
    return token[0].isalnum()


def _joint(before: str, after: str, commas: bool) -> str:
    may_touch = (before, after.removesuffix("s")) in _MAY_CLOSE_UP or not (
        _is_word(before) and _is_word(after)
    )
    return (f"(?:{GAP}|,)" if commas else GAP) + ("*" if may_touch else "+")


PAGE_COUNT = pattern(
    "a page count", r"(?<!\d)\[?\d+\]?\s*(?:unnumbered\s+)?(?:p\.|pages?\b|pgs\b)", key="p", literal=False
)
ULTRA_HD = pattern(
    "4K Ultra HD",
    r"(?<!mastered\sin\s)\b4(?: )?k "
    r"(?:(?:ultra(?: )?hd|uhd?|ultra high definition)(?: blu(?: )?rays?)?|blu(?: )?rays?)\b",
    key="4",
)
BLU_RAY = phrase("Blu-ray")

_CLAUSE_END = re.compile(r";|\. ")
_OTHER_EDITION = re.compile(rf"\balso{GAP}+(?:available|issued|published)\b", re.IGNORECASE)
_ASIDE = re.compile(
    rf"\b(?:not|cannot|also|originally|previously|compatible{GAP}+with|optimized{GAP}+for|upgrades?)\b",
    re.IGNORECASE,
)
NOTE_TAGS = ("500", "538")


def clause_around(text: str, start: int, end: int) -> tuple[str, str]:
    """The parts of its clause that stand before and after `text[start:end]`."""
    return _CLAUSE_END.split(text[:start])[-1], _CLAUSE_END.split(text[end:], maxsplit=1)[0]


def is_aside(tag: str, text: str, start: int, end: int) -> bool:
    """Whether a note uses these words of something other than the item, as in "will not play on…"."""
    if tag not in NOTE_TAGS:
        return False
    before, after = clause_around(text, start, end)
    return bool(_ASIDE.search(before) or _OTHER_EDITION.search(after))
