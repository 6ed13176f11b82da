"""Removes the punctuation that cataloguing rules put between elements."""

import re

_SEPARATORS = " ,:;/=،؛\u200e\u200f\u202a\u202b\u202c"
_ABBREVIATIONS = frozenset(
    """
    al assn bros ca cent co comp corp dept dr ed eds esq etc govt inc jr ltd mr mrs pub sr st univ
    ala ariz calif colo conn del fla ga kan ky md mich minn mo mont neb nev okla pa tenn tex va vt wis wyo
    alta ont que sask
    """.split()  # noqa: SIM905
)
_LAST_WORD = re.compile(r"(?:^|(?<=[\s.(\[-]))[^\s.(\[-]*$")


def trim(text: str) -> str:
    """Drops trailing separators and a final stop, but not that of an initial or abbreviation."""
    text = text.strip().rstrip(_SEPARATORS)
    if "  " in text:
        text = " ".join(text.split())
    if text.endswith(".") and not _needs_stop(text[:-1]):
        text = text[:-1].rstrip(_SEPARATORS)
    return text.removesuffix(" --")


def trim_heading(text: str) -> str:
    """As `trim`, and a last initial always has its stop, so that both spellings are one facet value."""
    text = trim(text)
    if text[-1:].isupper() and text[-2:-1] in " ." and ("," in text or text[-2:-1] == "."):
        return f"{text}."
    return text


def unbracket(text: str) -> str:
    """Trims, and drops the square brackets that mark what a cataloguer supplied."""
    return trim(text.replace("[", "").replace("]", ""))


def _needs_stop(before: str) -> bool:
    if before.endswith("."):
        return before.endswith("..")
    found = _LAST_WORD.search(before, max(0, len(before) - 6))
    if not found:
        return False
    word = found[0]
    if len(word) == 1:
        return (
            word.isalpha()
            and word.lower() != word.upper()
            and not before.endswith(("War I", "itamin " + word))
        )
    return word.lower() in _ABBREVIATIONS or (word.isalpha() and len(word) == 2 and before[-3:-2] == ".")
