"""Writes MARC as ISO 2709 and as MARCXML, always in Unicode."""

import re
from collections.abc import Iterable

import pymarc

from discovery.interfaces.exports import xml
from indexing.records.marc import Field, MarcRecord

NAMESPACE = "http://www.loc.gov/MARC21/slim"
SCHEMA = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"

# ISO 2709 has four digits for the length of a field, and five for that of a record.
_LONGEST_FIELD = 9999
_LONGEST_RECORD = 99_999
_LEADER_AND_TERMINATORS = 26
_DIRECTORY_ENTRY = 12

_NOT_A_CODE = re.compile("[^0-9a-z ]")
_NOT_IN_A_LEADER = re.compile("[^0-9A-Za-z ]")


def marcxml(record: MarcRecord) -> xml.Element:
    element = xml.root(NAMESPACE, "record", SCHEMA)
    xml.add(element, "leader", _leader(record))
    for field in sorted(map(_well_formed, record.fields), key=lambda each: not _is_control(each)):
        if _is_control(field):
            xml.add(element, "controlfield", field.data, tag=field.tag)
        elif field.subfields:
            first, second = field.indicators[0], field.indicators[1]
            parent = xml.add(element, "datafield", tag=field.tag, ind1=first, ind2=second)
            for code, text in field.subfields:
                xml.add(parent, "subfield", text, code=code)
    return element


def marcxml_collection(records: Iterable[MarcRecord]) -> bytes:
    collection = xml.root(NAMESPACE, "collection", SCHEMA)
    collection.extend(map(marcxml, records))
    return xml.document(collection)


def iso2709(record: MarcRecord) -> bytes:
    """A field that is too long is cut short, and a record that is too long loses its longest fields."""
    fields = [_fitted(_well_formed(field)) for field in record.fields]
    sizes = [len(field.as_marc("utf-8")) + _DIRECTORY_ENTRY for field in fields]
    excess = _LEADER_AND_TERMINATORS + sum(sizes) - _LONGEST_RECORD
    while excess > 0:
        longest = sizes.index(max(sizes))
        excess -= sizes.pop(longest)
        del fields[longest]
    written = pymarc.Record(leader=_leader(record), force_utf8=True)
    written.fields = fields
    return written.as_marc()


def _leader(record: MarcRecord) -> str:
    leader = _NOT_IN_A_LEADER.sub(" ", record.leader)
    return f"00000{leader[5:9]}a2200000{leader[17:20]}4500"


def _is_control(field: Field) -> bool:
    return field.tag < "010"


def _well_formed(field: Field) -> Field:
    """Indicators and subfield codes must each be one byte."""
    subfields = tuple((code, text) for code, text in field.subfields if "!" <= code <= "~")
    return Field(field.tag, _NOT_A_CODE.sub(" ", field.indicators), subfields, field.data)


def _fitted(field: Field) -> pymarc.Field:
    room = _LONGEST_FIELD - len("  \x1e")
    if _is_control(field):
        return pymarc.Field(field.tag, data=_cut(field.data, room))
    subfields = []
    for code, text in field.subfields:
        room -= len("\x1fa")
        if room <= 0:
            break
        subfields.append(pymarc.Subfield(code, _cut(text, room)))
        room -= len(text.encode())
    return pymarc.Field(field.tag, pymarc.Indicators(*field.indicators), subfields)


def _cut(text: str, size: int) -> str:
    return text.encode()[:size].decode(errors="ignore")
