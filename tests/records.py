"""Small MARC records for tests, written a field a line."""

from pathlib import Path

import pymarc

from indexing.records.marc import Field, MarcRecord

BOOK_LEADER = "00000nam a2200000 i 4500"


def field(line):
    """Reads "001 b1" or "245 10 $aTitle :$bsubtitle". A blank indicator is a space or #."""
    tag = line[:3]
    if tag < "010":
        return Field(tag, data=line[4:])
    head, *pieces = line[4:].split("$")
    indicators = head[:2].replace("#", " ").ljust(2)
    return Field(tag, indicators, tuple((piece[0], piece[1:]) for piece in pieces))


def marc(*lines, leader=BOOK_LEADER):
    return MarcRecord(leader, map(field, lines))


def iso2709(record):
    written = pymarc.Record(leader=record.leader, force_utf8=True)
    for each in record.fields:
        if each.tag < "010":
            written.add_field(pymarc.Field(each.tag, data=each.data))
        else:
            subfields = [pymarc.Subfield(code, text) for code, text in each.subfields]
            written.add_field(pymarc.Field(each.tag, pymarc.Indicators(*each.indicators), subfields))
    return written.as_marc()


def write_export(path, records):
    Path(path).write_bytes(b"".join(map(iso2709, records)))
    return Path(path)
