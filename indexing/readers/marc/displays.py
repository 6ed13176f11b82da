"""Reads MARC records that were copied from a screen: Connexion, Koha, Sierra, Aleph, LC or Pressmark itself.

A display can lose spacing and cannot tell every delimiter from text, so this is for trying, never for loads.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import msgspec

from indexing.readers.builder import FIXED_TAGS, is_control_tag
from indexing.readers.marc import connexion
from indexing.readers.marc.display_fields import Layout
from indexing.readers.raw import Damage, Items, RawRecord, ReadProblem, Serialisation

LEADER = "LDR"
LABELLED_VIEW = "this view has names in place of subfield codes; copy the plain MARC view instead"
SPACES_LOST = "the spaces in the 008 were lost in copying, so most of it was left out"

_LINES_TO_RECOGNISE = 200
_ODD_SPACES = str.maketrans(
    dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2066\u2067\u2068\u2069\ufeff\x1a")
)
_OTHER_FORMAT = re.compile(r"\A\s*[<{\[]|^[ \t]*=\w{3}\s|\x1e|\0", re.MULTILINE)
# Sierra puts a letter for the field group before the tag, and Aleph the record's number.
_FIELD = re.compile(
    r"(\s*)(?:[a-z_][ \t]+|\d{9} )?(\d{3}|(?:LDR|LEADER|Leader|leader|[A-Z\d?]{3})(?![A-Za-z])):?(.*)"
)
_ALEPH_SCRIPT = re.compile(r"(?<=^..) L ")
_BARE_LEADER = re.compile(r"\d{5}[a-z]{3}.{1,12}.{0,4}450.\s*")
_LABEL = re.compile(r"\s*[\d#]{0,2}\s*- [A-Z][A-Z /,()-]+$")
_STARTS_SUBFIELD = re.compile(r"\s*(?:[ǂ‡|_]|\$\$?)[a-z0-9]")
_BLANKS = str.maketrans("#\\^_■", "     ")
_LEADER_TAGS = (LEADER, "LEADER", "000")
_ONCE_A_RECORD = (LEADER, "001", "245")
_WRAPPED_INDENT = 3


@dataclass
class _Line:
    """A field with the lines that continue it, or with no tag a line of Connexion's fixed field."""

    number: int
    tag: str
    rest: str
    follows_gap: bool
    elements: dict[str, str] = field(default_factory=dict)

    @property
    def is_data(self) -> bool:
        return self.tag not in ("", LEADER, "FMT", "SYS") and not is_control_tag(self.tag)

    @property
    def unique_as(self) -> str:
        """A second line with this name belongs to another record."""
        return "BLvl" if "BLvl" in self.elements else self.tag if self.tag in _ONCE_A_RECORD else ""


def is_display(text: str) -> bool:
    """Whether the text is lines of tagged fields, and none of the formats that files are loaded from."""
    if _OTHER_FORMAT.search(text[:20_000]):
        return False
    lines = list(islice(_lines(text[:50_000]), _LINES_TO_RECOGNISE))
    return any(
        line.tag in ("245", LEADER, "008") or (line.is_data and _STARTS_SUBFIELD.search(line.rest))
        for line in lines
    )


def read_display(text: str, name: str) -> Items:
    """Yields each record as MARC-in-JSON, and what could not be made out."""
    for count, lines in enumerate(_records(_lines(text)), 1):
        position = f"record {count}, line {lines[0].number}"
        if any(line.tag == "245" and _LABEL.match(line.rest.partition("\n")[0]) for line in lines):
            yield ReadProblem(Damage.RECORD, name, position, LABELLED_VIEW)
            continue
        if any(line.tag == "008" and _has_lost_spaces(line.rest) for line in lines):
            yield ReadProblem(Damage.RECORD, name, position, SPACES_LOST)
        yield RawRecord(Serialisation.MARC_JSON, msgspec.json.encode(_as_json(lines)), name, position)


def _lines(text: str) -> Iterator[_Line]:
    """Leaves out what stands round the record on its page."""
    rows = [row.rstrip("\r") for row in text.translate(_ODD_SPACES).split("\n")]
    has_block = connexion.has_fixed_field(text)
    title = next((found for row in rows if (found := _FIELD.match(row)) and found[2] == "245"), None)
    margin, is_compact = (len(title[1]), title[3][:1].isdigit()) if title else (0, False)
    last: _Line | None = None
    follows_gap = False
    start = _start_of_table(rows)
    for number, row in enumerate(rows[start:], start + 1):
        if not row.strip():
            follows_gap = True
            continue
        if tagged := _tagged(row, margin, is_compact):
            line = _Line(number, *tagged, follows_gap)
        elif has_block and (elements := connexion.elements_in(row)):
            line = _Line(number, "", "", follows_gap, elements)
        else:
            if last and _continues(last, row, follows_gap):
                last.rest += "\n" + row
                follows_gap = False
            continue
        if last:
            yield last
        last, follows_gap = line, False
    if last:
        yield last


