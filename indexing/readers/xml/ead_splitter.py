"""Cuts a finding aid into a record for the collection and one for each component, as it streams by.

A record is a `unit` element: its place in the hierarchy, then its own markup without that of its
components. It is given when its end tag comes, so the collection comes last.
"""

from collections import Counter
from dataclasses import dataclass, field
from xml.sax.saxutils import escape, quoteattr

from indexing.readers import limits
from indexing.readers.raw import ENDS_IN_RECORD, Damage, Items, RawRecord, ReadProblem
from indexing.readers.xml import ead_units, envelopes
from indexing.readers.xml.elements import cut_off
from indexing.readers.xml.record_splitter import deletion
from indexing.readers.xml.schemas import ead_version
from indexing.readers.xml.stream import Document, Segment, local_name, opens, segments, without_comments
from indexing.readers.xml.tree import Element, is_internal, parse_beginning

_COMPONENTS = rb"c|c0[1-9]|c1[0-2]"
_LONGEST_CRUMB = 300


@dataclass
class _Unit:
    tag: bytes
    line: int
    number: str
    internal: bool
    hides_children: bool
    """The list of components that is being read is for staff."""
    position: int = 1
    context: bytes = b""
    """What its components are told of it."""
    parts: list[bytes] = field(default_factory=list)
    size: int = 0
    children: int = 0


def split(document: Document, file: str, opening: bytes, top: bytes) -> Items:
    return _Splitter(document, file, opening, top).items()


class _Splitter:
    def __init__(self, document: Document, file: str, opening: bytes, top: bytes) -> None:
        self._document = document
        self._file = file
        self._serialisation = ead_version(opening)
        self._names = b"%s|%s" % (top, _COMPONENTS)
        self._open: list[_Unit] = []
        self._numbers: Counter[str] = Counter()
        self._oai_identifier = ""
        self._count = 0

    def items(self) -> Items:
        for segment in segments(self._document.chunks, self._names):
            if segment.before.startswith(b"</"):
                yield from self._close(segment.before)
            elif segment.before:
                yield from self._begin(segment)
            if len(self._open) > limits.NESTING_DEPTH:
                yield ReadProblem(Damage.CUT_OFF, self._file, f"line {segment.line}", limits.too_deep("XML"))
                return
            if self._open:
                self._add(segment)
            else:
                yield from self._between(segment)
        if self._open:
            # The units that are still open are given, since whole ones lie under them.
            cut = self._open.pop() if len(self._open) > 1 or not self._open[0].children else self._open[0]
            yield ReadProblem(Damage.CUT_OFF, self._file, f"line {cut.line}", ENDS_IN_RECORD, cut.number)
            while self._open:
                yield self._finish(None)

    def _between(self, segment: Segment) -> Items:
        """Outside finding aids there may be an OAI-PMH reply."""
        markup = self._document.in_utf8(without_comments(segment.body))
        self._document.note_namespaces(markup)
        self._oai_identifier = envelopes.header_identifier(markup)
        for identifier in envelopes.deleted_identifiers(markup):
            yield from deletion(identifier, self._file, self._position(segment.line))
        if segment.is_last:
            yield from cut_off(self._document, segment, self._names, self._file)

    def _begin(self, segment: Segment) -> Items:
        name = local_name(segment.before)
        if name != b"c" and any(local_name(unit.tag) == name for unit in self._open[-1:]):
            yield self._finish(None)
        if name == b"ead":
            while self._open:
                yield self._finish(None)
        if opens(segment.before):
            if not self._open:
                self._document.note_namespaces(segment.before)
                self._numbers.clear()
            self._open.append(self._unit(segment))

    def _unit(self, segment: Segment) -> _Unit:
        here = parse_beginning(self._document.detach_element(segment.before + segment.body) or segment.before)
        root = here.getroottree().getroot()
        internal = is_internal(root) or is_internal(ead_units.described_part(root))
        unit = _Unit(segment.before, segment.line, self._number(root), internal, _is_hidden(here))
        if self._open:
            parent = self._open[-1]
            unit.internal |= parent.internal or parent.hides_children
            parent.children += not unit.internal
            unit.position = parent.children
        if not (segment.after.startswith(b"</") and local_name(segment.after) == local_name(unit.tag)):
            unit.context = _context(root, unit.number, is_top=not self._open)
        return unit

    def _number(self, root: Element) -> str:
        if self._open:
            number = f"{self._open[0].number}_{ead_units.component_id(root, self._open[-1].number)}"
        else:
            number = self._oai_identifier or ead_units.collection_id(root)
        self._numbers[number] += 1
        return number if self._numbers[number] == 1 else f"{number}~{self._numbers[number]}"

    def _add(self, segment: Segment) -> None:
        unit = self._open[-1]
        if segment.body.isspace() or unit.size > limits.RECORD_BYTES:
            return
        unit.parts.append(segment.body)
        unit.size += len(segment.body)
        if len(unit.parts) > 1 and (b"dsc" in segment.body or b"internal" in segment.body):
            unit.hides_children = _is_hidden(parse_beginning(unit.tag + b"".join(unit.parts)))

    def _close(self, tag: bytes) -> Items:
        name = local_name(tag)
        if any(local_name(unit.tag) == name for unit in reversed(self._open)):
            while local_name(self._open[-1].tag) != name:
                yield self._finish(None)
            yield self._finish(tag)

    def _finish(self, end_tag: bytes | None) -> RawRecord | ReadProblem:
        unit = self._open.pop()
        closing = end_tag or b"</%s>" % unit.tag[1:-1].split(maxsplit=1)[0]
        markup = self._document.detach_element(b"".join((unit.tag, *unit.parts, closing)))
        position = self._position(unit.line)
        if markup is None:
            return ReadProblem(Damage.RECORD, self._file, position, limits.too_large(), unit.number)
        place = f'number={quoteattr(unit.number)} position="{unit.position}" children="{unit.children}"'
        place += ' audience="internal"' * unit.internal + ' unclosed="true"' * (end_tag is None)
        ancestors = b"".join(each.context for each in self._open)
        data = b"<unit %s>%s%s</unit>" % (place.encode(), ancestors, markup)
        return RawRecord(self._serialisation, data, self._file, position)

    def _position(self, line: int) -> str:
        self._count += 1
        return f"record {self._count}, line {line}"


def _is_hidden(place: Element) -> bool:
    return any(map(is_internal, place.iterancestors()))


def _context(root: Element, number: str, *, is_top: bool) -> bytes:
    ead_units.make_public(root)
    title = escape(ead_units.title_of(root)[:_LONGEST_CRUMB])
    names = ead_units.institution_of(root) if is_top else []
    institution = "".join(f"<institution>{escape(name[:_LONGEST_CRUMB])}</institution>" for name in names)
    return f"<ancestor number={quoteattr(number)}>{title}</ancestor>{institution}".encode()
