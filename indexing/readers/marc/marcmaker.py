"""Parses one record in MARCMaker, the text form that MarcEdit saves as `.mrk`."""

import re

from indexing.readers.builder import RecordBuilder, is_control_tag, plain_number
from indexing.readers.charsets import decode_record
from indexing.readers.marc import mnemonics
from indexing.records.marc import MarcRecord

_FIELD_LINE = re.compile(r"[ \t]*=([^\s$]{3}| {3})(?:  |\t| |$)(.*)|=()  (..\$.*)", re.DOTALL)
_NO_BREAK_SPACE = re.compile("[\xa0\u2007\u202f]")
"""Text that was copied from a web page or a word processor has them for spaces."""
SPACE = rb"(?:[ \t]|\xc2?\xa0|\xe2\x80[\x87\xaf])"
"""Any of them, or a plain one, in bytes that are not decoded yet."""
_NUMBER = re.compile(rb"^=001%b+(.*)\n" % SPACE, re.MULTILINE)
# The length of an 007 depends on its kind; this is the longest.
_FIXED_LENGTHS = {"006": 18, "007": 23, "008": 40}


def parse(data: bytes) -> MarcRecord:
    builder = RecordBuilder()
    leader = ""
    for tag, content in _fields(_NO_BREAK_SPACE.sub(" ", decode_record(data, builder)), builder):
        if tag in ("LDR", "000"):
            leader = leader or content.replace("\\", " ")
        elif is_control_tag(tag) or not (tag.isdigit() or "$" in content):
            builder.add_control(tag, mnemonics.decode(content.replace("\\", " ")))
        else:
            head, delimiter, rest = content.partition("$")
            head = head[:2].replace("\\", " ").replace("#", " ") + head[2:]
            head, *parts = mnemonics.decode(head + (delimiter + rest).replace("$", "\x1f")).split("\x1f")
            builder.add_delimited(tag, head, parts)
    return builder.finish(leader)


def salvage_number(data: bytes) -> str:
    match = _NUMBER.search(data)
    return plain_number(match[1].replace(b"\\", b" ")) if match else ""


def _fields(text: str, builder: RecordBuilder) -> list[tuple[str, str]]:
    """A line that starts no field continues the one before."""
    fields: list[tuple[str, list[str]]] = []
    for line in text.split("\n"):
        if match := _FIELD_LINE.match(line):
            fields.append((match[1] or "", [match[2] or match[4] or ""]))
        elif line.strip() and fields and fields[-1][0] not in ("LDR", "000", "001"):
            lines = fields[-1][1]
            line = line.strip()
            lines.append(line if line.startswith("$") or lines[-1].endswith(" ") else " " + line)
        elif line.strip():
            builder.warn("a line that belongs to no field was left out")
    return [(tag, _trimmed(tag, "".join(lines))) for tag, lines in fields]


def _trimmed(tag: str, content: str) -> str:
    """Blanks at the end of a line are an editor's, except within the positions of a fixed field."""
    kept = _FIXED_LENGTHS.get(tag, 0)
    return content[:kept] + content[kept:].rstrip(" \t")
