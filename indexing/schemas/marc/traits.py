"""Audience, fiction and illustrations. The 008 speaks first; headings and notes fill its silences."""

import re
from functools import lru_cache
from itertools import chain

from indexing.records.marc import MarcRecord
from indexing.schemas.marc.spec import Spec, fixed_data
from indexing.schemas.marc.subjects import Subjects

CHILDREN, TEENS, ADULTS = "Children", "Teens", "Adults"

AUDIENCE_TERMS = Spec("385a")
AGE_NOTES = Spec("521a", when=lambda field: field.indicators[0] in "18 ")

_AUDIENCE_CODES = {**dict.fromkeys("abcj", CHILDREN), "d": TEENS, "e": ADULTS, "f": ADULTS}
_AUDIENCE_WORDS = (
    (TEENS, re.compile(r"young adult|\bteen|adolescent")),
    (
        CHILDREN,
        re.compile(r"juvenile|^children|picture books|board books|^pre-?teen|preschool", re.MULTILINE),
    ),
    (ADULTS, re.compile(r"^adults?$", re.MULTILINE)),
)
_JUVENILE_FORMS = frozenset(
    f"Juvenile {form}" for form in ("literature", "fiction", "poetry", "drama", "films", "sound recordings")
)
_YOUNGEST_AGE = re.compile(r"(?:ages?:? |^0)([0-9]{1,2})\b", re.IGNORECASE)
_FICTION_CODES = {**dict.fromkeys("1fj", True), **dict.fromkeys("0eis", False)}
_FICTION_GENRE = re.compile(r"(?<!non-)(?<!non )\bfiction$|\bnovels$|\bstories$|^romans", re.MULTILINE)
_ILLUSTRATION_CODES = frozenset("abcdefghijklop")
_ILLUSTRATIONS = re.compile(
    r"\b(?:ill|maps?\b|photo|plates?\b|port(?:s?\b|rait)|diagr|charts?\b|facsim|plans?\b|graphs?\b|fig|abb\b|il\b)",
    re.IGNORECASE,
)


def read_audience(record: MarcRecord, subjects: Subjects) -> str:
    # Serials, maps and mixed materials use the position for something else.
    has_code = _is_book(record) or record.leader[6] in "cdgijkmor"
    code = fixed_data(record)[22] if has_code else " "
    if code != "j" and code in _AUDIENCE_CODES:
        return _AUDIENCE_CODES[code]
    terms = "\n".join((*subjects.genres, *AUDIENCE_TERMS.texts(record))).lower()
    if audience := _audience_in(terms):
        return audience
    if found := _YOUNGEST_AGE.search(AGE_NOTES.first(record)):
        age = int(found[1])
        return CHILDREN if age < 12 else TEENS if age < 18 else ADULTS
    juvenile = not _JUVENILE_FORMS.isdisjoint(chain.from_iterable(subjects.headings))
    return CHILDREN if code == "j" or juvenile else ""


@lru_cache(maxsize=1024)
def _audience_in(terms: str) -> str:
    return next((audience for audience, words in _AUDIENCE_WORDS if words.search(terms)), "")


def read_fiction(record: MarcRecord, subjects: Subjects) -> bool | None:
    """Whether it is fiction. None for poetry, drama, music, films and whatever else is neither."""
    fixed = fixed_data(record)
    if _is_book(record):
        coded = _FICTION_CODES.get(fixed[33])
    elif record.leader[6] == "i":
        coded = True if "f" in fixed[30:32] else False if fixed[30] in "abcehijlmt" else None
    else:
        return None
    # Many templates start at "not fiction", so a heading outweighs that code.
    if coded or _FICTION_GENRE.search("\n".join(subjects.genres).lower()):
        about_fiction = any("History and criticism" in heading for heading in subjects.headings)
        return True if coded or not about_fiction else coded
    return coded


def read_illustrated(record: MarcRecord) -> bool | None:
    if record.leader[6] not in "at":
        return None
    if _is_book(record) and not _ILLUSTRATION_CODES.isdisjoint(fixed_data(record)[18:22]):
        return True
    described = record.values("300", "ab")
    return bool(_ILLUSTRATIONS.search(" ".join(described))) if described else None


def _is_book(record: MarcRecord) -> bool:
    return record.leader[6] in "at" and record.leader[7] not in "bis"
