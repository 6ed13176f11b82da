"""Other ways of writing one word: numbers, abbreviations, and the parts of names."""

import re
from collections.abc import Iterator, Sequence

from discovery.search.query.tree import Term

_CARDINALS = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty"
)
_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth "
    "fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
)
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx"
_ROUND_NUMBERS = {
    30: "thirty", 40: "forty", 50: "fifty", 60: "sixty", 70: "seventy", 80: "eighty", 90: "ninety",
    100: "hundred", 1000: "thousand",
}  # fmt: skip
_ABBREVIATIONS = (
    "vol volume, dr doctor, st saint, st street, mr mister, mrs missus, mt mount, ft fort, pt part, bk book, "
    "jr junior, sr senior, vs versus, dept department, prof professor, capt captain, univ university"
)
_NUMBERED_THINGS = frozenset(
    ("season", "series", "volume", "vol", "book", "part", "pt", "grade", "edition", "symphony", "concerto")
)
_PARTICLES = ("le", "la", "de", "du", "di", "da", "del", "des", "van", "von", "mc", "mac", "al", "el")
_MOST_INITIALS = 3

_NUMBERS = list(zip(map(str, range(1, 21)), _CARDINALS.split(), _ROMAN.split(), strict=True))
_PLACES = [
    (f"{number}{ {1: 'st', 2: 'nd', 3: 'rd'}.get(number, 'th') }", word)
    for number, word in enumerate(_ORDINALS.split(), 1)
]


def _table(groups: Sequence[Sequence[str]]) -> dict[str, list[str]]:
    table: dict[str, list[str]] = {}
    for group in groups:
        for word in group:
            table.setdefault(word, []).extend(other for other in group if other != word)
    return table


_ABBREVIATED = [pair.split() for pair in _ABBREVIATIONS.split(", ")]
_ROUND = [(str(number), word) for number, word in _ROUND_NUMBERS.items()]
# I, V and X are more often a word or an initial than a numeral.
_ANYWHERE = _table(
    [*([w for w in each if len(w) > 1 or w.isdigit()] for each in _NUMBERS), *_PLACES, *_ROUND]
)
_ANYWHERE |= _table(_ABBREVIATED)
_BESIDE_A_LABEL = _table([(*number, *place) for number, place in zip(_NUMBERS, _PLACES, strict=True)])


def equivalents(terms: Sequence[Term]) -> Iterator[tuple[Term, list[str]]]:
    """Each term with its other spellings. Beside a word such as "season", second and 2 are the same too."""
    words = [term.words[0] if term.is_bare and len(term.words) == 1 else "" for term in terms]
    for at, (term, word) in enumerate(zip(terms, words, strict=True)):
        is_labelled = not _NUMBERED_THINGS.isdisjoint(words[max(0, at - 1) : at + 2])
        if found := (is_labelled and _BESIDE_A_LABEL.get(word)) or _ANYWHERE.get(word) or _spoken_year(word):
            yield term, found


def _spoken_year(word: str) -> list[str]:
    """1984 as "nineteen eighty four"."""
    if not re.fullmatch(r"1[1-9][2-9][0-9]", word):
        return []
    ones, tens = ["", *_CARDINALS.split()], {20: "twenty", **_ROUND_NUMBERS}
    return [f"{ones[int(word[:2])]} {tens[10 * int(word[2])]} {ones[int(word[3])]}".strip()]


def name_spellings(terms: Sequence[Term]) -> Iterator[tuple[Term, str]]:
    """How a name may be spaced in records: "j k" for jk, "le guin" for Leguin, and the other way round."""
    plain = [term for term in terms if term.is_bare and len(term.words) == 1 and term.words[0].isalpha()]
    for term, following in zip(plain, [*plain[1:], None], strict=False):
        word = term.words[0]
        if 1 < len(word) <= _MOST_INITIALS and len(terms) > 1 and not term.is_small:
            yield term, " ".join(word)
        for particle in _PARTICLES:
            if word.startswith(particle) and len(word) > len(particle) + 2:
                yield term, f"{particle} {word.removeprefix(particle)}"
        if word in _PARTICLES and following:
            yield from ((each, word + following.words[0]) for each in (term, following))
