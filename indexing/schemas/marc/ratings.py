"""Reading levels, film and game ratings, and awards: 521, 526 and 586."""

import re
from collections.abc import Iterator

from indexing.records.description import Fact
from indexing.records.marc import MarcRecord
from indexing.schemas.marc.spec import joined

_LEXILE = re.compile(r"\b(?:(BR)|AD|NC|HL|IG|GN)?([0-9]{1,4})?L?\b(?<=[0-9LR])")
_LEXILE_ALONE = re.compile(r"(?:BR|AD|NC|HL|IG|GN)?[0-9]{2,4}L\b")
_GRADE_LEVEL = re.compile(r"\b([0-9]{1,2})\.[0-9]\b")
_FILM_RATING = re.compile(
    r"(?:[Rr]ated|[Rr]ating|MPAA?)\W+(?:[Rr]ating\W+)?(PG[- ]?13|NC[- ]?17|PG|G|R)(?![\w-])"
    r"|^(PG[- ]?13|NC[- ]?17|PG|G|R)(?:[.;,]|$)"
)
_TV_RATING = re.compile(r"\bTV[- ]?(Y7|Y|G|PG|14|MA)\b")
_NOT_RATED = re.compile(r"\bnot rated|\bunrated", re.IGNORECASE)
_GAME_RATINGS = {
    "ESRB Everyone 10+": re.compile(r"\b(?:E|Everyone) ?10"),
    "ESRB Early Childhood": re.compile(r"\bEC\b|Early [Cc]hildhood"),
    "ESRB Everyone": re.compile(r"\bE\b|[Ee]veryone"),
    "ESRB Teen": re.compile(r"\bT\b|\b[Tt]een"),
    "ESRB Mature": re.compile(r"\bM\b|[Mm]ature"),
    "ESRB Adults Only": re.compile(r"\bAO\b|[Aa]dults [Oo]nly"),
}
_PEGI = re.compile(r"\bPEGI\D{0,10}(3|7|12|16|18)\b")
# Cataloguers word an award in many ways, so the best known are found by name.
_AWARDS = {
    name: re.compile(words, re.IGNORECASE)
    for name, words in {
        "Newbery Honor": r"newber+y.*honor",
        "Newbery Medal": r"newber+y",
        "Caldecott Honor": r"caldecott.*honor",
        "Caldecott Medal": r"caldecott",
        "Printz Honor": r"printz.*honor",
        "Printz Award": r"printz",
        "Coretta Scott King Award": r"coretta scott king",
        "Pura Belpré Award": r"belpr[eé]",
        "Pulitzer Prize": r"pulitzer",
        "National Book Award": r"national book award",
        "Booker Prize": r"booker prize",
        "Hugo Award": r"\bhugo award",
        "Nebula Award": r"nebula award",
        "Edgar Award": r"\bedgar (?:allan poe )?award",
        "Academy Award": r"(?<!british )academy award|\boscars?\b",
        "Golden Globe": r"golden globe",
        "Emmy Award": r"\bemmy",
        "Grammy Award": r"\bgrammy",
    }.items()
}
_RUNNER_UP = re.compile(r"nomin|finalist|(?:short|long)[- ]?list", re.IGNORECASE)
_AFTER_THE_NAME = re.compile(r"[,:;(]| for | - |--|\.$")
_NOT_THE_NAME = re.compile(
    r"^\W*(?:(?:an?|the|winner|of|[0-9]{4})\b\W*)+|(?:\W+(?:winner|[0-9]{4}))+\W*$", re.I
)
_LONGEST_AWARD = 80


def read_ratings(record: MarcRecord) -> Iterator[Fact]:
    for field in record.get("521"):
        note = joined(field, "ab")
        if level := _lexile(note):
            yield Fact("reading_level", level)
        elif "accelerated reader" in note.lower():
            yield from _accelerated_reader(note)
        elif rating := _rating(note, is_game=record.leader[6] == "m", is_film=record.leader[6] == "g"):
            yield Fact("rating", rating)
    for field in record.get("526"):
        if "accelerated reader" in field.first("a").lower() or field.first("a").strip(" .") == "AR":
            yield from _accelerated_reader(field.first("c") or field.first("a"))
    for note in record.values("586", "a"):
        yield from (Fact("awards", name) for name in _awards(note))


def _lexile(note: str) -> str:
    """The band of a hundred that the measure is in."""
    if not ("lexile" in note.lower() or _LEXILE_ALONE.match(note)) or not (found := _LEXILE.search(note)):
        return ""
    if found[1]:
        return "Lexile BR (beginning reader)"
    start = int(found[2] or 0) // 100 * 100
    return f"Lexile {start}–{start + 99}" if found[2] else ""


def _accelerated_reader(text: str) -> Iterator[Fact]:
    if found := _GRADE_LEVEL.search(text):
        yield Fact("reading_level", f"Accelerated Reader {int(found[1])}.0–{int(found[1])}.9")


def _rating(note: str, *, is_game: bool, is_film: bool) -> str:
    if found := _PEGI.search(note):
        return f"PEGI {found[1]}"
    if "ESRB" in note or is_game:
        # The reasons that follow may name another rating: "E; not for mature tastes".
        rating = re.split(r"[;(]", note)[0]
        return next((name for name, words in _GAME_RATINGS.items() if words.search(rating)), "")
    if found := _TV_RATING.search(note):
        return f"TV-{found[1]}"
    # Canada and others use the same letters, and are often given first.
    american = note[max(0, note.find("MPA")) :]
    if (found := _FILM_RATING.search(american)) and "Canad" not in american[: found.end()]:
        return re.sub(r"(?<=[A-Z])[- ]?(?=[0-9])", "-", found[1] or found[2])
    return "Not rated" if is_film and _NOT_RATED.search(note) else ""


def _awards(note: str) -> Iterator[str]:
    """A note may list several. Of an award that is not well known, only the first is taken."""
    for place, part in enumerate(note.split(";")):
        name = next((name for name, words in _AWARDS.items() if words.search(part)), "")
        if not (name or place):
            name = _NOT_THE_NAME.sub("", _AFTER_THE_NAME.split(_NOT_THE_NAME.sub("", part))[0]).strip(' "')
            name = _RUNNER_UP.split(name)[0].strip() if len(name) <= _LONGEST_AWARD else ""
        if name:
            yield f"{name} nominee" if _RUNNER_UP.search(part) else name
