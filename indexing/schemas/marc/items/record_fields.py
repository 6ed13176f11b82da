"""What a profile reads from the record as a whole."""

from admin_config.profiles import SourceProfile, notation
from indexing.records.marc import MarcRecord
from indexing.schemas.marc.items.subfields import every, is_flagged, matches


def values_at(record: MarcRecord, place: str) -> list[str]:
    if not place:
        return []
    tag, codes = notation.place(place)
    texts = record.values(tag, codes) if codes else [field.data for field in record.get(tag)]
    return [value for text in texts if (value := text.strip())]


def read_number(record: MarcRecord, profile: SourceProfile) -> str:
    """The record's number as its system spells it, else its 001, else nothing."""
    for number in values_at(record, profile.record_id):
        if number.startswith(profile.record_id_prefix):
            return number
    return record.control("001").strip()


def is_suppressed(record: MarcRecord, profile: SourceProfile) -> bool:
    rules = profile.suppression
    return any(matches(rules.record_codes, code) for code in values_at(record, rules.record_field))


def without_suppressed_links(record: MarcRecord, profile: SourceProfile) -> MarcRecord:
    """The record as if it never had the 856 fields that its system hides."""
    rules = profile.suppression
    hidden = [
        field for field in record.get("856") if is_flagged(field, rules.link_subfield, rules.link_codes)
    ]
    if not hidden:
        return record
    return MarcRecord(
        record.leader, (field for field in record.fields if field not in hidden), record.warnings
    )


def record_call_number(record: MarcRecord, profile: SourceProfile) -> str:
    for place in profile.items.record_call_number:
        tag, codes = notation.place(place)
        for field in record.get(tag):
            if "050" <= tag < "090":
                # In the standard classification fields a repeated $a is an alternative number.
                parts = [part for code in codes for part in every(field, code)[:1]]
            else:
                parts = every(field, codes)
            if text := " ".join(parts):
                # Slashes and primes in a Dewey number only mark where it may be shortened.
                return text.replace("/", "").replace("'", "") if tag == "082" else text
    return ""
