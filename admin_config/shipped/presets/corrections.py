"""Corrections to the presets of version 0.1.0, for sources that still have the old values.

A migration and the import of an old settings file both apply them, so this table must not change.
"""

from typing import Any, NamedTuple


class Correction(NamedTuple):
    """Options of one section that only make sense together: if one was edited, all are left alone."""

    section: str
    old: dict[str, Any]
    new: dict[str, Any]
    maps: dict[str, dict[str, str]] = {}
    """Map rows that the new values need."""


_NO_RECORD_FLAG = {"record_field": "", "record_codes": ""}
_NO_ITEM_FLAG = {"item_subfield": "", "item_codes": ""}
_ALEPH_STA = Correction(
    "suppression", _NO_RECORD_FLAG, {"record_field": "STAa", "record_codes": "SUPPRESS.*|DELETED"}
)
_ALEPH_POLICY = "F:.*(library use|in.house|reading room|reference|consult).* = library_use"
_EVERGREEN_STATUSES = [
    "x:hidden",
    "s:(?!Available|Reshelving).+",
    "z:Checked out|In process|In transit|On holds shelf|On order|Missing|Lost",
]
_EVERGREEN_MORE = "z:Discard/Weed|Bindery|Damaged|Cataloging|ILL|Long Overdue|Lost and Paid"
_EVERGREEN_REFERENCE = "x:reference|noncirculating = reference"

CORRECTIONS = {
    "folio": (
        Correction("suppression", _NO_RECORD_FLAG, {"record_field": "999t", "record_codes": "1"}),
        Correction("suppression", _NO_ITEM_FLAG, {"item_subfield": "t", "item_codes": "1"}),
        Correction("suppression", {}, {"link_subfield": "t", "link_codes": "1"}),
        Correction("items", {"tag": "952", "required": ""}, {"required": "ime"}),
        Correction("items", {"tag": "952", "volume": "kj"}, {"volume": "jkl"}),
        Correction(
            "econtent",
            {"locations": "", "item_types": "", "descriptor": "", "format_from": "item_type"},
            {"locations": r".*\b(online|internet)\b.*", "format_from": "record"},
        ),
    ),
    "aleph": (
        _ALEPH_STA,
        Correction(
            "items",
            {"tag": "Z30", "status": "", "status_rules": [_ALEPH_POLICY]},
            {"status_rules": ["p:OR|OI = ordered", "p:MI = missing", _ALEPH_POLICY]},
            {
                "status": {"ordered": "on_order", "missing": "unavailable"},
                "status_label": {"missing": "Missing"},
            },
        ),
    ),
    "aleph-996": (_ALEPH_STA,),
    "evergreen": (
        Correction(
            "items",
            {"status_rules": [*_EVERGREEN_STATUSES, _EVERGREEN_REFERENCE]},
            {"status_rules": [*_EVERGREEN_STATUSES, _EVERGREEN_MORE, _EVERGREEN_REFERENCE]},
        ),
        Correction(
            "items",
            {"public_note": "", "public_note_prefix": ""},
            {"public_note": "z", "public_note_prefix": "Note:"},
        ),
        Correction("not_holdable", {}, {"item_subfield": "x", "item_codes": "unholdable"}),
    ),
}


def correct_source(preset: str, profile: dict[str, Any], maps: dict[str, dict[str, str]]) -> bool:
    """Corrects a whole 0.1.0 profile and its maps in place, and says whether anything changed."""
    due = [
        each
        for each in CORRECTIONS.get(preset, ())
        if all(profile.get(each.section, {}).get(key) == value for key, value in each.old.items())
    ]
    for each in due:
        profile.setdefault(each.section, {}).update(each.new)
        for kind, rows in each.maps.items():
            maps[kind] = rows | maps.get(kind, {})
    return bool(due)
