"""Whether a title is fiction, and whether it is illustrated."""

import re
from functools import lru_cache

from indexing.records.marc import MarcRecord
from indexing.schemas.marc.spec import fixed_data
from indexing.schemas.marc.subjects import Subjects

_FICTION_CODES = {**dict.fromkeys("1fj", True), **dict.fromkeys("0eis", False)}
_SAYS_FICTION = re.compile(r"(?<!non-)(?<!non )\bfiction$", re.MULTILINE)
_SUGGESTS_FICTION = re.compile(r"\bnovels$|\bstories$|^romans", re.MULTILINE)
_SAYS_NONFICTION = re.compile(
    r"^true\b|non-? ?fiction|(?:biographical|educational) comics|^(?:auto)?biograph(?:y|ies)$"
    r"|memoirs$",
    re.MULTILINE,
)
_BISAC_SECTIONS = {
    "FICTION": "FIC",
    "JUVENILE FICTION": "JUV",
    "JUVENILE NONFICTION": "JNF",
    "YOUNG ADULT FICTION": "YAF",
    "YOUNG ADULT NONFICTION": "YAN",
    "TRUE CRIME": "TRU",
    "BIOGRAPHY & AUTOBIOGRAPHY": "BIO",
    "COMICS & GRAPHIC NOVELS": "CGN",
    "POETRY": "POE",
    "DRAMA": "DRA",
    "LITERARY COLLECTIONS": "LCO",
    "HUMOR": "HUM",
}
_BISAC_FICTION = frozenset(("FIC", "JUV", "YAF"))
_BISAC_EITHER = frozenset(("CGN", "POE", "DRA", "LCO", "HUM"))
_ILLUSTRATION_CODES = frozenset("abcdefghijklop")
_ILLUSTRATIONS = re.compile(
    r"\b(?:ill|maps?\b|photo|plates?\b|port(?:s?\b|rait)|diagr|charts?\b|facsim|plans?\b|graphs?\b|fig|abb\b|il\b)",
    re.IGNORECASE,
)


def read_fiction(record: MarcRecord, subjects: Subjects, shelved_as: str = "") -> bool | None:
    """Whether it is fiction. None for poetry, drama, music, films and whatever else is neither.

    `shelved_as` is what the library's own codes say, by its fiction map.
    """
    fixed = fixed_data(record)
    if is_book(record):
        coded = _FICTION_CODES.get(fixed[33])
    elif record.leader[6] == "i":
        coded = True if "f" in fixed[30:32] else False if fixed[30] in "abcehijlmt" else None
    else:
        return None
    genres, sections = "\n".join(subjects.genres).lower(), bisac_sections(record)
    about_fiction = not coded and any("History and criticism" in heading for heading in subjects.headings)
    # Many templates start at "not fiction", so a heading or the shelf outweighs that code.
    if shelved_as == "fiction" or (_SAYS_FICTION.search(genres) and not about_fiction):
        return True
    if _SAYS_NONFICTION.search(genres):
        return False
    if coded or (not about_fiction and not _BISAC_FICTION.isdisjoint(sections)):
        return True
    if sections - _BISAC_EITHER or shelved_as == "nonfiction":
        return False
    is_a_life = is_book(record) and fixed[34] in "abc"
    return True if _SUGGESTS_FICTION.search(genres) and not (about_fiction or is_a_life) else coded


def bisac_sections(record: MarcRecord) -> set[str]:
    """The sections of the book trade's headings that the record is in, each by the letters of its codes."""
    sections = {_bisac_section(field.first("a"), field.first("2")) for field in record.get("650")}
    for field in (*record.get("072"), *record.get("084")):
        if field.first("2").startswith("bisac"):
            sections.update(code[:3].upper() for code in field.values("a"))
    return sections - {""}


@lru_cache(maxsize=4096)
def _bisac_section(heading: str, source: str) -> str:
    name, slash, _rest = heading.partition("/")
    name = name.strip(" .")
    if source.startswith("bisac") or (slash and name.isupper() and name in _BISAC_SECTIONS):
        return _BISAC_SECTIONS.get(name.upper(), "other")
    return ""


def read_illustrated(record: MarcRecord) -> bool | None:
    if record.leader[6] not in "at":
        return None
    if is_book(record) and not _ILLUSTRATION_CODES.isdisjoint(fixed_data(record)[18:22]):
        return True
    described = record.values("300", "ab")
    return bool(_ILLUSTRATIONS.search(" ".join(described))) if described else None


def is_book(record: MarcRecord) -> bool:
    return record.leader[6] in "at" and record.leader[7] not in "bis"
