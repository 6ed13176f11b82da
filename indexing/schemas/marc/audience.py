"""Whom a title is for, as far as the record says."""

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import chain

from indexing.records.marc import MarcRecord
from indexing.schemas.marc.spec import Spec, fixed_data
from indexing.schemas.marc.subjects import Subjects
from indexing.schemas.marc.traits import bisac_sections, is_book

CHILDREN, TEENS, ADULTS = "Children", "Teens", "Adults"

AUDIENCE_TERMS = Spec("385a")
# The other indicators are for reading grades and special needs, which say nothing of interest.
INTEREST_NOTES = Spec("521a", when=lambda field: field.indicators[0] in "128 ")

_CODES = {**dict.fromkeys("abc", CHILDREN), "d": TEENS, "e": ADULTS, "f": ADULTS}
_FOR_CARERS = re.compile(r"^(?:for )?(?:parents|teachers|educators|caregivers)\b.*", re.I | re.MULTILINE)
_WORDS = (
    (TEENS, re.compile(r"young adult|(?<!pre-)(?<!pre )\bteen|(?<!pre)(?<!pre-)adolescent|high school")),
    (
        CHILDREN,
        re.compile(
            r"juvenile|^children|picture books|board books|pre[- ]?(?:teen|adolescent|school)|\btweens"
            r"|^infants|^toddlers|(?:elementary|middle|primary) (?:school|grade)|kindergarten",
            re.MULTILINE,
        ),
    ),
    (ADULTS, re.compile(r"^adults?\W*$", re.MULTILINE)),
)
_BISAC = {"JUV": CHILDREN, "JNF": CHILDREN, "YAF": TEENS, "YAN": TEENS}
_JUVENILE_FORMS = frozenset(
    f"Juvenile {form}" for form in ("literature", "fiction", "poetry", "drama", "films", "sound recordings")
)
_AGE = re.compile(r"(?:ages?:? |^0)([0-9]{1,2})\b", re.IGNORECASE)
_GRADE = re.compile(r"\bgrades?:? (pre-?k|k|[0-9]{1,2})\b", re.IGNORECASE)
_AGE_IN_KINDERGARTEN = 5
_RATING = re.compile(r"\b(?:rat(?:ed|ing)|esrb|mpaa?)\b", re.IGNORECASE)
_JUVENILE_CLASS = re.compile(r"PZ ?(?:[78]|10\.3)(?![0-9])|\[?E\]?$")


def read_audience(record: MarcRecord, subjects: Subjects) -> str:
    """The first of `EVIDENCE` that speaks decides."""
    return next(filter(None, (read(record, subjects) for read in EVIDENCE)), "")


def _fixed_code(record: MarcRecord) -> str:
    # Serials, maps and mixed materials use the position for something else.
    return fixed_data(record)[22] if is_book(record) or record.leader[6] in "cdgijkmor" else " "


def _coded(record: MarcRecord, _subjects: Subjects) -> str:
    return _CODES.get(_fixed_code(record), "")


def _by_terms(record: MarcRecord, subjects: Subjects) -> str:
    return _audience_in("\n".join((*subjects.genres, *AUDIENCE_TERMS.texts(record))).lower())


def _by_bisac(record: MarcRecord, _subjects: Subjects) -> str:
    return max((_BISAC.get(section, "") for section in bisac_sections(record)), default="")


def _by_notes(record: MarcRecord, _subjects: Subjects) -> str:
    for field, _codes in INTEREST_NOTES.fields(record):
        note = {"1": "ages ", "2": "grades "}.get(field.indicators[0], "") + field.first("a").lstrip("0")
        if _RATING.search(note) or _FOR_CARERS.match(note):
            continue
        if "months" in note:
            return CHILDREN
        if found := _AGE.search(note):
            return _of_age(int(found[1]))
        if found := _GRADE.search(note):
            return _of_age(_AGE_IN_KINDERGARTEN + (int(found[1]) if found[1].isdigit() else 0))
        if audience := _audience_in(field.first("a").lower().removeprefix("for ")):
            return audience
    return ""


def _juvenile(record: MarcRecord, subjects: Subjects) -> str:
    """These signs are given to books for teens too, so they count only when nothing more exact does."""
    is_juvenile = (
        _fixed_code(record) == "j"
        or not _JUVENILE_FORMS.isdisjoint(chain.from_iterable(subjects.headings))
        or any(field.indicators[1] == "1" for field in record.get("650"))
        or any(map(_JUVENILE_CLASS.match, (record.first("050", "a"), record.first("082", "a"))))
    )
    return CHILDREN if is_juvenile else ""


def _trade_book(record: MarcRecord, _subjects: Subjects) -> str:
    """BISAC has sections of their own for children and teens, so its others are for adults."""
    return ADULTS if bisac_sections(record) else ""


EVIDENCE: tuple[Callable[[MarcRecord, Subjects], str], ...] = (
    _coded,
    _by_terms,
    _by_bisac,
    _by_notes,
    _juvenile,
    _trade_book,
)


def _of_age(youngest: int) -> str:
    return CHILDREN if youngest < 12 else TEENS if youngest < 18 else ADULTS


@lru_cache(maxsize=1024)
def _audience_in(terms: str) -> str:
    terms = _FOR_CARERS.sub("adults", terms)
    return next((audience for audience, words in _WORDS if words.search(terms)), "")
