"""The words of a description that say something about the book."""

from collections import Counter

from discovery.search.query.tree import SMALL_WORDS, Query
from indexing.text.words import words_of

_GRAMMAR = """
    a about above after again all also am an and any are as at be because been before being both but by can
    could did didnt do does doesnt dont down each even few for from get gets got had has have here hers him
    how i id if im in into is it its ive just like me more most much my no not now of off on once one only
    or other our out over own same so some such than that the their them then there these they this those
    through to too until up very was wasnt we were what when where which while who whom why will with would
    you your al como con cuando del donde era esta este las lo los muy para pero por que se su sus un una
"""
_REMEMBERING = """
    book books novel novels story stories read reading remember remembered recall think thought believe
    maybe might may probably possibly perhaps something someone somehow title titled called name named
    author cover plot character characters main protagonist ago years year help please thanks thank anyone
    looking find trying know sure pretty really kind sort thing things part end ending beginning details
    published written older early late mid around grade elementary 80s 90s 2000s 70s 60s 1990s 1980s 2010s
    childrens ya fiction series memory vaguely definitely either lot bit basically involved involving libro
    novela recuerdo creo trata titulo
"""
"""People say these of any book that they half remember. In records they are rare, and so would mislead."""
_VAGUE = """
    kid kids child children teen teens teenage teenager teenagers adult young younger middle chapter picture
    weird guy guys female male man ends cant ish sci fi scifi type style similar modern historical dystopian
    fantasy horror post set take takes place level scene little big make goes going went getting tries
    starts actually different whos theyre whose told between during
"""
"""These mostly give a book's kind or its readers, of which a summary seldom speaks."""
_VAGUE_WORDS = frozenset(_VAGUE.split())
VAGUE_WEIGHT = 0.4
REPEATED_WORD = 0.7
"""A word's weight is the number of times that it is used, to this power."""
_UNTELLING = SMALL_WORDS.union(_GRAMMAR.split(), _REMEMBERING.split())


def telling_words(text: str) -> dict[str, float]:
    """Each with its weight, in the order of the text."""
    uses = Counter(word for word in words_of(text) if word not in _UNTELLING)
    return {
        word: times**REPEATED_WORD * (VAGUE_WEIGHT if word in _VAGUE_WORDS or word.isdecimal() else 1)
        for word, times in uses.items()
    }


def is_prose(query: Query) -> bool:
    """Whether it reads as a description, and not as a title: it has several words that tell nothing."""
    words = words_of(query.text)
    return sum(word in _UNTELLING and word not in SMALL_WORDS for word in words) >= 2