def _start_of_table(rows: list[str]) -> int:
    """The row of a table's leader, if it opens the table. Above it, "538 $a has …" is only a sentence."""
    cells = ((at, found[2]) for at, row in enumerate(rows) if "\t" in row and (found := _FIELD.match(row)))
    at, tag = next(cells, (0, ""))
    return at if tag.upper() in _LEADER_TAGS else 0


def _tagged(row: str, margin: int, is_compact: bool) -> tuple[str, str] | None:
    """The tag and the rest of a line that starts a field. A wrapped line may begin with digits too."""
    if _BARE_LEADER.fullmatch(row):
        return LEADER, row
    if not (found := _FIELD.match(row)) or len(found[1]) >= margin + _WRAPPED_INDENT:
        return None
    tag, rest = found[2], _ALEPH_SCRIPT.sub(" ", found[3])
    if tag.upper() in _LEADER_TAGS:
        return LEADER, rest
    if not tag.isdigit():
        # A local tag of letters, unless it is a word such as "DVD" at the start of a wrapped line.
        is_field = rest.startswith(("  ", "\t")) or _STARTS_SUBFIELD.search(rest[:8])
        return (tag, rest) if is_field and not connexion.elements_in(row) else None
    may_touch = is_compact or _STARTS_SUBFIELD.match(rest[2:]) or _STARTS_SUBFIELD.match(rest)
    return (tag, rest) if may_touch or not rest[:1].strip() else None


def _continues(line: _Line, row: str, follows_gap: bool) -> bool:
    if line.is_data:
        # A table's cell is copied as one line, so a line at the margin is outside it.
        is_wrapped = not follows_gap and ("\t" not in line.rest or row[0].isspace())
        return is_wrapped or bool(_STARTS_SUBFIELD.match(row)) or len("".join(line.rest.split())) <= 2
    return bool(line.tag) and not line.rest.strip()


def _records(lines: Iterator[_Line]) -> Iterator[list[_Line]]:
    """Parts records at a field that cannot repeat, or at the last empty line between its two instances."""
    record: list[_Line] = []
    seen: dict[str, int] = {}
    for line in lines:
        record.append(line)
        # Some exports repeat the 001, so a record must have had its title.
        if line.unique_as in seen and "245" in seen:
            gaps = [at for at in range(max(seen.values()) + 1, len(record)) if record[at].follows_gap]
            cut = gaps[-1] if gaps else len(record) - 1
            yield record[:cut]
            record, seen = record[cut:], {}
        if line.unique_as:
            seen[line.unique_as] = len(record) - 1
    if record:
        yield record


def _as_json(lines: list[_Line]) -> dict[str, Any]:
    layout = Layout.of([(line.tag, line.rest) for line in lines if line.is_data])
    elements = {label: value for line in lines for label, value in line.elements.items()}
    from_block = connexion.control_fields(elements) if elements else {}
    tags = {line.tag for line in lines}
    fields: list[tuple[str, Any]] = [pair for pair in from_block.items() if pair[0] not in tags]
    for line in lines:
        if line.is_data:
            data = layout.field(line.tag, line.rest)
            subfields = [{code: text} for code, text in data.subfields]
            content = {"ind1": data.indicators[0], "ind2": data.indicators[1], "subfields": subfields}
            fields.append((line.tag, content))
        elif line.tag == LEADER or is_control_tag(line.tag):
            fields.append((line.tag, _control_data(line.tag, line.rest)))
    return {
        "leader": next((content for tag, content in fields if tag == LEADER), ""),
        "fields": [{tag: content} for tag, content in fields if tag != LEADER],
    }


def _control_data(tag: str, rest: str) -> str:
    # In a table the value has a cell of its own, and may begin with blanks.
    cell = rest.rstrip("\t\n").rpartition("\t")[2].lstrip("\n")
    data = cell if "\t" in rest and len(cell) == (24 if tag == LEADER else 40) else cell.lstrip()
    if tag == "007" and re.search(r"[ǂ‡$]b", data):
        return connexion.positions_of_007(Layout.of([(tag, data)]).subfields(data.lstrip("# ")))
    if tag == "008" and _has_lost_spaces(data):
        return data.partition(" ")[0]
    if tag not in (LEADER, *FIXED_TAGS):
        return data.strip()
    return data.translate(_BLANKS).rstrip() if tag == "007" else data.translate(_BLANKS)


def _has_lost_spaces(fixed_field: str) -> bool:
    """Whether runs of blanks were closed up, as on a web page, which moves every later position."""
    data = fixed_field.strip()
    return data[:6].isdigit() and " " in data and "  " not in data and len(data) < 38
