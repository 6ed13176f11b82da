"""Tells the language of a summary by its commonest words. MARC seldom says what it is."""

import re

_COMMON_WORDS = {
    "English": "the and of to in is a an with his her their that who for from when by on as are it she he",
    "Spanish": "el la los las de del y en un una que con por para su sus es se al como pero cuando a",
    "French": "le la les de des du et en un une que qui dans pour sur est son sa ses au aux avec il elle à",
    "German": "der die das und ein eine einer von zu mit den dem des ist sich auf für im in nicht sie er",
    "Dutch": "de het een en van te in is dat die op met voor zijn haar door wordt worden aan naar hun zij",
    "Italian": "il la le lo gli di del della e un una che con per è si nel nella dei da in non sua suo a",
    "Portuguese": "o a os as de do da dos das e em um uma que com por para seu sua é se no na ao não",
    "Swedish": "och att en ett som är på av för med till den det om har hon han sin inte i",
    "Danish": "og at en et som er på af for med til den det om har hun han sin ikke i",
    "Norwegian": "og å en et som er på av for med til den det om har hun han sin ikke i",
    "Finnish": "ja on ei että hän hänen se joka jossa kun mutta myös ovat sekä kuin oli",
    "Polish": "i w z na się do że jest nie o od po przez jego jej dla oraz który która",
    "Czech": "a v se na je že s z o do pro jeho její který která které jako ve jsou",
    "Russian": "и в не на с что о по как из его её для к это от он она",
}
_WORDS_OF = {language: frozenset(words.split()) for language, words in _COMMON_WORDS.items()}
_WORD = re.compile(r"[^\W\d_]+")
_ENOUGH_TEXT = 400
_FEWEST_SIGNS = 3


def likely_languages(text: str) -> set[str]:
    """The English names of the languages that it may well be in. Empty if there is no telling."""
    words = set(_WORD.findall(text[:_ENOUGH_TEXT].lower()))
    signs = {language: len(words & common) for language, common in _WORDS_OF.items()}
    most = max(signs.values())
    if most < _FEWEST_SIGNS:
        return set()
    return {language for language, found in signs.items() if 3 * found >= 2 * most}
