"""What fewer records have: related titles and numbers, the host's identifiers, and coordinates."""

import re
from collections.abc import Callable, Iterator

from indexing.records.description import Area, Fact, Identifier, Notice
from indexing.records.marc import MarcRecord
from indexing.schemas import identifiers
from indexing.schemas.coordinates import INVALID_COORDINATES, box, degrees
from indexing.schemas.languages import NO_LANGUAGE, language
from indexing.schemas.marc.ratings import read_ratings
from indexing.schemas.marc.spec import Spec, distinct
from indexing.schemas.punctuation import trim


def _language_name(code: str) -> str:
    code = code.strip().lower()
    found = None if code in NO_LANGUAGE or len(code) != 3 else language(code)
    return found.name if found else ""


def _unless_oclc(number: str) -> str:
    return "" if number.startswith("(OCoLC)") else number.strip()


# One fact for each field.
FIELD_FACTS = {
    "former_title": "780ast",
    "later_title": "785ast",
    "host_reference": "773g",
    "thesis": "502abcd",
    "related_title": "774t 840a",
    "related_name": "400a 410ab 411a 800a 810ab 811a",
    "class_number": "060ab 084ab",
    "other_text": "370g 388a 567b 692a 693a 694a 695a 696a 697a 698a 699a",
}
# One fact for each subfield.
SUBFIELD_FACTS: dict[str, tuple[str, Callable[[str], str]]] = {
    "original_language": ("041h", _language_name),
    "subtitle_language": ("041j", _language_name),
    "related_issn": ("440x 490x 730x 773x 776x 780x 785x 830x", identifiers.normalise_issn),
    "control_number": ("035a 036a", _unless_oclc),
    "subject_id": ("6000 6100 6110 6300 6500", str.strip),
    "place_id": ("6510", str.strip),
}
# In a 773 $g such as "Vol. 24, no. 9 (Sept. 1993), p. 235-48".
_PLACE_IN_HOST = {
    kind: re.compile(rf"(?<![\w.])(?:{captions})[.:]? ?(\d+(?:[-–/]\d+)?)", re.IGNORECASE)
    for kind, captions in {
        "host_volume": "v|vol|volume|bd|band|jg|jahrg|t|tome",
        "host_issue": "no|nr|n:o|number|issue|h|heft",
        "host_pages": "p|pp|pages?|s|seiten?",
    }.items()
}
_FIELD_RULES = {
    entry[:3]: (kind, Spec(entry)) for kind, tags in FIELD_FACTS.items() for entry in tags.split()
}
_SUBFIELD_RULES = [
    (entry[:3], entry[3:], kind, clean)
    for kind, (notation, clean) in SUBFIELD_FACTS.items()
    for entry in notation.split()
]


def read_facts(record: MarcRecord) -> tuple[Fact, ...]:
    by_tag, facts = record.by_tag, []
    if not by_tag.keys().isdisjoint(_FIELD_RULES):
        for tag, (kind, spec) in _FIELD_RULES.items():
            if tag in by_tag:
                facts += [Fact(kind, value) for value in map(trim, spec.texts(record)) if value]
        if "773" in by_tag:
            facts += _place_in_host(" ".join(by_tag["773"][0].values("g")))
            facts += [Fact("host_imprint", text) for text in by_tag["773"][0].values("d")]
    if "521" in by_tag or "526" in by_tag or "586" in by_tag:
        facts += read_ratings(record)
    for tag, wanted, kind, clean in _SUBFIELD_RULES:
        if tag in by_tag:
            for field in by_tag[tag]:
                for code, text in field.subfields:
                    if code == wanted and (value := clean(text)):
                        facts.append(Fact(kind, value))
    return distinct(facts)


def _place_in_host(reference: str) -> Iterator[Fact]:
    for kind, pattern in _PLACE_IN_HOST.items():
        if found := pattern.search(reference):
            yield Fact(kind, found[1])


def read_host_ids(record: MarcRecord) -> tuple[Identifier, ...]:
    if "773" not in record.by_tag:
        return ()
    own_agency = record.control("003").strip()
    found = [
        *(each for text in record.values("773", "w") for each in _control_numbers(text.strip(), own_agency)),
        *(Identifier("issn", identifiers.normalise_issn(text)) for text in record.values("773", "x")),
        *(Identifier("isbn", identifiers.normalise_isbn(text)) for text in record.values("773", "z")),
    ]
    return distinct(each for each in found if each.value)


def _control_numbers(text: str, own_agency: str) -> list[Identifier]:
    """Another agency's number is not one of this source's, though the digits may match."""
    agency, _, number = text[1:].partition(")") if text.startswith("(") else ("", "", text)
    found = [Identifier("oclc", identifiers.normalise_oclc(text))]
    if agency == "DLC":
        found.append(Identifier("lccn", identifiers.normalise_lccn(number)))
    if agency in ("", own_agency) or not (own_agency or agency in ("DLC", "OCoLC")):
        found.append(Identifier("record", number.strip()))
    return found


def read_areas(record: MarcRecord, notices: list[Notice]) -> tuple[Area, ...]:
    areas = []
    for field in record.get("034"):
        west, east, north, south = (field.first(code) for code in "defg")
        # $z names a body other than the Earth.
        if (west or north) and not field.first("z"):
            areas.append(box(*map(degrees, (west, south or north, east or west, north))))
            if not areas[-1]:
                notices.append(Notice(INVALID_COORDINATES, "034"))
    return distinct(areas)
