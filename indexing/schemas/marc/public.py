"""What the public may see of a MARC record. Every view and export of MARC goes through here."""

import re
from functools import lru_cache

from admin_config.profiles import SourceProfile, notation
from indexing.records.marc import Field, MarcRecord
from indexing.schemas.marc.items.record_fields import without_suppressed_links

_STANDARD_TAG = re.compile(r"[0-8][0-9][0-9]")
_FOR_STAFF = re.compile(
    r"009|039|049|89."  # local processing data
    r"|355|584|588|59."  # security, use and cataloguers' notes, and local notes
    r"|84[1-5]|85[2-5]|86[3-8]|87[6-8]"  # holdings and items
    r"|88[67]"  # fields of other formats, which can hold anything
)
_PRIVATE_UNLESS_MARKED = frozenset({"361", "541", "542", "561", "583"})
"""Their first indicator is 1 when they are not private."""
_LOCAL_SUBFIELD = "9"
_PRIVATE_SUBFIELDS = {"361": "x", "526": "x", "583": "x", "856": "kx", "857": "x"}
"""Non-public notes, and the password of older links."""
_ACCESS_TERM = re.compile(r"\s*(?:\([\w-]+\)|https?://)")
"""How an 856 $l begins today. In older records it holds a logon."""


def public_record(record: MarcRecord, profile: SourceProfile) -> MarcRecord:
    """The record without staff notes, private subfields, local fields, suppressed links and copies."""
    copy_tags = {profile.items.tag, profile.holdings.tag, profile.orders.tag, profile.econtent.tag}
    suppression = profile.suppression.record_field
    flag = notation.place(suppression) if suppression else None
    fields = []
    for field in without_suppressed_links(record, profile).fields:
        tag = _meant_tag(field)
        if tag in copy_tags or not _is_public_tag(tag):
            continue
        if tag in _PRIVATE_UNLESS_MARKED and field.indicators[0] != "1":
            continue
        private = _LOCAL_SUBFIELD + _PRIVATE_SUBFIELDS.get(tag, "")
        if tag == "856" and not all(map(_ACCESS_TERM.match, field.values("l"))):
            private += "l"
        if flag and flag.tag == tag:
            private += flag.codes
        subfields = tuple(subfield for subfield in field.subfields if subfield[0] not in private)
        if field.data or any(code != "6" for code, _text in subfields):
            fields.append(Field(field.tag, field.indicators, subfields, field.data))
    return MarcRecord(record.leader, fields)


def _meant_tag(field: Field) -> str:
    """An 880 is another field in its original script, and is as private as that field."""
    return (field.first("6").strip()[:3] or "880") if field.tag == "880" else field.tag


@lru_cache(maxsize=2048)
def _is_public_tag(tag: str) -> bool:
    return bool(_STANDARD_TAG.fullmatch(tag)) and not _FOR_STAFF.fullmatch(tag)
