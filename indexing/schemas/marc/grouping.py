"""What a MARC record tells about its work."""

import re

from indexing.grouping.keys import FILM_CATEGORY, WorkFacts
from indexing.grouping.likeness import grouping_of
from indexing.grouping.titles import level_in
from indexing.records.description import Grouping, Series
from indexing.records.marc import MarcRecord
from indexing.schemas.marc.names import name_in
from indexing.schemas.marc.spec import Spec, fixed_data, joined

AUTHORS = Spec("100ab 110ab 111ae")
STAND_INS = Spec("700ab 711ae 710ab")
UNIFORM_TITLE = Spec("130a")
RELEASE_NOTES = Spec("500a 518a 534pc")
RETELLING_SIGNS = Spec("250a 440a 490a 830a 650a 655a")
MANGA_SIGNS = Spec("440a 490a 650a 655a 830a")
WORKBOOK_SIGNS = Spec("245ab 650vx 655a")

_RETOLD_BY = re.compile(
    r"\b(?:retold|adapted|simplified|dramati[sz]ed|rewritten|adaptation)\b(?! for young)[^;]*? by ([^;]+)",
    re.IGNORECASE,
)
_ABRIDGED_BY = re.compile(r"\babridged\b[^;]*? by ([^;]+)", re.IGNORECASE)
_ADAPTER = re.compile(r"\b(?:adapter|adaptor|reteller|adp)\b")
_RETOLD = re.compile(
    r"^adaptations\b|\b(?:retold|simplified(?! chinese)|graded readers|high interest-low vocabulary"
    r"|(?:penguin|pearson english|macmillan|heinemann guided) (?:active )?readers|oxford bookworms"
    r"|readers for new literates|classic starts|stepping stone book classics?)\b",
    re.IGNORECASE,
)
_WORKBOOK = re.compile(r"workbook|problems(?:,| and) exercises|textbooks|activity book", re.IGNORECASE)
_BORN = re.compile(r"(?:b\. ?|born )?([0-9]{4})(?:-|\.?$)")
_PAGES = re.compile(r"\b([0-9]{1,4})\]? (?:p\b|pages)")
# These come and go with the edition or the format.
_PASSING_ROLES = re.compile(
    r"narrat|reader|read by|voice|translat|illustrat|publisher|distribut|printer|former owner|donor"
    r"|bookseller|writer of|digiti"
)
_READ_BY = re.compile(r"\b(?:read|narrated|performed) by\b|\bnarrator|\breader", re.IGNORECASE)
_QUALIFIER = re.compile(r"\((.*)\)")
_CARRIER = re.compile(r"\b(?:online|print|cd-rom|microfiche|microfilm|microform)\b", re.IGNORECASE)
_HOURS_MINUTES = re.compile(
    r"\b([0-9]{1,2}) ?(?:hours?|hrs?|h)\b\.?,?(?: and)? ?(?:([0-9]{1,2}) ?min)?|\b([0-9]{1,4}) ?min"
    r"|\b([0-9]{1,2}):([0-9]{2}):[0-9]{2}"
)
_RELEASED = re.compile(
    r"(?:originally|first) (?:released|produced|broadcast|aired|shown|made)(?! on (?:dvd|video|blu))"
    r"\D{0,80}?(?:[0-9]{1,2}\D{1,12})?((?:18|19|20)[0-9]{2})"
    r"|(?:release|videocassette|videodisc|dvd) of the ((?:18|19|20)[0-9]{2})",
    re.IGNORECASE,
)
_ATLAS = "e"
_GOVERNMENT_CODES = "acfilmosz"
# Past these lengths a title more often belongs to one report, whose copies may not all state the series.
_LONGEST_REUSED_TITLE = 8
_LONGEST_TITLE_REUSED_BY_A_PERSON = 20
_SUDOC_PART = re.compile(r"/(supp|v|pt)\.? ?([0-9]+)\.?$", re.IGNORECASE)
_DIGITS = re.compile(r"[1-9][0-9]*")
_YEAR = re.compile(r"(?:18|19|20)[0-9]{2}")


def read_grouping(record: MarcRecord, facts: WorkFacts) -> Grouping:
    grouping = grouping_of(facts)
    if facts.category != FILM_CATEGORY:
        return grouping
    return Grouping(grouping.key, True, _running_minutes(record), _release_year(record))


def year_of_birth(record: MarcRecord) -> str:
    found = _BORN.match(record.first("100", "d"))
    return found[1] if found else ""


def page_count(record: MarcRecord) -> int | None:
    return max(map(int, _PAGES.findall(record.first("300", "a"))), default=None)


