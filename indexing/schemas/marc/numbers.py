"""Identifiers and class numbers: 0XX."""

import re
from collections.abc import Callable

from indexing.records.description import CANCELLED, ClassNumber, Identifier
from indexing.records.marc import Field, MarcRecord
from indexing.schemas import identifiers
from indexing.schemas.marc.spec import Spec, distinct
from indexing.schemas.punctuation import trim

_LCC = re.compile(r"[A-HJ-NP-VZ][A-Z]{0,2} ?[0-9]{1,4}(?![0-9])(?:\.[0-9]+)?")
_BEFORE_DOI = re.compile(r"^(?:doi: ?|https?://(?:dx\.)?doi\.org/)", re.IGNORECASE)
_DEWEY = re.compile(r"[\[(]?[A-Za-z]{0,2} ?([0-9]{3}(?![0-9])(?:\.[0-9]+)?)")


def _lcc(text: str) -> str:
    """Shelf marks such as "MLCS 83/1234" and "IN PROCESS" share the field."""
    found = _LCC.match(text.strip().upper())
    return (
        found[0].replace(" ", "") if found and not found[0].startswith(("CPB", "DVD", "MLC", "LAW")) else ""
    )


def _dewey(text: str) -> str:
    found = _DEWEY.match(text.strip().replace("/", "").replace("'", ""))
    return found[1] if found else ""


def _indicator(marks: str) -> Callable[[Field], bool]:
    return lambda field: field.indicators[0] in marks


def _is_doi(field: Field) -> bool:
    return field.first("2").strip(" .").lower() == "doi"


def _is_rvk(field: Field) -> bool:
    return field.first("2").strip().lower() == "rvk"


Rule = tuple[str, Spec, Callable[[str], str]]
"""A kind of number, where it is, and what gives it one spelling."""


class _Rules:
    """A record has few of these fields, so only the rules for the tags that it has are run."""

    def __init__(self, *rules: Rule) -> None:
        self._rules = [(tag, rule) for rule in rules for tag in rule[1].tags]

    def apply(self, record: MarcRecord) -> list[tuple[str, str]]:
        present = dict.fromkeys([rule for tag, rule in self._rules if tag in record.by_tag])
        return [
            (kind, value)
            for kind, spec, normalise in present
            for field, codes in spec.fields(record)
            for code, text in field.subfields
            if code in codes and (value := normalise(text))
        ]


IDENTIFIERS = _Rules(
    ("isbn", Spec("020a"), identifiers.normalise_isbn),
    (CANCELLED, Spec("020z"), identifiers.normalise_isbn),
    ("issn", Spec("022al"), identifiers.normalise_issn),
    (CANCELLED, Spec("022yz"), identifiers.normalise_issn),
    ("lccn", Spec("010a"), identifiers.normalise_lccn),
    ("oclc", Spec("035a"), identifiers.normalise_oclc),
    ("upc", Spec("024az", when=_indicator("13")), identifiers.normalise_upc),
    ("ismn", Spec("024az", when=_indicator("2")), identifiers.normalise_ismn),
    ("isrc", Spec("024a", when=_indicator("0")), trim),
    ("nbn", Spec("015a"), trim),
    ("doi", Spec("024a", when=_is_doi), lambda text: _BEFORE_DOI.sub("", text.strip())),
    ("other", Spec("024a", when=lambda field: field.indicators[0] in "478 " and not _is_doi(field)), trim),
    ("other", Spec("025a 026ae 027a 028a 088a"), trim),
)
CLASS_NUMBERS = _Rules(
    ("lcc", Spec("050a 055a 090a"), _lcc),
    ("dewey", Spec("082a 083a 092a"), _dewey),
    ("udc", Spec("080a"), str.strip),
    ("rvk", Spec("084a", when=_is_rvk), str.strip),
    ("sudoc", Spec("086a", when=_indicator("0")), str.strip),
    ("local", Spec("099a"), str.strip),
)


def read_identifiers(record: MarcRecord) -> tuple[Identifier, ...]:
    found = IDENTIFIERS.apply(record)
    prefix = "(OCoLC)" if record.control("003").strip().lower() == "ocolc" else ""
    if oclc := identifiers.normalise_oclc(prefix + record.control("001")):
        found.append(("oclc", oclc))
    return distinct([Identifier(*each) for each in found])


def read_class_numbers(record: MarcRecord) -> tuple[ClassNumber, ...]:
    return distinct([ClassNumber(*each) for each in CLASS_NUMBERS.apply(record)])


def read_system_id(record: MarcRecord) -> str:
    return next((field.first("i").strip() for field in record.get("999") if field.indicators == "ff"), "")
