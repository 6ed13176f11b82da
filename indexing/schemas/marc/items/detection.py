"""Recognises a library system's export by the shape of its subfields. A tag alone proves nothing: 952 and
949 each mean several things."""

import re
from collections import Counter
from collections.abc import Sequence

from admin_config.shipped.presets import PRESETS
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.items.record_fields import read_number, values_at
from indexing.schemas.marc.items.subfields import fields_of

_ENOUGH = 0.3
"""The share of a sample that must fit. Records of online resources often have no items."""
_NEARLY_ALL = 0.9


class Shape:
    """A field in which each named subfield has a value that matches its pattern."""

    def __init__(
        self,
        tag: str,
        subfields: dict[str, str],
        indicators: str = "",
        *,
        beside: "Shape | None" = None,
        unless: "Shape | None" = None,
    ) -> None:
        self.tag = tag
        self.indicators = indicators
        self.beside = beside
        self.unless = unless
        self.patterns = {code: re.compile(pattern) for code, pattern in subfields.items()}

    def found_in(self, record: MarcRecord) -> bool:
        return (
            any(map(self._fits, fields_of(record, self.tag, self.indicators)[:20]))
            and (self.beside is None or self.beside.found_in(record))
            and not (self.unless and self.unless.found_in(record))
        )

    def _fits(self, field: Field) -> bool:
        return all(
            any(pattern.fullmatch(text.strip()) for text in field.values(code))
            for code, pattern in self.patterns.items()
        )


_ANY = r".+"
_CODE = r"\S{1,12}"
_BARCODE = r"[A-Za-z]{0,4}\d[\w -]{3,}"
_ALMA_ID = r"\d{10,19}"
_SIERRA_ITEM = r"\.i\d{5,}x?"
_SIERRA_LOCATION = r"[a-z0-9]{2,5}"
_SIERRA_RECORD = {"a": r"\.b\d{6,}x?"}
# Sierra keeps the fields that an item was loaded from, beside the item itself.
_SIERRA_945 = Shape("945", {"l": _CODE, "y": _SIERRA_ITEM})
_SYMPHONY = {"w": r"[A-Z][A-Z0-9_-]+", "i": _ANY, "l": _CODE, "m": _CODE, "t": _CODE}

