"""Removes the punctuation that cataloguing rules put between elements."""

import re

_SEPARATORS = " \t\n\u00a0,:;/=|\\،؛\u200e\u200f\u202a\u202b\u202c"
_ALWAYS_ABBREVIATED = frozenset(("bros", "co", "corp", "dept", "etc", "inc", "jr", "ltd", "sr"))
_ABBREVIATIONS = _ALWAYS_ABBREVIATED | frozenset(
    """
    al assn ca cent comp dr ed eds esq govt hrg illus mr mrs pub st univ
    aufl ausg éd enl izd oppl rev uppl utg wyd
    ala ariz calif colo conn del fla ga kan ky md mich minn mo mont neb nev okla pa tenn tex va vt wis wyo
    alta ont que sask
    """.split()  # noqa: SIM905
)
_WORD_OPENERS = ".([-"
# Symphony exports the key of an authority record as if it were part of the heading.
_AUTHORITY_KEY = re.compile(r" ?\^A[0-9]+")


def trim(text: str) -> str:
    """Drops trailing separators and a final stop, but not that of an initial or abbreviation."""
    text = text.lstrip().rstrip(_SEPARATORS)
    if "  " in text:
        text = " ".join(text.split())
    if text[-1:] == "-" and text.endswith((" --", ".--", ". -")):
        text = text.rstrip("-").rstrip(_SEPARATORS)
    if text[-1:] == "." and not _needs_stop(text[:-1]):
        return text[:-1].rstrip(_SEPARATORS)
    return text


def trim_heading(text: str) -> str:
    """As `trim`, but a last initial or "etc" ends the same with and without its stop: one facet value."""
    text = trim(_AUTHORITY_KEY.sub("", text) if "^" in text else text)
    bare = text.removesuffix(".")
    word = bare.rpartition(" ")[2]
    if len(word) > 4 and word[-2] != ".":
        return text
    if word[-1:].isupper() and word[-2:-1] in ("", "."):
        # A letter that follows neither a surname nor another initial is a label: "Region X".
        return f"{bare}." if "," in bare or bare[-3:-1] == ". " or len(word) > 1 else bare
    return f"{bare}." if word != bare and word.lower() in _ALWAYS_ABBREVIATED and word != "CO" else text


def unbracket(text: str) -> str:
    """Trims, and drops the square brackets that mark what a cataloguer supplied."""
    return trim(text.replace("[", "").replace("]", "")) if text else ""


def close_brackets(text: str) -> str:
    """Balances brackets. A pair may span several subfields, of which only some are shown."""
    unclosed = text.count("[") - text.count("]")
    if unclosed > 0:
        return f"{text}]"
    return trim("".join(text.rsplit("]", 1))) if unclosed else text


def _needs_stop(before: str) -> bool:
    if before[-1:] == ".":
        return before.endswith("..")
    word = before.rpartition(" ")[2]
    if not word.isalpha():
        word = word[max(map(word.rfind, _WORD_OPENERS)) + 1 :]
    if len(word) == 1:
        return word.lower() != word.upper() and not before.endswith(("War I", f"itamin {word}"))
    return word.lower() in _ABBREVIATIONS or (len(word) == 2 and word.isalpha() and before[-3:-2] == ".")
