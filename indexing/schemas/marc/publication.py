"""Edition, imprint and extent: 250, 260, 264 and 300."""

import re
from functools import lru_cache

from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.names import heading_in
from indexing.schemas.marc.spec import Spec
from indexing.schemas.punctuation import trim, unbracket

EDITION = Spec("250ab 254a")
EXTENT = Spec("300abcefg")
BODIES = Spec("110 710")
IMPRINTS = (
    Spec("264", when=lambda field: field.indicators[1] == "1"),
    Spec("260"),
    Spec("264", when=lambda field: field.indicators[1] in "02 "),
)

_UNKNOWN = re.compile(
    r"(?:s\. ?[ln]|n\. ?p)\b|[^,]{0,40} (?:not identified|non identifié)|sine (?:loco|nomine)|unknown$",
    re.IGNORECASE,
)
_WHOLE_IMPRINT = re.compile(r"([^:]+): (.+?)(?:, ([\[c©]*[12][0-9]{2}[^,]*))?")
# In a title these would be whole words, and the stop would go.
_ABBREVIATED_HERE = (" ill.", " in.", " min.", " port.", " ports.", " col.", " Ill.", " Mass.", " Wash.")


def read_imprint(record: MarcRecord) -> tuple[str, str]:
    """The place and the publisher, from one and the same statement."""
    place = ""
    for spec in IMPRINTS:
        for field, _ in spec.fields(record):
            here, publisher, _ = imprint_in(field)
            here = _known(here)
            if publisher := _known(publisher):
                return here, _in_full(publisher, record)
            place = place or here
    return place, ""


def imprint_in(field: Field) -> tuple[str, str, str]:
    """Place, publisher and date. Records converted from other schemas have all three in $a."""
    place, publisher, date = field.first("a"), field.first("b"), field.first("c")
    if not publisher and (found := _WHOLE_IMPRINT.fullmatch(place.strip('" '))):
        return found[1], found[2].replace('""', '"'), date or found[3] or ""
    return place, publisher, date


def read_extent(record: MarcRecord) -> str:
    extent = EXTENT.first(record)
    return extent if extent.endswith(_ABBREVIATED_HERE) else trim(extent)


@lru_cache(maxsize=4096)
def _known(text: str) -> str:
    known = unbracket(text).lstrip("- ")
    if _UNKNOWN.match(known):
        return ""
    return f"{known}." if f"{known}.".endswith(_ABBREVIATED_HERE) else known


def _in_full(publisher: str, record: MarcRecord) -> str:
    """Older rules shortened a publisher that the record names elsewhere: "The Survey"."""
    if publisher.startswith("The ") and publisher[4:].isalpha():
        for field, _ in BODIES.fields(record):
            if publisher[4:] in (body := heading_in(field)).split():
                return body
    return publisher