# Of two presets that fit equally many records the earlier wins, so fuller layouts come first.
_SHAPES = {
    "koha": [
        Shape("952", {"a": _CODE, "b": _CODE, "y": _CODE, "7": r"-?\d+"}),
        Shape("952", {"a": _CODE, "b": _CODE, "y": _CODE, "d": r"\d{4}-\d\d-\d\d"}),
        Shape("952", {"a": _CODE, "b": _CODE, "9": r"\d+"}),
    ],
    "koha-2": [Shape("952", {"b": _CODE, "p": _BARCODE, "u": r"\d+"})],
    "folio": [Shape("952", {"a": _ANY, "b": _ANY, "c": _ANY, "d": _ANY}, "ff")],
    "alma-itm": [
        Shape("ITM", {"r": _ALMA_ID, "8": _ALMA_ID, "b": "[01]"}),
        Shape("PRT", {"a": _ALMA_ID, "8": _ALMA_ID}),
    ],
    "alma-876": [Shape("876", {"0": _ALMA_ID, "a": _ALMA_ID, "j": "[01]"})],
    "alma": [
        Shape("AVA", {"b": _ANY, "e": "available|unavailable|check_holdings"}),
        Shape("AVE", {"8": r"\d+", "e": "(Not )?Available"}),
    ],
    "aleph": [Shape("Z30", {"1": _CODE, "m": _ANY, "f": r"\d\d"})],
    "aleph-996": [Shape("996", {"b": _ANY, "l": _ANY, "s": "[A-Z]{1,2}", "w": r"\d{9}"})],
    "evergreen": [
        Shape(
            "852", {"b": _ANY, "p": _ANY, "x": "(non)?(reference|circulating)|(un)?holdable|visible|hidden"}
        ),
        Shape("852", {"b": _ANY, "c": _ANY, "j": _ANY, "p": _ANY, "s": "[A-Z][A-Za-z /]{3,}"}, "4#"),
    ],
    "evergreen-oai": [
        Shape("852", {"b": _CODE, "d": _CODE, "g": _BARCODE, "n": "[A-Z][A-Za-z /]{2,}"}, "4#"),
    ],
    "polaris": [
        Shape("852", {"a": _ANY, "p": _BARCODE, "r": "In|Out|Checked Out|Held|Shelving|(In|On)-[A-Z][a-z]+"})
    ],
    "carlx": [Shape("949", {"b": _BARCODE}, beside=Shape("910", {"a": r"CARL\d+"}))],
    "symphony": [Shape("999", _SYMPHONY)],
    "symphony-949": [Shape("949", _SYMPHONY)],
    "sierra-999": [Shape("999", {"i": r"i\d{6,}", "l": _SIERRA_LOCATION, "s": "."}, "91")],
    "sierra-949": [
        Shape("949", {"i": _BARCODE, "z": r"8528|\d{3}"}, "?1", unless=_SIERRA_945),
        Shape("949", {"i": _BARCODE, "l": _SIERRA_LOCATION, "t": r"\d{1,3}"}, "?1", unless=_SIERRA_945),
    ],
    "sierra-960": [Shape("960", {"i": _BARCODE, "l": _SIERRA_LOCATION, "t": r"\d{1,3}"}, unless=_SIERRA_945)],
    "sierra": [
        _SIERRA_945,
        Shape("945", {"l": _CODE, "j": _SIERRA_ITEM}),
        Shape("945", {"l": _SIERRA_LOCATION, "i": _BARCODE, "s": ".", "t": r"\d{1,3}"}),
    ],
    "alma-949": [Shape("949", {"4": "IP", "b": _CODE, "c": _CODE, "p": _BARCODE})],
    "virtua": [Shape("949", {"A": "VIRTUAITEM", "D": r"\d+"})],
}
# These show the system but not where its items are, so they count only when no layout above fits.
_HINTS = {
    "sierra": [
        *_SHAPES["sierra"],
        Shape("945", {"l": _CODE}, beside=Shape("907", _SIERRA_RECORD)),
        Shape("960", {"z": r"\.o\d{5,}x?", "m": "."}),
        # Without a 001, the Sierra number is the only one that a record has.
        Shape("907", _SIERRA_RECORD, unless=Shape("001", {})),
    ],
    # These systems flag suppressed records, and can be harvested without their items.
    "koha": [
        *_SHAPES["koha"],
        Shape("999", {"c": r"\d+"}, beside=Shape("942", {"n": r"\d|yes|no"})),
        Shape("999", {"c": r"\d+", "d": r"\d+"}, beside=Shape("942", {})),
    ],
    "folio": [*_SHAPES["folio"], Shape("999", {"i": _ANY, "t": "[01]"}, "ff")],
}
# One record with this is enough: it must not go public, and nothing else tells the system.
_FLAGS = {"aleph": [Shape("STA", {"a": "SUPPRESS.*|DELETED"})]}


def detect_preset(records: Sequence[MarcRecord]) -> str | None:
    """The name of the preset that fits a sample from the start of an export, if one does."""
    return _best_fit(records, _SHAPES) or _best_fit(records, _HINTS) or _best_fit(records, _FLAGS, share=0)


def _best_fit(
    records: Sequence[MarcRecord], layouts: dict[str, list[Shape]], share: float = _ENOUGH
) -> str | None:
    fitting = Counter(
        {
            name: sum(any(shape.found_in(record) for shape in shapes) for record in records)
            for name, shapes in layouts.items()
        }
    )
    for name, count in fitting.most_common():
        if count and count >= share * len(records) and _numbers_hold(name, records, count):
            return name
    return None


def _numbers_hold(name: str, records: Sequence[MarcRecord], fitting: int) -> bool:
    """Records that share a number replace each other, so a preset's numbers must suit the whole sample."""
    profile = PRESETS[name].profile
    if profile.record_id == "001":
        return True
    numbers = [number for record in records if (number := read_number(record, profile))]
    in_its_place = sum(bool(values_at(record, profile.record_id)) for record in records)
    if in_its_place and max(in_its_place, fitting) < _NEARLY_ALL * len(numbers):
        return False
    control_numbers = {record.control("001").strip() for record in records} - {""}
    return len(set(numbers)) >= _NEARLY_ALL * len(control_numbers)
