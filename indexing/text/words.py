"""What counts as a word. The index, queries and highlighting all ask here, so Solr only splits at spaces."""

import re
from functools import cache, lru_cache
from hashlib import blake2b

from opencc import OpenCC

from indexing.text.folding import fold, plain_words

READABLE_KEY = 18
"""How much of a title key is kept as it is, for titles to be found by their start."""

_HAN = "\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f"
# Thai, Lao, Burmese, Khmer, kana, Hangul and Han: spaces do not mark words, so each character is one.
UNSPACED = re.compile(f"[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u30ff\uac00-\ud7a3{_HAN}]")
_IS_HAN = re.compile(f"[{_HAN}]")
_OTHER_SCRIPT = re.compile("[\u0600-\U0003134f]")
_SAME_LETTER = {"ى": "ي", "ی": "ي", "ک": "ك", "ة": "ه", "ٱ": "ا"}
_KATAKANA_TO_HIRAGANA = ord("あ") - ord("ア")

_SYMBOL = re.compile(r"(?<=\b[a-g])[#♭]|(?<=[a-z])\+\+")
_SYMBOL_NAMES = {"#": " sharp ", "♭": " flat ", "++": " plus plus "}
_ELISION = re.compile(r"\b([cdjlmnost]|qu|all|dall|dell|nell|sull)'(?=\w\w)")
_JOINT = re.compile(r"[-.,'](?=\w)")
_JOINT_OR_SYMBOL = re.compile(r"[-.,'#+](?:(?=\w)|(?<=[#+]))")
_COMPOUND = re.compile(
    r"\b(?=\w++[-.,']\w)(?:[^\W\d]++(?:-\w+)+|\w(?:\.\w\b)+|\d{1,3}(?:,\d{3})+\b|\w{1,4}'\w\w+)"
)


def spaced_words(text: str) -> str:
    """Gives "l ete in f sharp" for "L'été in F♯"."""
    return _spaced(_folded(text))


def words_of(text: str) -> tuple[str, ...]:
    return tuple(spaced_words(text).split())


def indexed_words(text: str) -> str:
    """The words, and after them each compound as one: postwar for post-war, usa for U.S.A."""
    return (
        plain_words(text) if text.isascii() and not _JOINT_OR_SYMBOL.search(text) else _with_compounds(text)
    )


@lru_cache(maxsize=4096)
def _with_compounds(text: str) -> str:
    text = _folded(text)
    # The search for compounds is slow, so it starts at the first word that could be one.
    if joint := _JOINT.search(text):
        compounds = _COMPOUND.findall(text, text.rfind(" ", 0, joint.start()) + 1)
        text = f"{text} {_JOINT.sub('', ' '.join(compounds))}"
    return _spaced(text)


def title_key(title: str) -> str:
    """Equal for titles with the same words. A title with no words at all goes by its marks."""
    key = spaced_words(title) or "".join(filter(str.isprintable, title))
    if len(key) <= READABLE_KEY:
        return key
    return key[:READABLE_KEY] + blake2b(key.encode(), digest_size=4).hexdigest()


def number_key(text: str) -> str:
    """A standard number or barcode without its spaces and punctuation."""
    text = text[:100]
    return (text if text.isascii() and text.isalnum() else plain_words(text).replace(" ", "")).upper()


def _folded(text: str) -> str:
    return fold(text.replace("ʼ", "'"))


def _spaced(folded: str) -> str:
    if "'" in folded:
        folded = _ELISION.sub(r"\1 ", folded)
    if "#" in folded or "++" in folded or "♭" in folded:
        folded = _SYMBOL.sub(lambda found: _SYMBOL_NAMES[found[0]], folded)
    words = plain_words(folded)
    if words.isascii() or not _OTHER_SCRIPT.search(words):
        return words
    return " ".join("".join(map(_usual_form, words)).split())


@lru_cache(maxsize=20_000)
def _usual_form(character: str) -> str:
    if not UNSPACED.match(character):
        return _SAME_LETTER.get(character, character)
    if "ァ" <= character <= "ヶ":
        character = chr(ord(character) + _KATAKANA_TO_HIRAGANA)
    elif _IS_HAN.match(character):
        for converter in _han_converters():
            character = converter.convert(character)
    return f" {character} "


@cache
def _han_converters() -> tuple[OpenCC, OpenCC]:
    """From Japanese forms to traditional ones, and from those to simplified."""
    return OpenCC("jp2t"), OpenCC("t2s")
