"""Matches course reserves to records, however the list spells a record's number or an ISBN.

A reserve is for an edition when its `reserve_keys` and the edition's `edition_keys` have one in common.
"""

import re
from collections.abc import Iterable, Mapping

from admin_config.snapshot.search_settings import Reserve
from indexing.documents.work import Edition
from indexing.records.description import CANCELLED, Course
from indexing.schemas.identifiers import normalise_isbn
from indexing.text.sierra_numbers import CHECK_DIGITS, check_digit

CoursesByKey = dict[str, tuple[Course, ...]]

_ISBN = re.compile(r"(?:ISBN(?:-1[03])?:? *)?((?:[0-9][- ]?){6,12}[0-9X])(?: *\(.*\))?", re.IGNORECASE)
_SIERRA = re.compile(r"\.?b([0-9]{6,9}[xa]?)", re.IGNORECASE)
_SIERRA_WITH_CHECK_DIGIT = re.compile(r"\.b[0-9]{7,8}[0-9x]")
_SIERRA_STEM = re.compile(r"\.b[0-9]{7,8}")


def courses_by_key(reserves: Iterable[Reserve]) -> CoursesByKey:
    courses: CoursesByKey = {}
    for reserve in reserves:
        course = Course(reserve.course_id, reserve.course_name, reserve.department, reserve.instructor)
        for key in reserve_keys(reserve.record):
            courses[key] = (*courses.get(key, ()), course)
    return courses


def reserved_for(edition: Edition, courses: Mapping[str, tuple[Course, ...]]) -> list[Course]:
    if not courses:
        return []
    return list(dict.fromkeys(course for key in edition_keys(edition) for course in courses.get(key, ())))


def reserve_keys(record: str) -> set[str]:
    """Every id, number and ISBN that a reserve's "record" may stand for. Ten digits may be two of these."""
    record = record.strip()
    source, colon, number = record.rpartition(":")
    spellings = {source + colon + each for each in _sierra_spellings(number.strip())}
    return {record, *spellings, *filter(None, [isbn_in(record)])}


def edition_keys(edition: Edition) -> list[str]:
    numbers = [edition.number]
    if _SIERRA_WITH_CHECK_DIGIT.fullmatch(edition.number):
        numbers.append(edition.number[:-1])
    isbns = (each.value for each in edition.description.identifiers if each.kind in ("isbn", CANCELLED))
    return [*numbers, *(f"{edition.source}:{number}" for number in numbers), *isbns]


def record_numbers(keys: Iterable[str], source: str) -> set[str]:
    """The numbers under which a source may store the records that have these keys."""
    numbers = {number for key in keys for number in (key, key.removeprefix(f"{source}:"))}
    return numbers | {x + digit for x in numbers if _SIERRA_STEM.fullmatch(x) for digit in CHECK_DIGITS}


def isbn_in(record: str) -> str:
    """The ISBN as records have it, or nothing. A spreadsheet drops the zeros that many begin with."""
    if not (found := _ISBN.fullmatch(record.strip())):
        return ""
    digits = re.sub(r"[- ]", "", found[1])
    isbn = normalise_isbn(digits.zfill(10))
    # A short number counts as an ISBN only if its check digit is right.
    return isbn if len(isbn) == 13 or len(digits) == 10 else ""


def _sierra_spellings(number: str) -> list[str]:
    """Sierra exports .b13050631, and shows staff b13050631 or b1305063. An "a" stands for any check digit."""
    if not (found := _SIERRA.fullmatch(number)):
        return []
    digits = found[1].lower()
    stem = digits[:-1]
    if digits[-1] == "a":
        digits = stem
    elif digits[-1] == "x" or (len(digits) > 7 and digits[-1] == check_digit(stem)):
        return [f".b{digits}", f"b{digits}", f"b{stem}"]
    return [f"{dot}b{digits}{check}" for dot in (".", "") for check in ("", check_digit(digits))]
