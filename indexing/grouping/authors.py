"""An author's name as it goes into a grouping key."""

import re
from functools import lru_cache

from indexing.text.folding import plain_words

LONGEST = 100

_PARENTHESES = re.compile(r"\([^()]*\)")
_DIGIT = re.compile(r"\d")
_DATES = re.compile(
    r"(?:\b(?:b|d|ca|fl)\. ?|\b(?:born|died|active|approximately) )*-?\b\d{3,4}\b\??(?:-\d*\??)?"
)
_NOBODY = re.compile(
    r"(?:publisher|producer|distributor|manufacturer) not identified|s ?n|n p|sine nomine"
    r"|(?:author |publisher )?unknown(?: author| publisher)?|anon(?:ymous)?|various(?: authors| artists)?"
)
_ROLE_BEFORE = re.compile(
    r"^(?:(?:(?:written|edited|directed|distributed|produced|published|compiled|created|prepared|presented"
    r"|selected|illustrated|translated|adapted|retold|and) )*by |the )+"
)
_ROLE_AFTER = re.compile(
    r"(?: (?:editors?|eds|author|compiler|inc|incorporated|llc|ltd|et al|and others|home entertainment"
    r"|home video|presents))+$"
)
_NOT_A_FORENAME = re.compile(r"jr|sr|ii|iii|iv|editors?|ed|author|compiler|inc|llc|ltd|et al|")


@lru_cache(maxsize=8192)
def author_key(name: str, personal: bool = False) -> str:
    """Gives "jane austen" for both "Austen, Jane, 1775-1817." and "by Jane Austen"."""
    name = _PARENTHESES.sub(" ", name)
    if personal and _DIGIT.search(name):
        name = _DATES.sub(" ", name)
    words = _in_direct_order(name) if personal else plain_words(name)
    words = _ROLE_AFTER.sub("", _ROLE_BEFORE.sub("", words))
    return "" if _NOBODY.fullmatch(words) else words[:LONGEST]


def _in_direct_order(name: str) -> str:
    surname, *others = map(plain_words, name.split(","))
    forenames = next((other for other in others if not _NOT_A_FORENAME.fullmatch(other)), "")
    return f"{forenames} {surname}".strip()
