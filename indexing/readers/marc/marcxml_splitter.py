"""Finds the MARCXML records in an XML stream, however they are wrapped."""

import re

from indexing.readers import limits
from indexing.readers.marc.foreign import NOT_MARC, unless_foreign
from indexing.readers.marc.marcxml import salvage_number
from indexing.readers.raw import ENDS_IN_RECORD, Damage, Items, RawRecord, ReadProblem, Serialisation
from indexing.readers.xml import envelopes
from indexing.readers.xml.elements import ENDS_EARLY
from indexing.readers.xml.stream import PREFIX, Document, Segment, opens, segments, without_comments

_FIELD = re.compile(rb"<" + PREFIX + rb"(?:leader|controlfield|datafield)[\s/>]")
_WRAPPERS = ("", "collection", "records", "record", "OAI-PMH", "searchRetrieveResponse")
_EMPTY_REPLY = re.compile(rb"noRecordsMatch|numberOfRecords>\s*\d|ListRecords")


def split(document: Document, name: str) -> Items:
    splitter = _Splitter(document, name)
    return unless_foreign(splitter.items(), splitter.refusal, lambda: splitter.has_marc)


class _Splitter:
    def __init__(self, document: Document, name: str) -> None:
        self.has_marc = False
        self._document = document
        self._name = name
        self._count = 0
        self._in_deleted_record = False
        self._root = document.root_name.decode(errors="replace")

    def items(self) -> Items:
        depth = 0
        for segment in segments(self._document.chunks):
            depth += opens(segment.before) - segment.before.startswith(b"</")
            if segment.is_last:
                yield from self._ending(segment, depth)
            else:
                yield from self._read(segment)

    def refusal(self) -> ReadProblem:
        if self._root.lower() == "html":
            cause = "it looks like a web page, not MARC records"
        else:
            cause = (
                f"it is XML with the root element <{self._root}>, "
                "and holds no MARC records, nor any in another known schema"
            )
        return ReadProblem(Damage.NOT_CATALOGUE_DATA, self._name, "", cause)

    def _read(self, segment: Segment) -> Items:
        is_element = opens(segment.before) and segment.after.startswith(b"</")
        markup = without_comments(segment.body)
        is_marc = _FIELD.search(markup) and not (b"<![CDATA[" in markup and envelopes.packed_record(markup))
        if is_marc and self._in_deleted_record:
            self._in_deleted_record = False
        elif is_marc:
            yield from self._marc(segment, is_element)
        elif is_element or b"<" in markup or b"xmlns" in segment.before:
            yield from self._envelope(segment, markup, is_element)
        if segment.after.endswith(b"/>"):
            yield self._problem(Damage.RECORD, segment.line + segment.body.count(b"\n"), NOT_MARC)

    def _marc(self, segment: Segment, is_element: bool) -> Items:
        self.has_marc = True
        if is_element and (data := self._document.detach(segment)):
            yield self._record(data, segment.line)
        elif is_element or (opens(segment.before) and not segment.after):
            yield self._problem(Damage.RECORD, segment.line, limits.too_large(), segment.body)
        elif segment.before or not self._count:
            cause = f"the record has no {'end' if opens(segment.before) else 'start'} tag"
            yield self._problem(Damage.RECORD, segment.line, cause, segment.body)

    def _envelope(self, segment: Segment, markup: bytes, is_element: bool) -> Items:
        self._document.note_namespaces(segment.before + markup)
        count = self._count
        for data in envelopes.deletions(markup):
            if data:
                yield self._record(self._document.in_utf8(data), segment.line)
            else:
                yield self._problem(Damage.RECORD, segment.line, envelopes.NAMELESS_DELETION)
        # Some servers send the record along with the notice of its deletion.
        self._in_deleted_record = self._count > count and opens(segment.before) and opens(segment.after)
        if not is_element or self._count > count:
            return
        if packed := envelopes.packed_record(self._document.in_utf8(markup)):
            inner = Document(iter([packed]))
            for part in segments(inner.chunks):
                inner.note_namespaces(b"" if opens(part.before) else part.body)
                if _FIELD.search(part.body) and (data := inner.detach(part)):
                    self.has_marc = True
                    yield self._record(data, segment.line)
        if self._count == count:
            yield self._problem(Damage.RECORD, segment.line, envelopes.failure(markup) or NOT_MARC)

    def _ending(self, segment: Segment, depth: int) -> Items:
        markup = without_comments(segment.body)
        root = re.escape(self._root.encode())
        if self._root == "record":
            is_closed = depth <= 0 and (b"<" not in markup or markup.rstrip().endswith(b"collection>"))
        else:
            # Documents that were joined end to end need not share a root.
            ends = rb"</" + PREFIX + rb"(?:" + root + rb")\s*>(?![^<]*<[^?])"
            is_closed = bool(re.search(ends, markup)) or self._document.root_tag.endswith(b"/>")
        is_wrapper = self._root in _WRAPPERS
        if not is_closed and (self.has_marc or is_wrapper or _FIELD.search(markup)):
            if opens(segment.before):
                yield self._problem(Damage.CUT_OFF, segment.line, ENDS_IN_RECORD, markup)
            else:
                position = f"line {segment.line + segment.body.count(10)}"
                yield ReadProblem(Damage.CUT_OFF, self._name, position, ENDS_EARLY)
            return
        yield from self._read(segment._replace(after=b"</>") if opens(segment.before) else segment)
        if self._count:
            return
        if cause := envelopes.failure(markup):
            yield ReadProblem(Damage.NOT_CATALOGUE_DATA, self._name, "", cause)
        elif not (is_wrapper and _EMPTY_REPLY.search(markup)):
            yield self.refusal()

    def _record(self, data: bytes, line: int) -> RawRecord:
        return RawRecord(Serialisation.MARCXML, data, self._name, self._next_position(line))

    def _problem(self, damage: Damage, line: int, cause: str, data: bytes = b"") -> ReadProblem:
        return ReadProblem(damage, self._name, self._next_position(line), cause, salvage_number(data))

    def _next_position(self, line: int) -> str:
        self._count += 1
        return f"record {self._count}, line {line}"
