"""The value of a number in a series or a set, however it is written: "bk. 2", "book two", "II"."""

import re
from functools import lru_cache

from indexing.text.folding import fold

_FROM_ONE = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen",
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth",
    "uno dos tres cuatro cinco seis siete ocho nueve diez once doce",
    "primero segundo tercero cuarto quinto sexto septimo octavo noveno decimo",
    "primera segunda tercera cuarta quinta sexta septima octava novena decima",
)
_FROM_TWENTY = (
    "twenty thirty forty fifty sixty seventy eighty ninety",
    "twentieth thirtieth fortieth fiftieth sixtieth seventieth eightieth ninetieth",
)
_UNITS = {"zero": 0, "prequel": 0, "primer": 1, "tercer": 3} | {
    word: value for words in _FROM_ONE for value, word in enumerate(words.split(), 1)
}
_TENS = {word: 10 * value for words in _FROM_TWENTY for value, word in enumerate(words.split(), 2)}
_NUMERALS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100}

_PIECE = re.compile(r"(?P<half>\b1/2\b)|(?P<digits>[0-9]+(?:\.[0-9]+)?)|(?P<word>[^\W\d_]+)")
_THOUSANDS = re.compile(r"(?<=[0-9]),(?=[0-9]{3}\b)")
_ROMAN = re.compile(r"c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})")
# These are captions, not numerals, where a number follows: "v. 2", "c. II".
_CAPTIONS = ("v", "c", "l")


def numbering_order(text: str) -> tuple[bool, bool, tuple[float, ...], str]:
    """A sort key: by value, then what has words but no number, then what is empty."""
    values = numbering_values(text)
    return not text, not values, values, "" if values else fold(text)


@lru_cache(maxsize=4096)
def numbering_values(text: str) -> tuple[float, ...]:
    """Every number in it: "v. 3, no. 2" gives (3, 2), and "book 2.5" gives (2.5,)."""
    pieces = list(_PIECE.finditer(_THOUSANDS.sub("", fold(text.replace("½", " 1/2")))))
    values: list[float] = []
    previous = ""
    for piece in pieces:
        word = piece["word"] or ""
        if piece["half"]:
            values.append(values.pop() + 0.5 if values else 0.5)
        elif piece["digits"]:
            values.append(float(piece["digits"]))
        elif word in _UNITS:
            values.append(_UNITS[word] + (values.pop() if previous in _TENS else 0))
        elif word in _TENS:
            values.append(_TENS[word])
        elif _ROMAN.fullmatch(word) and (word not in _CAPTIONS or piece is pieces[-1]):
            values.append(_roman_value(word))
        previous = word
    return tuple(values)


def _roman_value(numeral: str) -> int:
    values = [_NUMERALS[letter] for letter in numeral]
    return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))
