"""Summary, contents and the notes that patrons may see: 5XX."""

import re
from collections.abc import Collection

from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.spec import Spec, distinct, joined
from indexing.schemas.punctuation import trim
from indexing.text.prose_language import likely_languages

SUMMARY = Spec("520ab", when=lambda field: field.indicators[0] != "4")
CONTENTS = Spec("505agrt")


def _is_public(field: Field) -> bool:
    """In a 561 the first indicator says whether it is private; a 520 is a note only as content advice."""
    if field.tag == "520":
        return field.indicators[0] == "4"
    return field.tag != "561" or field.indicators[0] == "1"


# Acquisition (541), copyright holders (542), actions (583), cataloguers' (588) and local notes (59X) are
# for staff.
NOTES = Spec(
    "5003a 501a 502abcdo 504a 5063a 507ab 508a 5103abc 511a 513ab 514z 515a 516a 5183adop 520ab 5213a 522a "
    "524a 525a 526abcd 5303abcd 5333abcdefn 534pabcetn 536a 5383a 5403a 5443adn 545ab 5463ab 547a 550a 5553a "
    "556a 5613a 563a 580a 581a 585a 586a 255abc 310ab 362a",
    when=_is_public,
)

_BETWEEN_ENTRIES = re.compile(r"\s--\s?|--\s|(?<=\.)--")


def read_summaries(record: MarcRecord, languages: Collection[str]) -> tuple[str, tuple[str, ...]]:
    """The summary, and apart from it those that are in none of these languages."""
    texts = distinct(SUMMARY.texts(record))
    foreign = tuple(
        text for text in texts if (likely := likely_languages(text)) and likely.isdisjoint(languages)
    )
    return " ".join(text for text in texts if text not in foreign), foreign


def read_contents(record: MarcRecord) -> tuple[str, ...]:
    if not record.get("505"):
        return ()
    entries = (
        trim(entry)
        for field, codes in CONTENTS.fields(record)
        for entry in _BETWEEN_ENTRIES.split(_contents_text(field, codes))
    )
    return tuple(filter(None, entries))


def read_notes(record: MarcRecord) -> tuple[str, ...]:
    return distinct(NOTES.texts(record))


def _contents_text(field: Field, codes: str) -> str:
    text = joined(field, codes)
    if "--" in text or not field.first("t"):
        return text
    # Without dashes, each $t starts an entry, or the $g before it does.
    pieces, previous = [], ""
    for code, piece in field.subfields:
        if code in codes:
            pieces.append(f"-- {piece}" if code in "gt" and previous not in "g" else piece)
            previous = code
    return " ".join(pieces)
