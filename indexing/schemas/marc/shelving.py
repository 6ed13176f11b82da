"""What the library's own codes and call numbers say of a title, by the audience map or the fiction map."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from indexing.records.description import Copy
from indexing.text.folding import plain_words

ShelvingMap = tuple[tuple[str, str], ...]
"""Codes with what they mean."""

_PREFIX = re.compile(r"\W*((?:[^\W\d]+\W*){1,2})(.*)")
_DEWEY = re.compile(r"[0-9]{3}(?![0-9])(?![0-9.]* ?\.[A-Z])[^:]*$")
# Before a number these are classes of the Library of Congress, and not Easy or Fiction.
_LC_CLASSES = ("e", "f", "sf")
_NEVER_A_NAME = ("fic", "fiction", "nf")


def shelved_as(copies: Iterable[Copy], codes: ShelvingMap) -> str:
    """The meaning that most copies have. Empty if they have none, or disagree evenly."""
    meanings = Counter(
        _meaning(codes, (copy.collection, copy.shelving_location, copy.item_type), _prefix(copy.call_number))
        for copy in copies
        if copy.physical or not copy.online
    )
    del meanings[""]
    (first, most), (_second, fewer) = [*meanings.most_common(2), ("", 0), ("", 0)][:2]
    return first if most > fewer else ""


def _prefix(call_number: str) -> str:
    """The start of a call number, if it is a prefix and not a class: "J" in "J 599.7", not "JK 21"."""
    if not (found := _PREFIX.match(call_number)):
        return ""
    words, rest = plain_words(found[1]), found[2]
    if " " not in words and rest[:1].isdigit():
        is_spaced = not found[1][-1].isalpha() or words == "j"
        return words if is_spaced and words not in _LC_CLASSES and _DEWEY.match(rest) else ""
    return words


@lru_cache(maxsize=4096)
def _meaning(codes: ShelvingMap, of_copy: tuple[str, ...], prefix: str) -> str:
    meanings = _by_words(codes)
    for text in map(plain_words, of_copy):
        # A single letter is too weak a sign unless it is the whole code.
        within = (code for code in meanings if code == text or (len(code) > 1 and f" {code} " in f" {text} "))
        if code := next(within, ""):
            return meanings[code]
    # After the first word comes the author's name, as a rule, but "J FIC" says two things.
    first, _, second = prefix.partition(" ")
    return (
        meanings.get(prefix)
        or meanings.get(first)
        or (meanings.get(second, "") if second in _NEVER_A_NAME else "")
    )


@lru_cache(maxsize=16)
def _by_words(codes: ShelvingMap) -> dict[str, str]:
    """The longest first, so that "young adult" is found before "adult"."""
    found = {words: meaning for code, meaning in codes if (words := plain_words(code))}
    return {words: found[words] for words in sorted(found, key=len, reverse=True)}
