"""Other forms of a word. The index holds words as written, so a search asks for each form."""

import re
from functools import lru_cache

from discovery.search.query.tree import SMALL_WORDS

_NOT_INFLECTED = frozenset(
    "news physics politics series species united evening morning herring during nothing "  # noqa: SIM905
    "wedding pudding building james wales paris mars".split()
)
_IRREGULAR = {
    "child": "children", "foot": "feet", "goose": "geese", "knife": "knives", "leaf": "leaves",
    "life": "lives", "man": "men", "mouse": "mice", "person": "people", "thief": "thieves",
    "tooth": "teeth", "wife": "wives", "wolf": "wolves", "woman": "women",
}  # fmt: skip
_IRREGULAR |= {plural: singular for singular, plural in _IRREGULAR.items()}
_ONE_SHORT_SYLLABLE = re.compile(r"[^aeiou]*[aeiou][^aeiouwxy]")
_CONSONANT_AND_Y = re.compile(r".*[^aeiou]y")
_VERB_ENDING = re.compile(r"(?=.{3,}(?:ing|ed)$)(.*[aeiouy].*?)(?:ing|(?<!e)ed)")
_ARTICLES = ((re.compile("[\u0621-\u064a]{3,}"), "ال"), (re.compile("[\u05d0-\u05ea]{3,}"), "ה"))
_SHORTEST_PART = 3


@lru_cache(maxsize=4096)
def other_forms(word: str) -> tuple[str, ...]:
    """English plurals and -ing and -ed forms; Arabic and Hebrew words with and without the article."""
    for script, article in _ARTICLES:
        if script.fullmatch(word):
            return (word.removeprefix(article) if word.startswith(article) else article + word,)
    if not (word.isascii() and word.isalpha() and 2 < len(word) < 30) or word in SMALL_WORDS:
        return ()
    if word in _NOT_INFLECTED:
        return ()
    forms = {form for stem in _stems(word) for form in _inflections(stem)}
    if other_number := _IRREGULAR.get(word):
        forms |= {other_number, f"{other_number}s"}
    return tuple(sorted(forms - {word} - SMALL_WORDS - _NOT_INFLECTED))


def splits(word: str) -> list[str]:
    """The two words that it might also be written as: "post war" for postwar."""
    if not (word.isalpha() and len(word) <= 12):
        return []
    return [f"{word[:at]} {word[at:]}" for at in range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)]


def _stems(word: str) -> list[str]:
    if word.endswith(("ies", "ied")) and len(word) > 4:
        return [word[:-3] + "y", word[:-1]]
    if word.endswith(("ses", "xes", "zes", "ches", "shes", "oes")):
        return [word[:-2], word[:-1]]
    if word.endswith("s") and not word.endswith(("ss", "us", "is")) and len(word) > 3:
        return [word[:-1]]
    if not (found := _VERB_ENDING.fullmatch(word)):
        return [word]
    stem = found[1]
    if stem[-1] == stem[-2] and stem[-1] not in "flsz" and len(stem) > 3:
        return [stem[:-1]]
    return [stem + "e"] if _ONE_SHORT_SYLLABLE.fullmatch(stem) else [stem, stem + "e"]


def _inflections(stem: str) -> list[str]:
    if _CONSONANT_AND_Y.fullmatch(stem):
        return [stem, f"{stem}s", f"{stem[:-1]}ies", f"{stem[:-1]}ied", f"{stem}ing"]
    plurals = [f"{stem}es"] if stem.endswith(("s", "x", "z", "ch", "sh", "o")) else []
    root = stem + stem[-1] if _ONE_SHORT_SYLLABLE.fullmatch(stem) else stem.removesuffix("e")
    verb_forms = [f"{root}ing", f"{root}ed"] if len(root) > 2 else []
    return [stem, f"{stem}s", *plurals, *verb_forms]
