"""Edition, imprint and extent: 250, 260, 264 and 300."""

import re

from indexing.marc import MarcRecord
from indexing.schemas.marc.spec import Spec
from indexing.schemas.punctuation import trim, unbracket

EDITION = Spec("250ab 254a")
EXTENT = Spec("300abcefg")
IMPRINTS = (
    Spec("264", when=lambda field: field.indicators[1] == "1"),
    Spec("260"),
    Spec("264", when=lambda field: field.indicators[1] in "02 "),
)

_UNKNOWN = re.compile(r"s\. ?[ln]\b|n\. ?p\b|.* not identified|sine (?:loco|nomine)|unknown$", re.IGNORECASE)


def read_imprint(record: MarcRecord) -> tuple[str, str]:
    """The place and the publisher, from one and the same statement."""
    place = ""
    for spec in IMPRINTS:
        for field, _ in spec.fields(record):
            here = _known(field.first("a"))
            if publisher := _known(field.first("b")):
                return here, publisher
            place = place or here
    return place, ""


def read_extent(record: MarcRecord) -> str:
    return trim(EXTENT.first(record))


def _known(text: str) -> str:
    text = unbracket(text)
    return "" if _UNKNOWN.match(text) else text
