"""NACO normalisation: two headings are the same if they give the same text."""

from unicodedata import category

from indexing.text.folding import fold

_DROPPED = frozenset("'[]|")
_KEPT = frozenset("#&+@♭")


def naco(text: str) -> str:
    """Drops case, accents and punctuation, but for the first comma: "O'Brien, Seán." is "obrien, sean"."""
    before, _, after = fold(text).partition(",")
    return ", ".join(filter(None, (_words(before), _words(after))))


def _words(text: str) -> str:
    kept = (
        character if character in _KEPT or _is_significant(character) else " "
        for character in text
        if character not in _DROPPED
    )
    return " ".join("".join(kept).split())


def _is_significant(character: str) -> bool:
    kind = category(character)
    return kind[0] in "LMN" or kind == "Sc"
