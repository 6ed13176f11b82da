"""Titles: 245, the variant titles, and series."""

import re
from typing import NamedTuple

from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.spec import Spec, distinct, fixed_data
from indexing.schemas.punctuation import close_brackets, trim

OTHER_TITLES = Spec("130anp 240anp 210ab 222a 242abnp 243a 246abnp 247abnp 730atnp 740anp")
NAMED_WORKS = Spec("700 710 711")
# 200 is the title of a UNIMARC record.
SUBSTITUTE_TITLES = Spec("130anp 240anp 246abnp 222a 242abnp 740anp 200a")
HOST_TITLE = Spec("773t")

_ARTICLES = frozenset(
    """
    a an the le la les l un une des el los las lo una unos unas il i gli uno der die das den dem ein eine
    einen de het een t o os as um uma en et ei ett det al ha he ho hoi ta to az egy y yr na ka ke te nga ang
    """.split()  # noqa: SIM905
)
_ENGLISH_ARTICLE = re.compile(r"\W*(?:the|an?) (?=\W*\w)(?!is |to z\b)", re.IGNORECASE)
# For a record whose indicator is 0 or blank. "Los Angeles" and the like begin with no article.
_ARTICLE_IN = {
    language: re.compile(
        rf"\W*(?:{articles})(?=\W*\w)(?!(?:Angeles|Alamos|Vegas|Salvador|Paso|Paz|Habana|Havre)\b)",
        re.IGNORECASE,
    )
    for language, articles in {
        "ger": "(?:der|die|das|eine?) ",
        "fre": "(?:les?|la|une?) |l['’]",
        "spa": "(?:el|las?|los|una?) ",
        "ita": "(?:il|l[aeo]|gli|un[ao]?) |(?:l|un)['’]",
        "por": "(?:os?|as|uma?) ",
        "dut": "(?:de|het|een) ",
    }.items()
}
_LAST_MARK = re.compile(r"[:;=/.,]\s*$")
_MEDIUM = re.compile(
    r" ?\[(?:electronic resource|videorecording|sound recording|microform|text|large print|dvd|music"
    r"|cartographic material|computer file|kit|braille)[^\]]*\]",
    re.IGNORECASE,
)
_DOUBLED_MARK = re.compile(r" ?[,:] ?:(?= )")
_BY_LINE = re.compile(r" / (?=(?:\w+ ){0,3}by )")


class Title(NamedTuple):
    full: str = ""
    short: str = ""
    filing: str = ""
    proper: str = ""
    """Without its non-filing characters."""
    subtitle: str = ""
    parts: str = ""
    responsibility: str = ""


def read_title(record: MarcRecord) -> Title:
    language = fixed_data(record)[35:38]
    english = language in ("eng", "   ", "|||")
    for field in record.get("245"):
        if (title := title_in(field, english=english, language=language)).full:
            return title
    text = SUBSTITUTE_TITLES.first(record).replace("<<", "").replace(">>", "")
    substitute = Field("245", "  ", (("a", text),))
    return title_in(substitute, english=english)._replace(responsibility=trim(record.first("245", "c")))


def title_in(field: Field, *, english: bool = False, language: str = "") -> Title:
    full = short = proper = responsibility = ""
    subtitles: list[str] = []
    parts: list[str] = []
    for code, text in field.subfields:
        text = _MEDIUM.sub("", text).strip() if "[" in text else text.strip()
        if code in "ab" and " / " in text and (found := _BY_LINE.search(text)):
            text, responsibility = text[: found.start()], text[found.end() :]
        if code == "c":
            responsibility = f"{responsibility} {text}"
        elif code == "h":
            # The medium goes, but it carries the mark that introduces the next element.
            if (mark := _LAST_MARK.search(text)) and full and not _LAST_MARK.search(full):
                full += mark[0] if mark[0] in ".," else f" {mark[0]}"
        elif code in "abfgknps" and text:
            if not full:
                full = short = proper = text
                continue
            full = _continued(full, code, text)
            if code in "abk":
                subtitles.append(text)
            else:
                parts.append(text)
                if code in "np":
                    short = _continued(short if short[-1] in ".," else trim(short) or short, code, text)
    full = close_brackets(trim(_DOUBLED_MARK.sub(" :", full) if ":" in full else full))
    if 0 < field.non_filing < len(proper.rstrip(" :/.")):
        skip = field.non_filing
    else:
        skip = _non_filing(full, field.indicators[1], english, language)
    return Title(
        full,
        close_brackets(trim(short if parts else short.partition(" : ")[0])),
        full[skip:].lstrip(),
        proper[skip:].lstrip().rstrip(" :"),
        " ".join(subtitles),
        " ".join(parts),
        close_brackets(trim(responsibility)),
    )


def _continued(title: str, code: str, text: str) -> str:
    """Supplies the punctuation that a record may leave out."""
    if title[-1] in ":;=.,/-" or text[0] in ":;=.,([":
        return f"{title.rstrip(' /')} {text}"
    if code in "abk":
        return f"{title} : {text}"
    return f"{title} {text}" if title[-1] in "?!" else f"{title}{',' if code in 'fg' else '.'} {text}"


def _non_filing(title: str, indicator: str, english: bool, language: str) -> int:
    """How many characters to skip. Indicators are often wrong, so one counts only if it covers an article."""
    if "1" <= indicator <= "9":
        count = int(indicator)
        # An accent may have been counted as a character, or the space after the article forgotten.
        for skip in (count, count - 1, count + 1):
            if 0 < skip < len(title) and not title[skip - 1].isalnum():
                word = "".join(filter(str.isalpha, title[:skip])).lower()
                if word in _ARTICLES or (skip == count and not english and len(word) < 5):
                    return skip
        if not title[:count].isascii() and title[0] >= "\u0590" and count < min(3, len(title)):
            # Hebrew and Arabic join the article to its word.
            return count
    article = _ENGLISH_ARTICLE if english else _ARTICLE_IN.get(language)
    found = article.match(title) if article else None
    return found.end() if found else 0


def read_other_titles(record: MarcRecord, title: Title) -> tuple[str, ...]:
    titles = OTHER_TITLES.texts(record)
    for field, _ in NAMED_WORKS.fields(record):
        if field.first("t"):
            titles.append(title_after_name(field))
    return distinct([other for other in map(trim, titles) if other not in (title.full, title.short)])


def title_after_name(field: Field) -> str:
    """A $n or $p before the $t belongs to the name."""
    codes = [code for code, _ in field.subfields]
    after = field.subfields[codes.index("t") :] if "t" in codes else ()
    return " ".join(text.strip() for code, text in after if code in "tmnpr")
