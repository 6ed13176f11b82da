"""The same few records in every serialisation, and a short way to read them back."""

import json
from xml.sax.saxutils import escape, quoteattr

from indexing.readers import ReadProblem, UnreadableRecord, parse_marc, read_bytes
from indexing.readers.builder import is_control_tag
from tests.records import iso2709, marc

SLIM = "http://www.loc.gov/MARC21/slim"
MNEMONICS = str.maketrans({"$": "{dollar}", "\\": "{bsol}", "{": "{lcub}", "}": "{rcub}"})
RECORDS = [
    marc("001 b1", "100 1# $aBrontë, Émile,", "245 10 $aL'été à Köln :$bsalt & <stone> {a record}"),
    marc("001 b2", "008 140326s2014    ilu           000 0 fre d", "245 00 $aCafé society"),
    marc("001 b3", '245 00 $aBees "at" work', "650 #0 $aBees$xHistory."),
]
FIELDS = [record.fields for record in RECORDS]


def xml_record(record, prefix=""):
    parts = [f"<{prefix}leader>{record.leader}</{prefix}leader>"]
    for field in record.fields:
        if field.tag < "010":
            name, attributes, content = "controlfield", "", escape(field.data)
        else:
            name, attributes = "datafield", ' ind1="{}" ind2="{}"'.format(*field.indicators)
            content = "".join(
                f"<{prefix}subfield code={quoteattr(code)}>{escape(text)}</{prefix}subfield>"
                for code, text in field.subfields
            )
        parts.append(f'<{prefix}{name} tag="{field.tag}"{attributes}>{content}</{prefix}{name}>')
    return f"<{prefix}record>{''.join(parts)}</{prefix}record>"


def json_record(record):
    def content(field):
        if field.tag < "010":
            return field.data
        subfields = [{code: text} for code, text in field.subfields]
        return {"ind1": field.indicators[0], "ind2": field.indicators[1], "subfields": subfields}

    return {"leader": record.leader, "fields": [{field.tag: content(field)} for field in record.fields]}


def as_iso2709(records):
    return b"".join(map(iso2709, records))


def as_xml(records):
    body = "\n".join(map(xml_record, records))
    return f'<?xml version="1.0"?>\n<collection xmlns="{SLIM}">\n{body}\n</collection>'.encode()


def as_json(records):
    return json.dumps(list(map(json_record, records)), indent=1, ensure_ascii=False).encode()


def as_json_lines(records):
    return "\n".join(json.dumps(json_record(record), ensure_ascii=False) for record in records).encode()


def to_marcmaker(record):
    lines = [f"=LDR  {record.leader}"]
    for field in record.fields:
        if field.data or is_control_tag(field.tag):
            content = field.data.translate(MNEMONICS).replace(" ", "\\")
        else:
            content = field.indicators.translate(MNEMONICS).replace(" ", "\\")
            content += "".join(f"${(code + text).translate(MNEMONICS)}" for code, text in field.subfields)
        lines.append(f"={field.tag}  {content}")
    return "\n".join(lines) + "\n"


def as_marcmaker(records):
    return "\n".join(map(to_marcmaker, records)).encode()


TEXT_WRITERS = [as_xml, as_json, as_json_lines, as_marcmaker]
WRITERS = [as_iso2709, *TEXT_WRITERS]


def raw_iso2709(*fields, coding=b"a", leader=None):
    """A record from (tag, bytes) pairs, taken as they are. $ is the delimiter, except in an escape."""
    directory = body = b""
    for tag, content in fields:
        content = content.replace(b"$", b"\x1f").replace(b"\x1b\x1f", b"\x1b$") + b"\x1e"
        directory += tag + b"%04d%05d" % (min(len(content), 9999), len(body) % 100_000)
        body += content
    base = 25 + len(directory)
    leader = leader or b"%05dnam %s22%05d   4500" % (min(base + len(body) + 1, 99_999), coding, base)
    return leader + directory + b"\x1e" + body + b"\x1d"


def read(data):
    """The parsed records, and a ReadProblem or UnreadableRecord for each loss."""
    records, problems = [], []
    for item in read_bytes(data.encode() if isinstance(data, str) else data, "export"):
        if isinstance(item, ReadProblem):
            problems.append(item)
            continue
        try:
            records.append(parse_marc(item.serialisation, item.data))
        except UnreadableRecord as error:
            problems.append(error)
    return records, problems


def read_fields(data):
    records, problems = read(data)
    assert problems == []
    return [record.fields for record in records]


def read_one(data):
    (record,), problems = read(data)
    assert problems == []
    return record


def numbers(records):
    return [record.control("001") for record in records]


def causes(record):
    return [warning.partition(": ")[0] for warning in record.warnings]
