"""Text reduced to what matters for matching and for order."""

import re
from collections.abc import Callable
from functools import lru_cache
from unicodedata import category, normalize

# Letters that Unicode does not decompose, and typographic marks that have a plain twin.
_PLAIN = {
    "æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "þ": "th", "ł": "l", "ı": "i", "ħ": "h", "ŧ": "t",
    "ŋ": "n", "♯": "#", "⁄": "/",
    **dict.fromkeys("‘’‚‛′", "'"),
    **dict.fromkeys("“”„‟", '"'),
    **dict.fromkeys("‐‒–—―−", "-"),
}  # fmt: skip
# Accents, romanisation marks (ʹ ʻ ʼ), Hebrew points and Arabic vowels. The marks of Indic scripts and of
# kana are left: they tell words apart.
_OPTIONAL_MARK = re.compile(
    r"[\u02b9-\u02bf\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"
    r"\u0640\u064b-\u065f\u0670\u1dc0-\u1dff\ufe00-\ufe0f\ufe20-\ufe2f]"
)
_NUMBER = re.compile(r"[0-9](?:[0-9]{0,2}(?:,[0-9]{3})+(?![0-9])|[0-9]*)")
_CALL_NUMBER_PIECE = re.compile(r"([^\w]*)([0-9]+|[^\W0-9_]+)")
_SUDOC = re.compile(r"[a-z]{1,4} ?[0-9]+\.[^:]*:")
_VOLUME_LETTERS = frozenset("cnptv")


class _Table(dict[int, str]):
    """A table for `str.translate` that fills as characters are met."""

    def __init__(self, convert: Callable[[str], str]) -> None:
        self._convert = convert

    def __missing__(self, code: int) -> str:
        converted = self[code] = self._convert(chr(code))
        return converted


def _fold_character(character: str) -> str:
    if category(character) == "Cf":
        return ""
    if character == "´":
        return "'"
    bare = _OPTIONAL_MARK.sub("", normalize("NFKD", normalize("NFKD", character).casefold()))
    return "".join(_PLAIN.get(each, each) for each in bare)


def _word_character(character: str) -> str:
    if character == "&":
        return " and "
    if character == "'":
        return ""
    return character if category(character)[0] in "LMN" else " "


_FOLDED = _Table(_fold_character)
_IN_WORDS = _Table(_word_character)
_ASCII_IN_WORDS = bytes(code if chr(code).isalnum() else 32 for code in range(256)).lower()


def fold(text: str) -> str:
    """Lower case, no accents, and plain quotes and dashes. Punctuation and spacing stay."""
    return text.lower() if text.isascii() else normalize("NFC", text.translate(_FOLDED))


def plain_words(text: str) -> str:
    """The folded words with one space between: "L'été & moi!" gives "lete and moi"."""
    if text.isascii():
        # Most text is, and bytes translate several times faster.
        spaced = text.replace("&", " and ").encode().translate(_ASCII_IN_WORDS, b"'").decode().strip()
        while "  " in spaced:
            spaced = spaced.replace("  ", " ")
        return spaced
    return " ".join(fold(text).translate(_IN_WORDS).split())


def filing_key(text: str) -> str:
    """Sorts word by word, and numbers by their value. Leading articles are the caller's to drop."""
    return plain_words(_NUMBER.sub(lambda found: _by_value(found[0].replace(",", "")), fold(text)))


@lru_cache(maxsize=1024)
def call_number_key(text: str) -> str:
    """Sorts in shelf order, whatever the scheme: numbers are whole, but for class decimals and Cutters."""
    text = fold(text)
    has_decimals = not _SUDOC.match(text)
    key: list[str] = []
    previous = ""
    numbers = 0
    for gap, piece in _CALL_NUMBER_PIECE.findall(text):
        if not "0" <= piece[0] <= "9":
            key.append(piece)
        else:
            if has_decimals and numbers == 1 and previous.isdigit() and gap.strip() == ".":
                key[-1] += f".{piece}"
            elif has_decimals and numbers and _starts_cutter(previous, gap):
                key.append(piece)
            else:
                key.append(_by_value(piece))
            numbers += 1
        previous = piece
    return " ".join(key)


def _starts_cutter(letters: str, gap: str) -> bool:
    """R48 and Sm52 are Cutters; v.2, c.10 and no3 count volumes and copies."""
    if not letters.isalpha():
        return False
    if len(letters) == 1:
        return not (letters in _VOLUME_LETTERS and gap.startswith("."))
    return len(letters) == 2 and not gap and letters not in ("no", "nr", "pt", "bd", "bk", "op")


def _by_value(digits: str) -> str:
    """The count of digits goes first, so that 9 sorts before 76."""
    digits = digits.lstrip("0") or "0"
    return f"{len(digits)}{digits}" if len(digits) < 9 else f"9{min(len(digits), 99):02}{digits}"