def retelling(record: MarcRecord, author: str) -> tuple[str, ...]:
    """What sets a retelling or a simplified reader apart from its original, which has the same author."""
    responsibility = record.first("245", "c")
    credit = _RETOLD_BY.search(responsibility)
    if not credit and record.leader[6] == "a":  # An abridged reading is still the book.
        credit = _ABRIDGED_BY.search(responsibility)
    if credit and author.partition(",")[0] in credit[1]:
        return ()
    is_retold = (
        credit
        or any(_ADAPTER.search(joined(field, "e4")) for field in record.get("700"))
        or any(map(_RETOLD.search, RETELLING_SIGNS.texts(record)))
    )
    return ("retold",) if is_retold else ()


def grade(record: MarcRecord) -> tuple[str, ...]:
    """The grade of a workbook that gives it only in a note."""
    if "521" not in record.by_tag or not any(map(_WORKBOOK.search, WORKBOOK_SIGNS.texts(record))):
        return ()
    note = record.get("521")[0]
    label = "grade " if note.indicators[0] in "02" else ""
    return () if level_in(record.first("250", "a")) else (level_in(label + note.first("a")),)


def is_manga(record: MarcRecord) -> bool:
    return record.first("041", "h") == "jpn" or "manga" in " ".join(MANGA_SIGNS.texts(record)).lower()


def grouping_author(record: MarcRecord, publisher: str, responsibility: str) -> tuple[str, bool, bool]:
    """The name, whether it is a person's, and whether it only stands in for an author."""
    for field, codes in AUTHORS.fields(record):
        if name := joined(field, codes):
            return name, field.tag == "100", False
    for field, codes in STAND_INS.fields(record):
        name = joined(field, codes)
        roles = name_in(field).roles
        if name and not (all(map(_PASSING_ROLES.search, roles)) if roles else _narrates(record, name)):
            return name, field.tag == "700", True
    return publisher or responsibility.partition(";")[0], False, True


def _narrates(record: MarcRecord, name: str) -> bool:
    """Older records give no role with the name, only in a note or in the statement of responsibility."""
    if record.leader[6] != "i":
        return False
    surname = name.partition(",")[0]
    author, *readers = _READ_BY.split(record.first("245", "c"), maxsplit=1)
    return surname not in author and any(surname in text for text in readers + record.values("511", "a"))


def qualifiers(
    record: MarcRecord, title: str, places: tuple[str, ...], series: tuple[Series, ...]
) -> tuple[str, ...]:
    """What sets a map, a serial or a government report apart from others of its title and author."""
    if record.leader[6] in "ef":
        area = " ".join(record.values("034", "defg")) or " ".join(sorted(places))
        return area, _sheet(record)
    if record.leader[7] == "s":
        found = _QUALIFIER.search(UNIFORM_TITLE.first(record))
        return (_CARRIER.sub("", found[1]),) if found else ()
    if record.leader[6] == "a" and fixed_data(record)[28] in _GOVERNMENT_CODES:
        return _report_number(record, title, series)
    return ()


def _sheet(record: MarcRecord) -> str:
    """Sheets catalogued one by one may share the title and the area of their set."""
    fixed = fixed_data(record)
    if fixed[25] == _ATLAS:
        return ""
    in_several_parts = fixed[6] == "m"
    return record.first("505", "agt") or (" ".join(record.values("246", "a")) if in_several_parts else "")


def _report_number(record: MarcRecord, title: str, series: tuple[Series, ...]) -> tuple[str, ...]:
    """Agencies issue report after report under one title, and number them only in the series or the 086."""
    part = _SUDOC_PART.search(record.first("086", "a"))
    found = (f"{part[1]} {part[2]}",) if part else ()
    numbered = next((each for each in series if each.number), None)
    words = len(title.split())
    longest = _LONGEST_TITLE_REUSED_BY_A_PERSON if record.get("100") else _LONGEST_REUSED_TITLE
    if not numbered or words > longest:
        return found
    # A title such as "Montana" names only the part of its series.
    return (*found, *_DIGITS.findall(numbered.number), numbered.title if words <= 2 else "")


def _running_minutes(record: MarcRecord) -> int | None:
    coded = fixed_data(record)[18:21]
    if record.leader[6] == "g" and coded.isascii() and coded.isdigit() and int(coded):
        return int(coded)
    found = _HOURS_MINUTES.search(record.first("300", "a"))
    if not found:
        return None
    return 60 * int(found[1] or found[4] or 0) + int(found[2] or found[3] or found[5] or 0) or None


def _release_year(record: MarcRecord) -> int | None:
    """The year in which the film first came out, which is seldom that of the disc."""
    qualifier = _QUALIFIER.search(UNIFORM_TITLE.first(record))
    for text in (record.first("046", "k"), qualifier[1] if qualifier else ""):
        if found := _YEAR.search(text):
            return int(found[0])
    for text in RELEASE_NOTES.texts(record):
        if found := _RELEASED.search(text):
            return int(found[1] or found[2])
    fixed = fixed_data(record)
    return int(fixed[11:15]) if fixed[6] == "p" and _YEAR.match(fixed[11:15]) else None
